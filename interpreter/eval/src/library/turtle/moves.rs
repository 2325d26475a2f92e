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

/// Two numbers, or a pair of them.
pub(super) fn point(call: &Call) -> Result<Point> {
    let ([x], [y]) = call.bind()?;
    let point = |x, y| Ok(Point { x: number(x)?, y: number(y)? });
    if let Some(y) = unless_none(y) {
        return point(x, y);
    }
    match parts(x).as_deref() {
        Some([x, y]) => point(x, y),
        _ => Err(error!(TypeError, "{}() takes two numbers, or a pair of numbers", call.name())),
    }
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
