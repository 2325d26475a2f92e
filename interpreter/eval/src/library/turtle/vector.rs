//! `Vec2D`, the turtle's position: a pair whose operators are those of a vector.

use minipy_syntax::{BinaryOp, UnaryOp};

use crate::error::Result;
use crate::library::coerce::real;
use crate::library::math::norm;
use crate::library::percent;
use crate::operations::{binary, index, unary};
use crate::value::{Tuple, Value};

pub(super) fn new(coordinates: [Value; 2]) -> Value {
    Value::tuple(Tuple::vector(coordinates))
}

/// `None` unless a vector has a say.
pub(crate) fn apply(op: BinaryOp, left: &Value, right: &Value) -> Result<Option<Value>> {
    let with = |own: &[Value; 2], [x, y]: [&Value; 2]| Ok([binary(op, &own[0], x)?, binary(op, &own[1], y)?]);
    let coordinates: Result<_> = match (op, left.as_vector(), right.as_vector()) {
        (BinaryOp::Add | BinaryOp::Subtract, Some(own), _) => {
            with(own, [&index(right, &Value::Int(0))?, &index(right, &Value::Int(1))?])
        }
        (BinaryOp::Multiply, Some(own), Some(other)) => {
            let [x, y] = with(own, other.each_ref())?;
            return binary(BinaryOp::Add, &x, &y).map(Some);
        }
        (BinaryOp::Multiply, Some(own), None) if right.to_float()?.is_some() => with(own, [right; 2]),
        (BinaryOp::Multiply, None, Some(own)) if left.to_float()?.is_some() => with(own, [left; 2]),
        _ => return Ok(None),
    };
    coordinates.map(new).map(Some)
}

pub(crate) fn negate([x, y]: &[Value; 2]) -> Result<Value> {
    Ok(new([unary(UnaryOp::Negate, x)?, unary(UnaryOp::Negate, y)?]))
}

pub(crate) fn length([x, y]: &[Value; 2]) -> Result<Value> {
    Ok(norm(&[real(x)?, real(y)?]).into())
}

pub(crate) fn repr(vector: &Value) -> Result<Value> {
    percent("(%.2f,%.2f)", vector)
}
