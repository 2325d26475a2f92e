//! The functions on floats. Where the hardware gives NaN or infinity, Python raises an exception.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use minipy_syntax::BinaryOp;

use crate::error::{Error, Result, error};
use crate::library::call::Call;
use crate::library::coerce::{integer, real};
use crate::operations;
use crate::value::Value;

/// What an infinite result for a finite argument means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Infinity {
    Pole,
    Overflow,
}

#[inline(always)]
pub(super) fn unary(x: f64, function: impl FnOnce(f64) -> f64, infinity: Infinity) -> Result<Value> {
    let result = function(x);
    if result.is_finite() { Ok(result.into()) } else { check(result, &[x], infinity) }
}

pub(super) fn binary(call: &Call, function: fn(f64, f64) -> f64) -> Result<Value> {
    let (x, y) = pair(call)?;
    check(function(x, y), &[x, y], Infinity::Overflow)
}

pub(super) fn pair(call: &Call) -> Result<(f64, f64)> {
    let ([x, y], []) = call.unpack()?;
    Ok((real(x)?, real(y)?))
}

fn check(result: f64, arguments: &[f64], infinity: Infinity) -> Result<Value> {
    let is_new_infinity = result.is_infinite() && arguments.iter().all(|x| x.is_finite());
    if is_new_infinity && infinity == Infinity::Overflow {
        Err(error!(OverflowError, "math range error"))
    } else if is_new_infinity || (result.is_nan() && !arguments.iter().any(|x| x.is_nan())) {
        Err(outside_domain())
    } else {
        Ok(result.into())
    }
}

fn outside_domain() -> Error {
    error!(ValueError, "math domain error")
}

pub(super) fn power(call: &Call) -> Result<Value> {
    let (x, y) = pair(call)?;
    check(x.powf(y), &[x, y], if x == 0.0 { Infinity::Pole } else { Infinity::Overflow })
}

/// `ldexp`
pub(super) fn scale(call: &Call) -> Result<Value> {
    let ([x, exponent], []) = call.unpack()?;
    let x = real(x)?;
    let exponent =
        exponent.as_clamped_int().ok_or_else(|| error!(TypeError, "Expected an int as second argument to ldexp."))?;
    unary(x, |x| libm::ldexp(x, exponent.clamp(-5000, 5000) as i32), Infinity::Overflow)
}

pub(super) fn mantissa_and_exponent(x: f64) -> Value {
    let (mantissa, exponent) = libm::frexp(x);
    Value::tuple([mantissa.into(), i64::from(exponent).into()])
}

pub(super) fn whole(number: &Value, round: impl FnOnce(f64) -> f64) -> Result<Value> {
    if number.as_clamped_int().is_some() {
        integer(number).map(Value::from)
    } else {
        Value::truncated(round(real(number)?))
    }
}

pub(super) fn truncate(number: &Value) -> Result<Value> {
    if matches!(number, Value::Float(_)) || number.as_clamped_int().is_some() {
        return whole(number, f64::trunc);
    }
    Err(error!(TypeError, "type {} doesn't define __trunc__ method", number.type_name()))
}

pub(super) fn log(call: &Call) -> Result<Value> {
    if !call.arguments.keywords.is_empty() {
        return Err(error!(TypeError, "log() takes no keyword arguments"));
    }
    let natural = |x| logarithm(x, f64::ln).map(Value::from);
    match call.arguments.positional {
        [x] => natural(x),
        [x, base] => operations::binary(BinaryOp::Divide, &natural(x)?, &natural(base)?),
        _ => Err(error!(TypeError, "math.log requires 1 to 2 arguments")),
    }
}

/// Works on integers that are too large for a float.
pub(super) fn logarithm(number: &Value, log: fn(f64) -> f64) -> Result<f64> {
    match number {
        Value::Big(n) if **n < IBig::ZERO => Err(outside_domain()),
        Value::Big(n) if n.to_f64().value().is_infinite() => {
            // The last bit stands for all that are dropped, so that rounding goes the right way.
            let dropped = n.bit_len() - 64;
            let head = (&**n >> dropped) | IBig::from(UBig::from(n.trailing_zeros() < Some(dropped)));
            let (mantissa, exponent) = libm::frexp(head.to_f64().value());
            Ok(log(mantissa) + log(2.0) * (dropped as f64 + f64::from(exponent)))
        }
        _ => real(number).and_then(|x| if x <= 0.0 { Err(outside_domain()) } else { Ok(log(x)) }),
    }
}

pub(super) fn is_close(call: &Call) -> Result<Value> {
    let ([a, b], [relative, absolute]) = call.bind()?;
    let (a, b) = (real(a)?, real(b)?);
    let (relative, absolute) = (relative.map_or(Ok(1e-9), real)?, absolute.map_or(Ok(0.0), real)?);
    if relative < 0.0 || absolute < 0.0 {
        return Err(error!(ValueError, "tolerances must be non-negative"));
    }
    let is_near = [(relative * a).abs(), (relative * b).abs(), absolute].iter().any(|&gap| (a - b).abs() <= gap);
    Ok((a == b || (a.is_finite() && b.is_finite() && is_near)).into())
}

pub(super) fn unit_in_last_place(x: f64) -> f64 {
    match x.abs() {
        size if !size.is_finite() => size,
        f64::MAX => f64::MAX - f64::MAX.next_down(),
        size => size.next_up() - size,
    }
}
