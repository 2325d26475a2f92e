//! A drawing as an SVG picture that is just large enough for it.

use std::fmt::{self, Display, Formatter};

use super::drawing::{Align, Label, Paint, Path, Point, Shape};

const MARGIN: f64 = 20.0;

pub(crate) struct Svg<'a> {
    pub(crate) title: Option<&'a str>,
    pub(crate) background: Paint,
    pub(crate) shapes: &'a [Shape],
}

impl Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (low, high) = bounds(self.shapes);
        let [x, y, width, height] = [low.x, -high.y, high.x - low.x, high.y - low.y].map(Number);
        let size = format!(r#"width="{width}" height="{height}""#);
        writeln!(f, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{x} {y} {width} {height}">"#)?;
        if let Some(title) = self.title {
            writeln!(f, "<title>{}</title>", Escaped(title))?;
        }
        writeln!(f, r#"<rect x="{x}" y="{y}" {size} fill="{}"/>"#, Css(self.background))?;
        writeln!(f, r#"<g fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round">"#)?;
        self.shapes.iter().try_for_each(|shape| write_shape(f, shape))?;
        writeln!(f, "</g>\n</svg>")
    }
}

fn write_shape(f: &mut Formatter, shape: &Shape) -> fmt::Result {
    match shape {
        Shape::Line { path, paint, width } => {
            writeln!(f, r#"<path stroke="{}" stroke-width="{}" d="{path}"/>"#, Css(*paint), Number(width.max(1.0)))
        }
        Shape::Fill { path, paint } => writeln!(f, r#"<path fill="{}" d="{path}Z"/>"#, Css(*paint)),
        Shape::Dot { center, paint, diameter } => {
            let [x, y, radius] = [center.x, -center.y, diameter.abs() / 2.0].map(Number);
            writeln!(f, r#"<circle fill="{}" cx="{x}" cy="{y}" r="{radius}"/>"#, Css(*paint))
        }
        Shape::Text { at, paint, label } => write_label(f, *at, *paint, label),
    }
}

/// The turtle stands below the last line.
fn write_label(f: &mut Formatter, at: Point, paint: Paint, label: &Label) -> fmt::Result {
    let font = &label.font;
    let anchor = match label.align {
        Align::Left => "start",
        Align::Center => "middle",
        Align::Right => "end",
    };
    // The family is read as CSS, where quotes and brackets would mean something.
    let family: String = font.family.chars().filter(|c| c.is_alphanumeric() || matches!(c, ' ' | '-')).collect();
    write!(f, r#"<g fill="{}" text-anchor="{anchor}" font-size="{}""#, Css(paint), Number(font.pixels))?;
    write!(f, r#" font-family="'{family}', sans-serif""#)?;
    for (attribute, word) in [("font-weight", "bold"), ("font-style", "italic"), ("text-decoration", "underline")] {
        if font.style.contains(word) {
            write!(f, r#" {attribute}="{word}""#)?;
        }
    }
    write!(f, ">")?;
    let lines = label.text.split('\n');
    let count = lines.clone().count();
    for (number, line) in lines.enumerate() {
        let baseline = at.y + label.line_height() * ((count - number) as f64 - 0.8);
        let [x, y] = [at.x, -baseline].map(Number);
        write!(f, r#"<text x="{x}" y="{y}" xml:space="preserve">{}</text>"#, Escaped(line))?;
    }
    writeln!(f, "</g>")
}

/// The lower left and upper right corners.
fn bounds(shapes: &[Shape]) -> (Point, Point) {
    let mut corners: Option<(Point, Point)> = None;
    let mut cover = |Point { x, y }, radius: f64| {
        let reach = radius.abs() + MARGIN;
        let (low, high) = corners.get_or_insert((Point { x, y }, Point { x, y }));
        *low = Point { x: low.x.min(x - reach), y: low.y.min(y - reach) };
        *high = Point { x: high.x.max(x + reach), y: high.y.max(y + reach) };
    };
    for shape in shapes {
        match shape {
            Shape::Line { path, width, .. } => points(path).for_each(|point| cover(point, width / 2.0)),
            Shape::Fill { path, .. } => points(path).for_each(|point| cover(point, 0.0)),
            Shape::Dot { center, diameter, .. } => cover(*center, diameter / 2.0),
            Shape::Text { at, label, .. } => {
                let (left, right) = label.reach();
                let height = label.line_height() * label.text.split('\n').count() as f64;
                cover(Point { x: at.x - left, y: at.y }, 0.0);
                cover(Point { x: at.x + right, y: at.y + height }, 0.0);
            }
        }
    }
    corners.unwrap_or((Point { x: -200.0, y: -150.0 }, Point { x: 200.0, y: 150.0 }))
}

fn points(path: &Path) -> impl Iterator<Item = Point> {
    path.steps.iter().map(|step| step.to).chain([path.start])
}

impl Display for Path {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "M{} {}", Number(self.start.x), Number(-self.start.y))?;
        for step in &self.steps {
            let [x, y, radius] = [step.to.x, -step.to.y, step.bend.abs()].map(Number);
            if step.bend == 0.0 {
                write!(f, "L{x} {y}")?;
            } else {
                write!(f, "A{radius} {radius} 0 0 {} {x} {y}", u8::from(step.bend < 0.0))?;
            }
        }
        Ok(())
    }
}

/// A finite number, to a hundredth of a pixel.
struct Number(f64);

impl Display for Number {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        // The cast saturates, and turns NaN and -0 into 0.
        write!(f, "{}", (self.0 * 100.0).round() as i64 as f64 / 100.0)
    }
}

struct Css(Paint);

impl Display for Css {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.0 {
            Some([red, green, blue]) => write!(f, "#{red:02x}{green:02x}{blue:02x}"),
            None => write!(f, "none"),
        }
    }
}

struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => write!(f, "&amp;"),
            '<' => write!(f, "&lt;"),
            '>' => write!(f, "&gt;"),
            // XML has no way to write these.
            '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}' => write!(f, "\u{fffd}"),
            _ => write!(f, "{c}"),
        })
    }
}
