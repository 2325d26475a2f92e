//! What has been drawn, in the turtle's plane: y goes up.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// Red, green and blue, or nothing at all.
pub(crate) type Paint = Option<[u8; 3]>;

pub(crate) enum Shape {
    Line { path: Path, paint: Paint, width: f64 },
    Fill { path: Path, paint: Paint },
    Dot { center: Point, paint: Paint, diameter: f64 },
    Text { at: Point, paint: Paint, label: Box<Label> },
}

pub(crate) struct Path {
    pub(crate) start: Point,
    pub(crate) steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) to: Point,
    /// The radius of a short arc, positive when it turns anticlockwise, or 0 for a straight line.
    pub(crate) bend: f64,
}

pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) align: Align,
    pub(crate) font: Font,
}

#[derive(Clone, Copy)]
pub(crate) enum Align {
    Left,
    Center,
    Right,
}

pub(crate) struct Font {
    pub(crate) family: String,
    pub(crate) pixels: f64,
    /// Words such as `bold` and `italic`.
    pub(crate) style: String,
}

impl Path {
    pub(crate) fn end(&self) -> Point {
        self.steps.last().map_or(self.start, |step| step.to)
    }
}

impl Label {
    pub(crate) fn line_height(&self) -> f64 {
        1.2 * self.font.pixels
    }

    /// How far the text reaches to the left and to the right: an estimate, since the viewer chooses the font.
    pub(crate) fn reach(&self) -> (f64, f64) {
        let longest = self.text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
        let width = 0.6 * self.font.pixels * longest as f64;
        match self.align {
            Align::Left => (0.0, width),
            Align::Center => (width / 2.0, width / 2.0),
            Align::Right => (width, 0.0),
        }
    }
}
