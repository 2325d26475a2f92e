//! The operations of the `course` dialect, where they are not Python's.

use minipy_syntax::{BinaryOp, CompareOp};

use crate::error::{Error, Result, error};
use crate::value::{Steps, Value};

pub(super) fn binary(op: BinaryOp, left: &Value, right: &Value) -> Result<Value> {
    match (op, left, right) {
        (BinaryOp::Add, Value::Int(a), Value::Int(b)) => Ok(Value::Int(a.wrapping_add(*b))),
        (BinaryOp::Subtract, Value::Int(a), Value::Int(b)) => Ok(Value::Int(a.wrapping_sub(*b))),
        (BinaryOp::Multiply, Value::Int(a), Value::Int(b)) => Ok(Value::Int(a.wrapping_mul(*b))),
        (_, Value::Int(_), Value::Int(0)) => Err(error!(ZeroDivisionError, "division by zero")),
        (BinaryOp::Modulo, Value::Int(a), Value::Int(b)) => Ok(Value::Int(a.wrapping_rem(*b))),
        (_, Value::Int(a), Value::Int(b)) => Ok(Value::Int(a.wrapping_div(*b))),
        (BinaryOp::Add, ..) => Err(bad_operands("+", "two integers, two strings or two lists", left, right)),
        _ => Err(bad_operands(op.symbol(), "two integers", left, right)),
    }
}

pub(super) fn negate(operand: &Value) -> Result<Value> {
    match operand {
        Value::Int(n) => Ok(Value::Int(n.wrapping_neg())),
        _ => Err(error!(TypeError, "`-` takes an integer, not {}", described(operand))),
    }
}

pub(super) fn unordered(op: CompareOp, left: &Value, right: &Value) -> Error {
    bad_operands(op.symbol(), "two numbers, two strings or two lists", left, right)
}

/// Why `object[index]` is no item.
#[cold]
pub(super) fn bad_index(object: &Value, index: &Value) -> Error {
    match (object, index) {
        (Value::List(list), Value::Int(index)) => {
            error!(IndexError, "list index out of range: the index is {index}, and the length is {}", list.len())
        }
        (Value::List(_), _) => error!(TypeError, "an index must be an integer, not {}", described(index)),
        _ => error!(TypeError, "only a list can be indexed, not {}", described(object)),
    }
}

pub(super) fn no_length(value: &Value) -> Error {
    error!(TypeError, "`len` takes a string or a list, not {}", described(value))
}

pub(super) fn not_iterable(value: &Value) -> Error {
    error!(TypeError, "`for` goes through a list, not {}", described(value))
}

/// The items of `list(range(count))`.
#[inline(always)]
pub(crate) fn course_range(count: &Value) -> Result<Steps> {
    match *count {
        Value::Int(count @ 0..) => Ok(Steps::new(0, count, 1)),
        Value::Int(count) => Err(error!(ValueError, "`range` takes an integer that is at least 0, not {count}")),
        _ => Err(error!(TypeError, "`range` takes an integer, not {}", described(count))),
    }
}

fn bad_operands(symbol: &str, wanted: &str, left: &Value, right: &Value) -> Error {
    error!(TypeError, "`{symbol}` takes {wanted}, not {} and {}", described(left), described(right))
}

pub(super) fn described(value: &Value) -> &'static str {
    match value {
        Value::None => "None",
        Value::False | Value::True => "a boolean",
        Value::Int(_) => "an integer",
        Value::Str(_) => "a string",
        _ => "a list",
    }
}
