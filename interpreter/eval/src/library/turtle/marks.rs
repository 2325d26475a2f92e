//! Dots and text.

use super::Screen;
use super::drawing::{Align, Font, Label, Point};
use super::moves::{number, parts};
use super::pen::Turtle;
use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce::shown;
use crate::value::Value;

const PIXELS_PER_POINT: f64 = 4.0 / 3.0;

impl Screen {
    pub(super) fn dot(&mut self, call: &Call) -> Result<()> {
        let ([], [size]) = call.bind()?;
        let (size, color) = match call.arguments.positional {
            color @ [Value::Str(_) | Value::Tuple(_)] => (None, self.color(color)?),
            [] | [_] => (size.filter(|size| size.is_true()), self.turtle.pen_color.clone()),
            [_, color @ ..] => (unless_none(size), self.color(color)?),
        };
        let usual = self.turtle.width + self.turtle.width.max(4.0);
        self.turtle.dot(size.map_or(Ok(usual), number)?, &color);
        Ok(())
    }
}

pub(super) fn write(turtle: &mut Turtle, call: &Call) -> Result<()> {
    let ([value], [moves, align, given_font]) = call.bind()?;
    let label =
        Label { text: shown(value)?, align: align.map_or(Ok(Align::Left), alignment)?, font: font(given_font)? };
    let (_, reach) = label.reach();
    turtle.write(label);
    if moves.is_some_and(Value::is_true) {
        turtle.go_to(Point { x: turtle.position.x + reach, ..turtle.position });
    }
    Ok(())
}

fn alignment(name: &Value) -> Result<Align> {
    let wrong = || error!(AttributeError, "'{}' object has no attribute 'lower'", name.type_name());
    match name.as_str().ok_or_else(wrong)?.to_lowercase().as_str() {
        "left" => Ok(Align::Left),
        "center" => Ok(Align::Center),
        "right" => Ok(Align::Right),
        other => Err(error!(KeyError, "{other}")),
    }
}

/// A family, then a size and some styles: in a tuple, or as the words of a string.
fn font(given: Option<&Value>) -> Result<Font> {
    let words = match given.map(|given| (given, parts(given))) {
        None => Vec::new(),
        Some((_, Some(parts))) => parts.iter().map(shown).collect::<Result<_>>()?,
        Some((given, None)) => shown(given)?.split_whitespace().take(8).map(str::to_owned).collect(),
    };
    let mut words = words.into_iter();
    let family = words.next().unwrap_or_else(|| "Arial".to_owned());
    let size = words.next().map_or(Ok(8), |size| {
        size.parse::<i32>().map_err(|_| error!(TurtleGraphicsError, "expected integer but got \"{size}\""))
    })?;
    // A negative size is in pixels.
    let pixels = if size < 0 { -f64::from(size) } else { f64::from(size) * PIXELS_PER_POINT };
    Ok(Font { family, pixels, style: words.collect() })
}
