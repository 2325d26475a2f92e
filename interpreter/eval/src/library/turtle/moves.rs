//! The arguments of moves and turns. CPython checks none: they fail in its arithmetic, and so they do here.

use minipy_syntax::{BinaryOp, UnaryOp};

use super::drawing::{Point, Step};
use super::pen::Turtle;
use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce::real;
use crate::limits::reserve;
use crate::operations::{binary, unary};
use crate::value::{Items, Value};

/// A number that has a place in a picture.
pub(super) fn number(value: &Value) -> Result<f64> {
    let x = real(value)?;
    if x.is_finite() { Ok(x) } else { Value::truncated(x).map(|_| x) }
}

pub(super) fn distance(value: &Value) -> Result<f64> {
    number(&binary(BinaryOp::Multiply, &Value::from(1.0), value)?)
}

pub(super) fn angle(value: &Value) -> Result<f64> {
    number(&binary(BinaryOp::Multiply, value, &Value::from(1.0))?)
}

pub(super) fn opposite(value: &Value) -> Result<Value> {
    unary(UnaryOp::Negate, value)
}

impl Turtle {
    pub(super) fn coordinates(&self) -> [Value; 2] {
        let value = |x: f64, is_whole| if is_whole { Value::Int(x as i64) } else { x.into() };
        [value(self.position.x, self.is_whole[0]), value(self.position.y, self.is_whole[1])]
    }
}

pub(super) fn go_to(turtle: &mut Turtle, [x, y]: [Value; 2]) -> Result<()> {
    turtle.go_to(Point { x: number(&x)?, y: number(&y)? });
    turtle.is_whole = [x, y].map(|given| matches!(given, Value::Int(_)));
    Ok(())
}

pub(super) fn go_home(turtle: &mut Turtle) -> Result<()> {
    go_to(turtle, [0, 0].map(Value::Int)).map(|()| turtle.set_heading(0.0))
}

pub(super) fn point(call: &Call) -> Result<Point> {
    let [x, y] = coordinates(call)?;
    Ok(Point { x: number(&x)?, y: number(&y)? })
}

/// Two arguments, or a pair.
pub(super) fn coordinates(call: &Call) -> Result<[Value; 2]> {
    let ([x], [y]) = call.bind()?;
    let pair = unless_none(y).map_or_else(|| parts(x)?.try_into().ok(), |y| Some([x.clone(), y.clone()]));
    pair.ok_or_else(|| error!(TypeError, "{}() takes two numbers, or a pair of numbers", call.name()))
}

/// The first few items of a tuple or a list.
pub(super) fn parts(value: &Value) -> Option<Vec<Value>> {
    const MOST: usize = 8;
    match value {
        Value::Tuple(tuple) => Some(tuple.iter().take(MOST).cloned().collect()),
        Value::List(list) => Some(Items::iter(&list.items()).take(MOST).collect()),
        _ => None,
    }
}

pub(super) fn circle(turtle: &mut Turtle, call: &Call) -> Result<()> {
    let ([radius], [extent, sides]) = call.bind()?;
    let (radius, extent) = (number(radius)?, unless_none(extent).map_or(Ok(360.0), number)?);
    let sides = unless_none(sides).map(Value::to_index).transpose()?;
    let enough = || ((11.0 + radius.abs() / 6.0).min(59.0) * (extent.abs() / 360.0)) as i64;
    let steps = sides.unwrap_or_else(|| enough().saturating_add(1));
    if steps == 0 {
        return Err(error!(ZeroDivisionError, "float division by zero"));
    }
    // The line and the fill both keep each step, in vectors that grow by doubling.
    reserve(usize::try_from(steps).unwrap_or(0).saturating_mul(4 * size_of::<Step>()))?;
    turtle.circle(radius, extent, steps, sides.is_none());
    Ok(())
}
