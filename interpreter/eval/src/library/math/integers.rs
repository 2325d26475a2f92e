//! The functions on integers of any size.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, SquareRoot, UnsignedAbs};

use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce::integer;
use crate::limits::{poll, reserve};
use crate::value::Value;

pub(super) fn gcd(numbers: &[Value]) -> Result<Value> {
    if let &[Value::Int(a @ 1..), Value::Int(b @ 1..)] = numbers {
        return Ok(Value::Int(a.unsigned_abs().gcd(b.unsigned_abs()).cast_signed()));
    }
    fold(numbers, UBig::ZERO, |divisor, n| if n.is_zero() { divisor } else { divisor.gcd(n) })
}

pub(super) fn lcm(numbers: &[Value]) -> Result<Value> {
    fold(numbers, UBig::ONE, |multiple, n| if n.is_zero() { n } else { &multiple / (&multiple).gcd(&n) * n })
}

fn fold(numbers: &[Value], start: UBig, combine: fn(UBig, UBig) -> UBig) -> Result<Value> {
    let mut result = start;
    for number in numbers {
        if result.bit_len() > 1000 {
            poll()?;
        }
        result = combine(result, integer(number)?.unsigned_abs());
    }
    Ok(value(result))
}

pub(super) fn square_root(number: &Value) -> Result<Value> {
    if let Value::Int(n @ 0..) = number {
        return Ok(n.isqrt().into());
    }
    natural(number, "isqrt() argument must be nonnegative").map(|n| value(n.sqrt()))
}

pub(super) fn factorial(number: &Value) -> Result<Value> {
    let n = natural(number, "factorial() not defined for negative values")?;
    falling_product(&n, count(&n, "factorial() argument should")?).map(value)
}

pub(super) fn permutations(call: &Call) -> Result<Value> {
    let ([n], [k]) = call.unpack()?;
    let Some(k) = unless_none(k) else { return factorial(n) };
    let Some((n, k)) = choice(n, k)? else { return Ok(Value::Int(0)) };
    falling_product(&n, count(&k, "k must")?).map(value)
}

pub(super) fn combinations(call: &Call) -> Result<Value> {
    let ([n, k], []) = call.unpack()?;
    let Some((n, k)) = choice(n, k)? else { return Ok(Value::Int(0)) };
    let fewer = (&n - &k).min(k);
    let count = count(&fewer, "min(n - k, k) must")?;
    Ok(value(falling_product(&n, count)? / falling_product(&fewer, count)?))
}

/// `None` if there are not `k` things among `n`.
fn choice(n: &Value, k: &Value) -> Result<Option<(UBig, UBig)>> {
    integer(n).and_then(|_| integer(k))?;
    let (n, k) = (natural(n, "n must be a non-negative integer")?, natural(k, "k must be a non-negative integer")?);
    Ok((k <= n).then_some((n, k)))
}

/// n × (n − 1) × …, with so many factors.
fn falling_product(n: &UBig, count: u64) -> Result<UBig> {
    if let Ok(n) = u64::try_from(n)
        && let Some(product) = (0..count).try_fold(1_u64, |product, less| product.checked_mul(n - less))
    {
        return Ok(product.into());
    }
    if count <= 16 {
        return Ok((0..count).map(|less| n - less).product());
    }
    reserve((n.bit_len() / 8 + 1).saturating_mul(count as usize))?;
    // Large numbers are multiplied quickest when they are of a size.
    let (high, low) = (falling_product(n, count / 2)?, falling_product(&(n - count / 2), count - count / 2)?);
    poll().map(|()| high * low)
}

fn natural(number: &Value, complaint: &str) -> Result<UBig> {
    UBig::try_from(integer(number)?).map_err(|_| error!(ValueError, "{complaint}"))
}

fn count(n: &UBig, what: &str) -> Result<u64> {
    i64::try_from(n).map(i64::unsigned_abs).map_err(|_| error!(OverflowError, "{what} not exceed {}", i64::MAX))
}

fn value(n: UBig) -> Value {
    dashu_int::IBig::from(n).into()
}
