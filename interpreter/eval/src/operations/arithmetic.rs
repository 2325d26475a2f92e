//! The unary and binary operators.

use std::mem::forget;

use minipy_builtins::{DictMethod, ListMethod, Method};
use minipy_syntax::{BinaryOp, Dialect, UnaryOp};

use super::{course, float, int, sequence, sets};
use crate::error::{Result, error};
use crate::library;
use crate::machine::{Args, Machine};
use crate::rules::Frame;
use crate::value::{Native, Str, Value};

/// `left op right`
#[inline(always)]
pub(crate) fn apply(machine: &mut Machine, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    let Some(result) = quick(op, &left, &right) else { return apply_to_any(machine, op, left, right, "") };
    forget((left, right));
    Ok(result)
}

/// `left op= right` if `in_place`, or else `left op right`, whose result is to replace `left` where it is held.
///
/// `release` empties that place. A string that is then held nowhere else grows without being copied.
#[inline(always)]
pub(crate) fn update(
    frame: &mut Frame,
    op: BinaryOp,
    left: Value,
    right: Value,
    in_place: bool,
    release: impl FnOnce(&mut Frame),
) -> Result<Value> {
    if let Some(result) = quick(op, &left, &right) {
        forget((left, right));
        return Ok(result);
    }
    match (left, right) {
        (Value::Str(mut text), Value::Str(tail)) if op == BinaryOp::Add => {
            release(frame);
            Str::append(&mut text, &tail).map(|()| Value::Str(text))
        }
        (left, right) if in_place => update_any(frame.machine, op, left, right),
        (left, right) => apply_to_any(frame.machine, op, left, right, ""),
    }
}

/// The result on plain numbers, where nothing goes wrong and the dialects agree.
#[inline(always)]
fn quick(op: BinaryOp, left: &Value, right: &Value) -> Option<Value> {
    if let (Value::Int(a), Value::Int(b)) = (left, right) {
        return int::quick(op, *a, *b);
    }
    // Floats are not rare, but this puts the integers first in the machine code.
    std::hint::cold_path();
    match (left, right) {
        (Value::Float(a), Value::Float(b)) => float::quick(op, a.get(), b.get()),
        (Value::Float(a), Value::Int(b)) => float::quick(op, a.get(), *b as f64),
        (Value::Int(a), Value::Float(b)) => float::quick(op, *a as f64, b.get()),
        _ => None,
    }
}

#[inline(never)]
fn apply_to_any(machine: &mut Machine, op: BinaryOp, left: Value, right: Value, suffix: &str) -> Result<Value> {
    match (left, &right) {
        (Value::Str(mut text), Value::Str(tail)) if op == BinaryOp::Add => {
            Str::append(&mut text, tail).map(|()| Value::Str(text))
        }
        (left @ Value::List(_), Value::List(_)) if op == BinaryOp::Add => sequence::concat(&left, &right),
        (left, _) if machine.dialect == Dialect::Course => course::binary(op, &left, &right),
        (Value::Int(a), Value::Int(b)) if let Some(result) = int::small(op, a, *b) => Ok(result),
        (Value::List(list), &Value::Int(times @ 0..)) if op == BinaryOp::Multiply => {
            list.items().repeat(times as usize).map(Value::list)
        }
        (left, _) if sets::is_for_views(op, &left, &right) => sets::combine_views(machine, op, &left, &right),
        (left, _) => python(op, &left, &right, suffix),
    }
}

#[inline(never)]
fn update_any(machine: &mut Machine, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
    match (op, &left, &right) {
        (BinaryOp::Add, Value::List(_), _) => {
            library::call_method(machine, Method::List(ListMethod::Extend), &left, Args::new(&[right]))?;
        }
        (BinaryOp::Multiply, Value::List(list), _) => {
            let repeated = list.items().repeat(sequence::times(&right)?)?;
            list.replace(repeated);
        }
        (BinaryOp::BitOr, Value::Dict(_), _) => {
            library::call_method(machine, Method::Dict(DictMethod::Update), &left, Args::new(&[right]))?;
        }
        (_, Value::Set(set), Value::Set(other)) if sets::is_set_operator(op) => sets::update_set(op, set, other)?,
        _ => return apply_to_any(machine, op, left, right, "="),
    }
    Ok(left)
}

/// `left op right` in the `python` dialect, for all but the views of a dictionary.
#[inline]
pub(crate) fn binary(op: BinaryOp, left: &Value, right: &Value) -> Result<Value> {
    quick(op, left, right).map_or_else(|| python(op, left, right, ""), Ok)
}

/// One step of `sum`, which often counts booleans.
#[inline(always)]
pub(crate) fn add_to_sum(total: &Value, item: &Value) -> Result<Value> {
    match (total, item.as_int()) {
        (Value::Int(total), Some(item)) if let Some(sum) = total.checked_add(item) => Ok(Value::Int(sum)),
        _ => binary(BinaryOp::Add, total, item),
    }
}

/// `suffix` follows the operator's symbol in a message.
fn python(op: BinaryOp, left: &Value, right: &Value, suffix: &str) -> Result<Value> {
    let result = match (left, right) {
        (Value::Float(_), _) | (_, Value::Float(_)) if is_number(left) && is_number(right) => {
            float::binary(op, left, right)?
        }
        _ if is_number(left) && is_number(right) => Some(int::binary(op, left, right)?),
        (Value::Set(a), Value::Set(b)) if sets::is_set_operator(op) => {
            Some(Value::set(sets::combine(op, &a.table(), &b.table())?))
        }
        (Value::Dict(a), Value::Dict(b)) if op == BinaryOp::BitOr => Some(sets::merge(a, b)?),
        (Value::Native(_), _) | (_, Value::Native(_)) if op == BinaryOp::BitOr => union(left, right),
        (Value::Dict(_) | Value::Set(_) | Value::View(_) | Value::Range(_), _) if suffix == "=" => None,
        _ if let Some(result) = library::vector::apply(op, left, right)? => Some(result),
        _ => sequence::binary(op, left, right)?,
    };
    result.ok_or_else(|| {
        let (symbol, left, right) = (op.symbol(), left.type_name(), right.type_name());
        let suffix = if op == BinaryOp::Power && suffix.is_empty() { " or pow()" } else { suffix };
        error!(TypeError, "unsupported operand type(s) for {symbol}{suffix}: '{left}' and '{right}'")
    })
}

fn is_number(value: &Value) -> bool {
    matches!(value, Value::False | Value::True | Value::Int(_) | Value::Float(_) | Value::Big(_))
}

/// `int | None`
fn union(left: &Value, right: &Value) -> Option<Value> {
    let mut members: Vec<Value> = Vec::new();
    for side in [left, right] {
        let added = match (side, side.as_native()) {
            (Value::None, _) | (_, Some(Native::Type(_) | Native::Generic(..))) => std::slice::from_ref(side),
            (_, Some(Native::Union(added))) => added,
            _ => return None,
        };
        for member in added {
            if !members.iter().any(|other| super::same_key(other, member)) {
                members.push(member.clone());
            }
        }
    }
    if members.len() == 1 { members.pop() } else { Some(Native::Union(members).into()) }
}

/// `op operand`
#[inline(always)]
pub(crate) fn apply_unary(dialect: Dialect, op: UnaryOp, operand: Value) -> Result<Value> {
    let result = match (op, &operand) {
        (UnaryOp::Not, _) => Ok((!operand.is_true()).into()),
        (UnaryOp::Negate, Value::Int(n)) if *n != i64::MIN => Ok(Value::Int(-n)),
        _ if dialect == Dialect::Course => course::negate(&operand),
        _ => unary(op, &operand),
    };
    operand.discard();
    result
}

/// `op operand` in the `python` dialect.
pub(crate) fn unary(op: UnaryOp, operand: &Value) -> Result<Value> {
    match (op, operand, operand.to_big()) {
        (UnaryOp::Not, ..) => Ok((!operand.is_true()).into()),
        (UnaryOp::Negate, Value::Float(x), _) => Ok((-x.get()).into()),
        (UnaryOp::Plus, Value::Float(x), _) => Ok(x.get().into()),
        (UnaryOp::Negate, _, Some(n)) => Ok((-n).into()),
        (UnaryOp::Plus, _, Some(n)) => Ok(n.into()),
        (UnaryOp::Negate, ..) if let Some(position) = operand.as_vector() => library::vector::negate(position),
        (UnaryOp::Invert, _, Some(n)) => Ok((!n).into()),
        _ => Err(error!(TypeError, "bad operand type for unary {}: '{}'", op.symbol(), operand.type_name())),
    }
}
