//! Arithmetic on floats.

use minipy_builtins::Exception;
use minipy_syntax::BinaryOp;

use crate::error::{Error, Result, error};
use crate::value::Value;

/// The result, if nothing can go wrong.
#[inline(always)]
pub(crate) fn quick(op: BinaryOp, a: f64, b: f64) -> Option<Value> {
    match op {
        BinaryOp::Add => Some((a + b).into()),
        BinaryOp::Subtract => Some((a - b).into()),
        BinaryOp::Multiply => Some((a * b).into()),
        BinaryOp::Divide if b != 0.0 => Some((a / b).into()),
        BinaryOp::Power => Some(a.powf(b)).filter(|power| power.is_finite()).map(Value::from),
        _ => None,
    }
}

/// Both are numbers. `None` if floats lack the operator.
pub(super) fn binary(op: BinaryOp, left: &Value, right: &Value) -> Result<Option<Value>> {
    use BinaryOp::*;
    if matches!(op, ShiftLeft | ShiftRight | BitAnd | BitOr | BitXor) {
        return Ok(None);
    }
    let (a, b) = (left.to_float()?.unwrap_or_default(), right.to_float()?.unwrap_or_default());
    match op {
        Divide if b == 0.0 => Err(error!(ZeroDivisionError, "float division by zero")),
        FloorDivide if b == 0.0 => Err(error!(ZeroDivisionError, "float floor division by zero")),
        Modulo if b == 0.0 => Err(error!(ZeroDivisionError, "float modulo")),
        FloorDivide => Ok(Some(floor_divide(a, b).0.into())),
        Modulo => Ok(Some(floor_divide(a, b).1.into())),
        Power => Ok(Some(power(a, b)?.into())),
        _ => Ok(quick(op, a, b)),
    }
}

/// The remainder has the sign of `b`, and the quotient is the whole number that goes with it.
fn floor_divide(a: f64, b: f64) -> (f64, f64) {
    let truncated = a % b;
    let (quotient, remainder) = match (a - truncated) / b {
        quotient if truncated == 0.0 => (quotient, 0f64.copysign(b)),
        quotient if (truncated < 0.0) != (b < 0.0) => (quotient - 1.0, truncated + b),
        quotient => (quotient, truncated),
    };
    let floor = if quotient == 0.0 { 0f64.copysign(a / b) } else { quotient.floor() };
    (if quotient - floor > 0.5 { floor + 1.0 } else { floor }, remainder)
}

fn power(base: f64, exponent: f64) -> Result<f64> {
    let result = base.powf(exponent);
    if result.is_finite() || !base.is_finite() || !exponent.is_finite() {
        Ok(result)
    } else if base == 0.0 {
        Err(error!(ZeroDivisionError, "0.0 cannot be raised to a negative power"))
    } else if result.is_nan() {
        Err(Error::unsupported("this power is a complex number, and complex numbers are not supported yet"))
    } else {
        const ERANGE: i64 = 34;
        let arguments = vec![ERANGE.into(), "Numerical result out of range".into()];
        Err(Error::with_arguments(Exception::OverflowError, arguments))
    }
}
