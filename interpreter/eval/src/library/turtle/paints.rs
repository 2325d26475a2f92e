//! Setting colours and reading them back.

use super::Screen;
use super::color::Color;
use super::moves::{number, parts};
use crate::error::{Result, error};
use crate::library::call::Call;
use crate::library::coerce::real;
use crate::operations::{equal, repr};
use crate::value::Value;

impl Screen {
    pub(super) fn one_color(&mut self, call: &Call, which: fn(&mut Self) -> &mut Color) -> Result<Value> {
        match arguments(call)? {
            [] => {
                let color = which(self).clone();
                return Ok(self.describe(&color));
            }
            given => *which(self) = self.color(given)?,
        }
        Ok(Value::None)
    }

    pub(super) fn both_colors(&mut self, call: &Call) -> Result<Value> {
        let (pen, fill) = match arguments(call)? {
            [] => return Ok(Value::tuple([&self.turtle.pen_color, &self.turtle.fill_color].map(|c| self.describe(c)))),
            two @ [_, _] => two.split_at(1),
            one => (one, one),
        };
        (self.turtle.pen_color, self.turtle.fill_color) = (self.color(pen)?, self.color(fill)?);
        Ok(Value::None)
    }

    pub(super) fn color_mode(&mut self, mode: Option<&Value>) -> Result<Value> {
        let Some(mode) = mode else { return Ok(if self.counts_to_255 { Value::Int(255) } else { Value::from(1.0) }) };
        self.counts_to_255 = equal(mode, &Value::Int(255))? || (self.counts_to_255 && !equal(mode, &Value::Int(1))?);
        Ok(Value::None)
    }

    /// From a name, a triple, or three numbers.
    pub(super) fn color(&self, arguments: &[Value]) -> Result<Color> {
        let given = if let [only] = arguments { only.clone() } else { Value::tuple(arguments.to_vec()) };
        if let Some(name) = given.as_str() {
            return Color::parse(name).ok_or_else(|| error!(TurtleGraphicsError, "bad color string: {name}"));
        }
        let Some([red, green, blue]) = parts(&given).and_then(|parts| <[Value; 3]>::try_from(parts).ok()) else {
            return Err(error!(TurtleGraphicsError, "bad color arguments: {}", repr(&given)?));
        };
        match [self.channel(&red)?, self.channel(&green)?, self.channel(&blue)?] {
            [Some(red), Some(green), Some(blue)] => Ok(Color { name: None, rgb: Some([red, green, blue]) }),
            _ => Err(error!(TurtleGraphicsError, "bad color sequence: {}", repr(&given)?)),
        }
    }

    /// `None` if it is out of range.
    fn channel(&self, value: &Value) -> Result<Option<u8>> {
        let level = if self.counts_to_255 { real(value)? } else { (255.0 * number(value)?).round_ties_even() };
        match value {
            _ if !(0.0..=255.0).contains(&level) => Ok(None),
            Value::Float(_) if self.counts_to_255 => {
                Err(error!(TypeError, "%x format: an integer is required, not float"))
            }
            _ => Ok(Some(level as u8)),
        }
    }

    fn describe(&self, color: &Color) -> Value {
        let level = |level| Value::from(f64::from(level) / if self.counts_to_255 { 1.0 } else { 255.0 });
        match &color.name {
            Some(name) => name.as_str().into(),
            None => Value::tuple(color.rgb.unwrap_or_default().map(level).to_vec()),
        }
    }
}

fn arguments<'a>(call: &Call<'a>) -> Result<&'a [Value]> {
    call.bind().map(|([], [])| call.arguments.positional)
}
