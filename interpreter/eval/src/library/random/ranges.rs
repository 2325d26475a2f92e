//! `randrange` and `randint`.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use minipy_syntax::BinaryOp;

use super::twister;
use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce::integer;
use crate::library::functions::to_int;
use crate::machine::Machine;
use crate::operations::{binary, equal};
use crate::value::{Range, Value};

pub(super) fn between(machine: &mut Machine, low: &Value, high: &Value) -> Result<Value> {
    if let (&Value::Int(low), &Value::Int(high)) = (low, high)
        && let Some(count) = high.abs_diff(low).checked_add(1).filter(|_| low <= high)
    {
        return Ok(Value::Int(low.wrapping_add_unsigned(twister(machine).below(count))));
    }
    pick(machine, low, Some(&binary(BinaryOp::Add, high, &Value::Int(1))?), None)
}

pub(super) fn in_range(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([start], [stop, step]) = call.bind()?;
    pick(machine, start, unless_none(stop), step.filter(|step| !matches!(step, Value::Int(1))))
}

fn pick(machine: &mut Machine, start: &Value, stop: Option<&Value>, step: Option<&Value>) -> Result<Value> {
    let first = whole(start, "arg 1")?;
    let range = match (stop, step) {
        (None, Some(_)) => return Err(error!(TypeError, "Missing a non-None stop argument")),
        (None, None) => Range::new(IBig::ZERO, first, IBig::ONE),
        (Some(stop), _) => match (whole(stop, "stop")?, step.map_or(Ok(IBig::ONE), |step| whole(step, "step"))?) {
            (_, step) if step.is_zero() => return Err(error!(ValueError, "zero step for randrange()")),
            (stop, step) if step.is_one() && stop <= first => {
                return Err(error!(ValueError, "empty range for randrange() ({first}, {stop}, {})", &stop - &first));
            }
            (stop, step) => Range::new(first, stop, step),
        },
    };
    let position = match u64::try_from(range.len()) {
        Ok(0) => return Err(error!(ValueError, "empty range for randrange()")),
        Ok(count) => twister(machine).below(count).into(),
        Err(_) => IBig::from(twister(machine).below_big(&range.len().unsigned_abs())),
    };
    Ok((&range.start + position * &range.step).into())
}

/// A float such as 3.0 will do.
fn whole(bound: &Value, which: &str) -> Result<IBig> {
    let whole = to_int(bound)?;
    if equal(&whole, bound)? { integer(&whole) } else { Err(error!(ValueError, "non-integer {which} for randrange()")) }
}
