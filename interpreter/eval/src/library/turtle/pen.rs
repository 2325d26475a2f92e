//! The turtle: where it is, which way it faces, and what its moves leave behind.

use super::color::Color;
use super::drawing::{Label, Path, Point, Shape, Step};
use crate::library::math::norm;
use crate::library::number::round_float;

pub(crate) struct Turtle {
    pub(crate) position: Point,
    /// Whether the program gave x, and y, as integers. They read back as such.
    pub(crate) is_whole: [bool; 2],
    /// A unit vector. CPython keeps the same one, so positions agree to the last digit.
    direction: Point,
    pub(crate) is_down: bool,
    pub(crate) width: f64,
    pub(crate) pen_color: Color,
    pub(crate) fill_color: Color,
    pub(crate) shapes: Vec<Shape>,
    /// The outline so far, and its place among the shapes: a fill lies under the lines drawn since it began.
    filling: Option<(Path, usize)>,
}

impl Default for Turtle {
    fn default() -> Self {
        Self {
            position: Point::default(),
            is_whole: [false; 2],
            direction: Point { x: 1.0, y: 0.0 },
            is_down: true,
            width: 1.0,
            pen_color: Color::named("black", [0; 3]),
            fill_color: Color::named("black", [0; 3]),
            shapes: Vec::new(),
            filling: None,
        }
    }
}

impl Turtle {
    pub(crate) fn go_to(&mut self, to: Point) {
        self.take(Step { to, bend: 0.0 });
    }

    /// Moves forward. See [`Step::bend`].
    pub(crate) fn advance(&mut self, distance: f64, bend: f64) {
        let (Point { x, y }, direction) = (self.position, self.direction);
        self.take(Step { to: Point { x: x + direction.x * distance, y: y + direction.y * distance }, bend });
    }

    /// Follows the sides of a polygon whose centre is on the left. If `is_round`, each is drawn as an arc.
    pub(crate) fn circle(&mut self, radius: f64, extent: f64, steps: i64, is_round: bool) {
        let angle = extent / steps as f64;
        let chord = 2.0 * radius * (0.5 * angle).to_radians().sin();
        let (chord, angle) = if radius < 0.0 { (-chord, -angle) } else { (chord, angle) };
        self.turn_left(0.5 * angle);
        for _ in 0..steps {
            self.advance(chord, if is_round { radius.copysign(angle) } else { 0.0 });
            self.turn_left(angle);
        }
        self.turn_left(-0.5 * angle);
    }

    pub(crate) fn turn_left(&mut self, degrees: f64) {
        let (Point { x, y }, (sin, cos)) = (self.direction, degrees.to_radians().sin_cos());
        self.direction = Point { x: x * cos - y * sin, y: y * cos + x * sin };
    }

    pub(crate) fn heading(&self) -> f64 {
        bearing(self.direction)
    }

    pub(crate) fn heading_to(&self, to: Point) -> f64 {
        bearing(Point { x: to.x - self.position.x, y: to.y - self.position.y })
    }

    pub(crate) fn distance_to(&self, to: Point) -> f64 {
        norm(&[to.x - self.position.x, to.y - self.position.y])
    }

    pub(crate) fn set_heading(&mut self, degrees: f64) {
        self.turn_left((degrees - self.heading() + 180.0).rem_euclid(360.0) - 180.0);
    }

    pub(crate) fn dot(&mut self, diameter: f64, color: &Color) {
        self.shapes.push(Shape::Dot { center: self.position, paint: color.rgb, diameter });
    }

    pub(crate) fn write(&mut self, label: Label) {
        self.shapes.push(Shape::Text { at: self.position, paint: self.pen_color.rgb, label: Box::new(label) });
    }

    pub(crate) fn is_filling(&self) -> bool {
        self.filling.is_some()
    }

    pub(crate) fn begin_fill(&mut self) {
        self.filling = Some((Path { start: self.position, steps: Vec::new() }, self.shapes.len()));
    }

    pub(crate) fn end_fill(&mut self) {
        if let Some((path, place)) = self.filling.take().filter(|(path, _)| path.steps.len() > 1) {
            self.shapes.insert(place, Shape::Fill { path, paint: self.fill_color.rgb });
        }
    }

    pub(crate) fn clear(&mut self) {
        self.shapes.clear();
        self.filling = None;
    }

    fn take(&mut self, step: Step) {
        if self.is_down {
            self.draw(step);
        }
        if let Some((outline, _)) = &mut self.filling {
            outline.steps.push(step);
        }
        (self.position, self.is_whole) = (step.to, [false; 2]);
    }

    /// Extends the last line if it can.
    fn draw(&mut self, step: Step) {
        let pen = (self.position, self.pen_color.rgb, self.width);
        let above_fill = self.filling.as_ref().map_or(0, |(_, place)| *place);
        match self.shapes[above_fill..].last_mut() {
            Some(Shape::Line { path, paint, width }) if (path.end(), *paint, *width) == pen => path.steps.push(step),
            _ => {
                let (start, paint, width) = pen;
                self.shapes.push(Shape::Line { path: Path { start, steps: vec![step] }, paint, width });
            }
        }
    }
}

/// The angle of a vector, in degrees from 0 to 360.
fn bearing(vector: Point) -> f64 {
    round_float(vector.y.atan2(vector.x).to_degrees(), 10).rem_euclid(360.0).abs()
}
