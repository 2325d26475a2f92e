//! Parse trees as SVG: leaves side by side in the order of the word, and each node above its children.

use minipy_show::{Tree, display_width, escape_xml, printable};

const CHARACTER_WIDTH: f64 = 8.5;
const LEVEL_HEIGHT: f64 = 48.0;
const GAP: f64 = 22.0;
const BETWEEN_TREES: f64 = 60.0;
const MARGIN: f64 = 16.0;

/// Deeper nodes are left out, which bounds the recursion.
const MAX_DEPTH: usize = 1_000;

#[derive(Default)]
struct Canvas {
    shapes: String,
    /// Where the next subtree may begin.
    free: f64,
    deepest: usize,
}

pub(super) fn svg(trees: &[Tree]) -> String {
    let mut canvas = Canvas { free: MARGIN, ..Canvas::default() };
    for tree in trees {
        canvas.draw(tree, 0);
        canvas.free += BETWEEN_TREES;
    }
    let (width, height) = (canvas.free - BETWEEN_TREES + MARGIN, baseline(canvas.deepest) + MARGIN + 4.0);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" \
         font-size=\"14\" fill=\"#1f2937\" text-anchor=\"middle\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
        canvas.shapes
    )
}

fn baseline(depth: usize) -> f64 {
    MARGIN + 14.0 + depth as f64 * LEVEL_HEIGHT
}

impl Canvas {
    /// Draws a subtree to the right of all that is drawn, and gives the abscissa of its root.
    fn draw(&mut self, tree: &Tree, depth: usize) -> f64 {
        let label = if depth < MAX_DEPTH { printable(&tree.label) } else { "…".to_owned() };
        let half = (display_width(&label) as f64 * CHARACTER_WIDTH + GAP) / 2.0;
        let (leftmost, y) = (self.free + half, baseline(depth));
        // Children that are narrower than their parent move right, to stand under it.
        self.free += if tree.children.is_empty() { 0.0 } else { (half - half_width_below(tree)).max(0.0) };
        let children = tree.children.iter().filter(|_| depth < MAX_DEPTH);
        let below: Vec<f64> = children.map(|child| self.draw(child, depth + 1)).collect();
        let x = below.first().zip(below.last()).map_or(leftmost, |(first, last)| leftmost.max((first + last) / 2.0));
        for child in below {
            let (top, bottom) = (y + 7.0, baseline(depth + 1) - 16.0);
            self.shapes += &format!("<path d=\"M{x:.1} {top:.1} L{child:.1} {bottom:.1}\" stroke=\"#6b7280\"/>\n");
        }
        if tree.is_terminal {
            let (left, top, width) = (x - half + GAP / 4.0, y - 16.0, 2.0 * half - GAP / 2.0);
            self.shapes += &format!(
                "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"23\" rx=\"4\" fill=\"#eff6ff\" \
                 stroke=\"#1d4ed8\"/>\n"
            );
        }
        self.shapes += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", escape_xml(&label));
        self.free = self.free.max(x + half);
        self.deepest = self.deepest.max(depth);
        x
    }
}

fn half_width_below(tree: &Tree) -> f64 {
    tree.children.iter().map(|child| display_width(&child.label) as f64 * CHARACTER_WIDTH + GAP).sum::<f64>() / 2.0
}
