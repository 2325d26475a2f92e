//! The sizes of text and nodes, and where arrows meet a node. All in pixels, with y growing downwards.

use super::{Node, Shape};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;
pub(super) const PADDING: f64 = 10.0;
/// How far a self-loop rises above its node.
pub(super) const LOOP_HEIGHT: f64 = 30.0;
/// The advance of a monospaced font, rounded up.
const CHARACTER_WIDTH: f64 = 8.6;
const MIN_DIAMETER: f64 = 44.0;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub(super) width: f64,
    pub(super) height: f64,
}

/// A node in its place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outline {
    pub(super) shape: Shape,
    pub(super) centre: Point,
    pub(super) size: Size,
}

/// A point that a curve goes through, and the unit vector that the curve follows there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waypoint {
    pub(super) at: Point,
    pub(super) heading: Point,
}

impl Size {
    pub(super) fn of_text(lines: &[String]) -> Self {
        let longest = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        Self { width: longest as f64 * CHARACTER_WIDTH, height: lines.len() as f64 * LINE_HEIGHT }
    }

    pub(super) fn of_node(node: &Node) -> Self {
        let text = Self::of_text(&node.lines);
        match node.shape {
            Shape::Box => Self { width: text.width + 2.0 * PADDING, height: text.height + 2.0 * PADDING },
            Shape::Round => {
                let height = (text.height + 2.4 * PADDING).max(MIN_DIAMETER);
                let stretch = if node.lines.len() > 1 { 1.25 } else { 1.05 };
                Self { width: (text.width * stretch + 2.0 * PADDING).max(height), height }
            }
        }
    }
}

impl Outline {
    /// Where an arrow leaves for `target`, by the left or the right side. The higher the target, the higher the
    /// port, so that arrows fan out in order and keep clear of the self-loop.
    pub(super) fn port(&self, target: Point) -> Waypoint {
        const WIDEST_ANGLE: f64 = 1.15;
        let side = (target.x - self.centre.x).signum();
        let rise = target.y - self.centre.y;
        let share = rise / (rise.abs() + self.size.height / 2.0 + 15.0);
        let (along, heading) = match self.shape {
            Shape::Box => (Point { x: side, y: share }, Point { x: side, y: 0.0 }),
            Shape::Round => {
                let (sine, cosine) = (share * WIDEST_ANGLE).sin_cos();
                (Point { x: side * cosine, y: sine }, Point { x: side * cosine, y: sine })
            }
        };
        Waypoint { at: self.point(along), heading }
    }

    /// Where a self-loop meets the top of the node, on the left (-1) or on the right (1).
    pub(super) fn loop_foot(&self, side: f64) -> Point {
        const HALF_GAP: f64 = 8.0;
        let x = side * HALF_GAP / (self.size.width / 2.0);
        self.point(Point { x, y: if self.shape == Shape::Round { -(1.0 - x * x).sqrt() } else { -1.0 } })
    }

    /// From coordinates where the node spans -1 to 1 both ways.
    pub(super) fn point(&self, along: Point) -> Point {
        Point {
            x: self.centre.x + along.x * self.size.width / 2.0,
            y: self.centre.y + along.y * self.size.height / 2.0,
        }
    }
}

impl Waypoint {
    pub(super) fn reversed(self) -> Self {
        Self { heading: Point { x: -self.heading.x, y: -self.heading.y }, ..self }
    }

    pub(super) fn ahead(self, distance: f64) -> Point {
        Point { x: self.at.x + self.heading.x * distance, y: self.at.y + self.heading.y * distance }
    }
}
