//! `+`, `*` and `%` on strings, lists and tuples.

use minipy_syntax::BinaryOp;

use crate::error::{Result, error};
use crate::library;
use crate::limits::{Halt, allocate, reserve};
use crate::value::{Str, Value};

/// `None` if neither operand has a say.
pub(super) fn binary(op: BinaryOp, left: &Value, right: &Value) -> Result<Option<Value>> {
    let is_sequence = |value: &Value| matches!(value, Value::Str(_) | Value::List(_) | Value::Tuple(_));
    match (op, left) {
        (BinaryOp::Add, _) if is_sequence(left) => concat(left, right).map(Some),
        (BinaryOp::Multiply, _) if is_sequence(left) => repeat(left, times(right)?).map(Some),
        (BinaryOp::Multiply, _) if is_sequence(right) => repeat(right, times(left)?).map(Some),
        (BinaryOp::Modulo, Value::Str(template)) => library::percent(template, right).map(Some),
        _ => Ok(None),
    }
}

pub(super) fn concat(left: &Value, right: &Value) -> Result<Value> {
    match (left, right) {
        (Value::Str(head), Value::Str(tail)) => {
            let mut text = head.clone();
            Str::append(&mut text, tail).map(|()| Value::Str(text))
        }
        (Value::List(head), Value::List(tail)) => head.items().concat(&tail.items()).map(Value::list),
        (Value::Tuple(head), Value::Tuple(tail)) => join_tuples([&***head, tail].into_iter(), head.len() + tail.len()),
        _ => {
            let (kind, other) = (left.type_name(), right.type_name());
            Err(error!(TypeError, "can only concatenate {kind} (not \"{other}\") to {kind}"))
        }
    }
}

/// How many times `sequence * count` repeats.
pub(super) fn times(count: &Value) -> Result<usize> {
    match count.as_int() {
        Some(count) => Ok(count.max(0) as usize),
        None if matches!(count, Value::Big(_)) => {
            Err(error!(OverflowError, "cannot fit 'int' into an index-sized integer"))
        }
        None => Err(error!(TypeError, "can't multiply sequence by non-int of type '{}'", count.type_name())),
    }
}

fn repeat(sequence: &Value, times: usize) -> Result<Value> {
    match sequence {
        Value::List(list) => list.items().repeat(times).map(Value::list),
        Value::Tuple(tuple) if times != 1 && !tuple.is_empty() => {
            join_tuples(std::iter::repeat_n(&***tuple, times), tuple.len().saturating_mul(times))
        }
        Value::Str(text) if times != 1 && !text.is_empty() => {
            reserve(u32::try_from(text.len().saturating_mul(times)).map_err(|_| Halt::Memory)? as usize)?;
            Ok(text.repeat(times).into())
        }
        _ => Ok(sequence.clone()),
    }
}

fn join_tuples<'a>(parts: impl Iterator<Item = &'a [Value]>, length: usize) -> Result<Value> {
    let mut items = allocate(length)?;
    parts.for_each(|part| items.extend_from_slice(part));
    Ok(Value::tuple(items))
}
