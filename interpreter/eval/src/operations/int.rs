//! Arithmetic on the unbounded integers of the `python` dialect.

use std::borrow::Cow;

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use minipy_syntax::BinaryOp;

use super::float;
use crate::error::{Result, error};
use crate::limits::reserve;
use crate::value::Value;

/// Every integer up to this size is a float too.
const EXACT_IN_FLOAT: u64 = 1 << f64::MANTISSA_DIGITS;

/// The result, if it is small and the dialects agree on it.
#[inline(always)]
pub(crate) fn quick(op: BinaryOp, a: i64, b: i64) -> Option<Value> {
    let is_natural_division = a >= 0 && b > 0;
    let is_power_of_two = b & b.wrapping_sub(1) == 0;
    Some(Value::Int(match op {
        BinaryOp::Add => a.checked_add(b)?,
        BinaryOp::Subtract => a.checked_sub(b)?,
        BinaryOp::Multiply => a.checked_mul(b)?,
        BinaryOp::FloorDivide if is_natural_division && is_power_of_two => a >> b.trailing_zeros(),
        BinaryOp::FloorDivide if is_natural_division => (a as u64 / b as u64) as i64,
        BinaryOp::Modulo if is_natural_division && is_power_of_two => a & (b - 1),
        BinaryOp::Modulo if is_natural_division => (a as u64 % b as u64) as i64,
        BinaryOp::Divide if b != 0 && a.unsigned_abs().max(b.unsigned_abs()) <= EXACT_IN_FLOAT => {
            return Some((a as f64 / b as f64).into());
        }
        BinaryOp::Power => a.checked_pow(b.try_into().ok()?)?,
        BinaryOp::ShiftLeft if (0..63).contains(&b) => a.checked_mul(1 << b)?,
        BinaryOp::ShiftRight if b >= 0 => a >> b.min(63),
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitOr => a | b,
        BinaryOp::BitXor => a ^ b,
        _ => return None,
    }))
}

/// Both are integers or booleans.
pub(super) fn binary(op: BinaryOp, left: &Value, right: &Value) -> Result<Value> {
    let small = left.as_int().zip(right.as_int()).and_then(|(a, b)| small(op, a, b));
    let is_boolean = |value: &Value| matches!(value, Value::False | Value::True);
    let is_logical = matches!(op, BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor);
    match small {
        Some(result) if is_logical && is_boolean(left) && is_boolean(right) => Ok(result.is_true().into()),
        Some(result) => Ok(result),
        None if op == BinaryOp::Power && right.as_clamped_int() < Some(0) => {
            float::binary(op, left, right).map(Option::unwrap_or_default)
        }
        None => big(op, &widen(left), &widen(right)),
    }
}

/// The result, if it is small.
#[inline(always)]
pub(crate) fn small(op: BinaryOp, a: i64, b: i64) -> Option<Value> {
    match op {
        BinaryOp::FloorDivide if b > 0 => Some(Value::Int(a.div_euclid(b))),
        BinaryOp::Modulo if b > 0 => Some(Value::Int(a.rem_euclid(b))),
        _ => quick(op, a, b),
    }
}

fn widen(value: &Value) -> Cow<'_, IBig> {
    match value {
        Value::Big(n) => Cow::Borrowed(n),
        _ => Cow::Owned(value.as_int().unwrap_or_default().into()),
    }
}

fn big(op: BinaryOp, a: &IBig, b: &IBig) -> Result<Value> {
    reserve_bits(a.bit_len() + b.bit_len())?;
    Ok(Value::from(match op {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide if b.is_zero() => return Err(error!(ZeroDivisionError, "division by zero")),
        BinaryOp::Divide => return divide(a, b).map(Value::from),
        BinaryOp::FloorDivide if b.is_zero() => {
            return Err(error!(ZeroDivisionError, "integer division or modulo by zero"));
        }
        BinaryOp::Modulo if b.is_zero() => return Err(error!(ZeroDivisionError, "integer modulo by zero")),
        BinaryOp::FloorDivide => floor_divide(a, b).0,
        BinaryOp::Modulo => floor_divide(a, b).1,
        BinaryOp::Power => power(a, b)?,
        BinaryOp::ShiftLeft | BinaryOp::ShiftRight if *b < IBig::ZERO => {
            return Err(error!(ValueError, "negative shift count"));
        }
        BinaryOp::ShiftLeft => shift_left(a, b)?,
        BinaryOp::ShiftRight => a >> usize::try_from(b).unwrap_or(usize::MAX).min(a.bit_len() + 1),
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitOr => a | b,
        BinaryOp::BitXor => a ^ b,
    }))
}

/// A result needs as much room again while it is computed.
fn reserve_bits(bits: usize) -> Result<()> {
    reserve(bits / 4)
}

fn floor_divide(a: &IBig, b: &IBig) -> (IBig, IBig) {
    let (quotient, remainder) = a.div_rem(b);
    if !remainder.is_zero() && remainder.sign() != b.sign() {
        (quotient - 1, remainder + b)
    } else {
        (quotient, remainder)
    }
}

fn power(base: &IBig, exponent: &IBig) -> Result<IBig> {
    if (IBig::NEG_ONE..=IBig::ONE).contains(base) && !exponent.is_zero() {
        return Ok(if exponent.bit(0) { base.clone() } else { base * base });
    }
    let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
    reserve_bits((base.bit_len() + 1).saturating_mul(exponent))?;
    Ok(base.pow(exponent))
}

fn shift_left(a: &IBig, count: &IBig) -> Result<IBig> {
    if a.is_zero() {
        return Ok(IBig::ZERO);
    }
    let count = usize::try_from(count).map_err(|_| error!(OverflowError, "too many digits in integer"))?;
    reserve_bits(count)?;
    Ok(a << count)
}

/// The float nearest to the exact quotient.
fn divide(a: &IBig, b: &IBig) -> Result<f64> {
    let (top, bottom) = (a.unsigned_abs(), b.unsigned_abs());
    let magnitude = top.bit_len() as i64 - bottom.bit_len() as i64;
    // The quotient gets two or three bits more than a float keeps, and the last says whether any were lost.
    let scale = magnitude.max(f64::MIN_EXP.into()) - i64::from(f64::MANTISSA_DIGITS) - 2;
    let shift = scale.unsigned_abs() as usize;
    let (quotient, remainder) = if scale < 0 { (top << shift).div_rem(bottom) } else { top.div_rem(bottom << shift) };
    let quotient = u64::try_from(quotient).unwrap_or_default() | u64::from(remainder != UBig::ZERO);
    let extra = (u64::BITS - quotient.leading_zeros()).saturating_sub(f64::MANTISSA_DIGITS).max(2);
    let (kept, lost, half) = (quotient >> extra, quotient & ((1 << extra) - 1), 1 << (extra - 1));
    let rounded = kept + u64::from(lost > half || (lost == half && kept % 2 == 1));
    let result = libm::scalbn(rounded as f64, (scale + i64::from(extra)).min(i32::MAX.into()) as i32);
    if result.is_infinite() {
        return Err(error!(OverflowError, "integer division result too large for a float"));
    }
    Ok(if a.sign() == b.sign() { result } else { -result })
}
