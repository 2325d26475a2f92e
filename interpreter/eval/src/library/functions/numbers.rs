//! The functions on numbers.

use dashu_int::ops::Abs;
use minipy_syntax::BinaryOp;

use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce::{clamped, integer};
use crate::library::format::format_value;
use crate::library::number::{modular_power, round_float, round_int};
use crate::library::vector;
use crate::operations::binary;
use crate::value::Value;

#[inline]
pub(super) fn abs(number: &Value) -> Result<Value> {
    match number {
        Value::Int(n) if *n != i64::MIN => Ok(n.abs().into()),
        Value::Float(x) => Ok(x.get().abs().into()),
        _ if let Some(position) = number.as_vector() => vector::length(position),
        _ => match number.to_big() {
            Some(n) => Ok(n.abs().into()),
            None => Err(error!(TypeError, "bad operand type for abs(): '{}'", number.type_name())),
        },
    }
}

/// `bin`, `oct` and `hex`, whose digits hold so many bits.
pub(super) fn in_base(number: &Value, bits: u32, spec: &str) -> Result<Value> {
    if let &Value::Int(n @ 0..) = number {
        let places = (0..=n.max(1).ilog2() / bits).rev();
        let digits = places.map(|place| b"0123456789abcdef"[(n >> (place * bits)) as usize & ((1 << bits) - 1)]);
        let bytes = [b'0', spec.as_bytes()[1]].into_iter().chain(digits).collect();
        return Ok(String::from_utf8(bytes).unwrap_or_default().into());
    }
    let mut text = String::new();
    format_value(&mut text, &integer(number)?.into(), spec)?;
    Ok(text.into())
}

pub(super) fn divmod(x: &Value, y: &Value) -> Result<Value> {
    if let (&Value::Int(x), &Value::Int(y @ 1..)) = (x, y) {
        return Ok(Value::tuple([x.div_euclid(y), x.rem_euclid(y)].map(Value::Int)));
    }
    if !is_number(x) || !is_number(y) {
        let (x, y) = (x.type_name(), y.type_name());
        return Err(error!(TypeError, "unsupported operand type(s) for divmod(): '{x}' and '{y}'"));
    }
    if (is_float(x) || is_float(y)) && (x.to_float()?, y.to_float()?).1 == Some(0.0) {
        return Err(error!(ZeroDivisionError, "float divmod()"));
    }
    Ok(Value::tuple([binary(BinaryOp::FloorDivide, x, y)?, binary(BinaryOp::Modulo, x, y)?]))
}

pub(super) fn pow(call: &Call) -> Result<Value> {
    let ([base, exponent], [modulus]) = call.bind()?;
    let Some(modulus) = unless_none(modulus) else { return binary(BinaryOp::Power, base, exponent) };
    let operands = [base, exponent, modulus];
    match operands.map(Value::to_big) {
        [Some(_), Some(_), Some(modulus)] if modulus.is_zero() => {
            Err(error!(ValueError, "pow() 3rd argument cannot be 0"))
        }
        [Some(base), Some(exponent), Some(modulus)] => modular_power(&base, &exponent, &modulus)?
            .map(Value::from)
            .ok_or_else(|| error!(ValueError, "base is not invertible for the given modulus")),
        _ if operands.into_iter().any(is_float) => {
            Err(error!(TypeError, "pow() 3rd argument not allowed unless all arguments are integers"))
        }
        _ => {
            let types = operands.map(Value::type_name).join("', '");
            Err(error!(TypeError, "unsupported operand type(s) for ** or pow(): '{types}'"))
        }
    }
}

pub(super) fn round(call: &Call) -> Result<Value> {
    let ([number], [decimals]) = call.bind()?;
    if !is_number(number) {
        return Err(error!(TypeError, "type {} doesn't define __round__ method", number.type_name()));
    }
    match (number, unless_none(decimals).map(clamped).transpose()?) {
        (Value::Float(x), None) => Value::truncated(x.get().round_ties_even()),
        (Value::Float(x), Some(decimals)) => match round_float(x.get(), decimals) {
            rounded if rounded.is_infinite() && x.get().is_finite() => {
                Err(error!(OverflowError, "rounded value too large to represent"))
            }
            rounded => Ok(rounded.into()),
        },
        (_, Some(decimals @ ..0)) => Ok(round_int(&integer(number)?, decimals.unsigned_abs()).into()),
        _ => integer(number).map(Value::from),
    }
}

fn is_number(value: &Value) -> bool {
    is_float(value) || value.as_clamped_int().is_some()
}

fn is_float(value: &Value) -> bool {
    matches!(value, Value::Float(_))
}
