//! The functions that set something when they have an argument, and give it when they have none.

use super::Screen;
use super::moves::number;
use super::pen::Turtle;
use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce::shown;
use crate::library::functions::to_int;
use crate::operations::less;
use crate::value::Value;

const SPEEDS: [(&str, i64); 5] = [("fastest", 0), ("fast", 10), ("normal", 6), ("slow", 3), ("slowest", 1)];
const SHAPES: [&str; 7] = ["arrow", "blank", "circle", "classic", "square", "triangle", "turtle"];

pub(super) fn pen_size(turtle: &mut Turtle, width: Option<&Value>) -> Result<Value> {
    match width {
        None if turtle.width.fract() == 0.0 => Value::truncated(turtle.width),
        None => Ok(turtle.width.into()),
        Some(width) => {
            turtle.width = number(width)?;
            Ok(Value::None)
        }
    }
}

impl Screen {
    pub(super) fn speed(&mut self, speed: Option<&Value>) -> Result<Value> {
        let Some(speed) = speed else { return Ok(self.speed.into()) };
        self.speed = match SPEEDS.iter().find(|(name, _)| speed.as_str() == Some(name)) {
            Some((_, named)) => *named,
            None if less(&0.5.into(), speed)? && less(speed, &10.5.into())? => number(speed)?.round_ties_even() as i64,
            None => 0,
        };
        Ok(Value::None)
    }

    pub(super) fn shape(&mut self, name: Option<&Value>) -> Result<Value> {
        let Some(name) = name else { return Ok(self.shape.into()) };
        let text = shown(name)?;
        let known = SHAPES.into_iter().find(|shape| *shape == text);
        self.shape = known.ok_or_else(|| error!(TurtleGraphicsError, "There is no shape named {text}"))?;
        Ok(Value::None)
    }

    pub(super) fn tracer(&mut self, call: &Call) -> Result<Value> {
        let ([], [every, _delay]) = call.bind()?;
        let Some(every) = unless_none(every) else { return Ok(self.tracer.clone()) };
        self.tracer = to_int(every)?;
        Ok(Value::None)
    }
}
