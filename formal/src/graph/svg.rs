//! A laid-out graph as SVG.

use minipy_show::escape_xml;

use super::geometry::{FONT_SIZE, LINE_HEIGHT, LOOP_HEIGHT, Outline, PADDING, Point, Size, Waypoint};
use super::layout::Layout;
use super::{Graph, Node, Shape};

const INK: &str = "#1f2937";
const LABEL_INK: &str = "#1d4ed8";
const ARROW_HEAD: &str = r#"<marker id="head" viewBox="0 0 10 8" refX="9.5" refY="4" markerWidth="10" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0 L10 4 L0 8 z"/></marker>"#;

pub(super) fn write(graph: &Graph, layout: &Layout<'_>) -> String {
    let Size { width, height } = layout.size;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" \
         font-size=\"{FONT_SIZE}\" fill=\"{INK}\" xml:space=\"preserve\">\n\
         <defs>{ARROW_HEAD}</defs>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    svg.extend(graph.nodes.iter().zip(&layout.nodes).map(|(node, outline)| draw_node(node, outline)));
    for arrow in &layout.arrows {
        svg += &draw_arrow(&curve(&arrow.path));
        svg += &draw_label(arrow.label, arrow.label_foot);
    }
    for (&(node, _), label) in graph.edges.iter().filter(|((from, to), _)| from == to) {
        svg += &draw_self_loop(&layout.nodes[node], label);
    }
    svg + "</svg>\n"
}

fn draw_node(node: &Node, outline: &Outline) -> String {
    let (stroke, fill) = if node.is_flagged { ("#dc2626", "#fef2f2") } else { (INK, "#f8fafc") };
    let insets: &[f64] = if node.is_accepting { &[0.0, 4.0] } else { &[0.0] };
    let mut svg = String::new();
    for &inset in insets {
        svg += &format!("<{} fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"1.3\"/>\n", shape(outline, inset));
    }
    let top = outline.centre.y - Size::of_text(&node.lines).height / 2.0;
    for (row, line) in node.lines.iter().enumerate() {
        let left = outline.centre.x - outline.size.width / 2.0 + PADDING;
        let (x, style) = match node.shape {
            Shape::Round => (outline.centre.x, " text-anchor=\"middle\""),
            Shape::Box => (left, if row == 0 { " font-weight=\"bold\"" } else { "" }),
        };
        svg += &draw_text(line, Point { x, y: top + (row + 1) as f64 * LINE_HEIGHT }, style);
    }
    svg
}

fn shape(outline: &Outline, inset: f64) -> String {
    let Point { x, y } = outline.centre;
    let (across, down) = (outline.size.width / 2.0 - inset, outline.size.height / 2.0 - inset);
    match outline.shape {
        Shape::Round => format!(r#"ellipse cx="{x:.1}" cy="{y:.1}" rx="{across:.1}" ry="{down:.1}""#),
        Shape::Box => {
            let (left, top, width, height) = (x - across, y - down, 2.0 * across, 2.0 * down);
            format!(r#"rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" rx="4""#)
        }
    }
}

fn draw_self_loop(outline: &Outline, label: &[String]) -> String {
    const BULGE: f64 = 16.0;
    let (start, end) = (outline.loop_foot(-1.0), outline.loop_foot(1.0));
    // A cubic curve rises three quarters of the way to its control points.
    let y = start.y - LOOP_HEIGHT / 0.75;
    let controls = [Point { x: start.x - BULGE, y }, Point { x: end.x + BULGE, y }];
    draw_arrow(&format!("M{} C{} {} {}", pair(start), pair(controls[0]), pair(controls[1]), pair(end)))
        + &draw_label(label, Point { x: outline.centre.x, y: start.y - LOOP_HEIGHT })
}

fn curve(path: &[Waypoint]) -> String {
    let start = path.first().map(|first| format!("M{}", pair(first.at))).unwrap_or_default();
    let steps = path.iter().zip(path.iter().skip(1)).map(|(from, to)| (from, to, (to.at.x - from.at.x).abs()));
    steps.filter(|&(_, _, run)| run > 0.5).fold(start, |curve, (from, to, run)| {
        curve + &format!(" C{} {} {}", pair(from.ahead(run / 2.0)), pair(to.ahead(-run / 2.0)), pair(to.at))
    })
}

fn draw_arrow(curve: &str) -> String {
    format!("<path d=\"{curve}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.1\" marker-end=\"url(#head)\"/>\n")
}

fn draw_label(lines: &[String], foot: Point) -> String {
    let style = format!(" text-anchor=\"middle\" fill=\"{LABEL_INK}\"");
    let rows = lines.iter().rev().enumerate().rev().filter(|(_, line)| !line.is_empty());
    rows.map(|(row, line)| draw_text(line, Point { y: foot.y - row as f64 * LINE_HEIGHT, ..foot }, &style)).collect()
}

/// `foot` is on the lower side of the line, which is below the baseline.
fn draw_text(text: &str, foot: Point, style: &str) -> String {
    const DESCENT: f64 = 4.0;
    format!("<text x=\"{:.1}\" y=\"{:.1}\"{style}>{}</text>\n", foot.x, foot.y - DESCENT, escape_xml(text))
}

fn pair(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}
