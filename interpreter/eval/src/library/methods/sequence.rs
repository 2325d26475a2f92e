//! The methods of tuples and ranges, and the bounds that `index` takes.

use minipy_builtins::{RangeMethod, TupleMethod};

use crate::error::{Result, error};
use crate::library::call::Call;
use crate::operations::{repr, same_or_equal};
use crate::value::{Range, Value};

pub(super) fn call_on_tuple(method: TupleMethod, tuple: &[Value], call: &Call) -> Result<Value> {
    match method {
        TupleMethod::Count => {
            let wanted = call.one()?;
            tuple
                .iter()
                .map(|item| same_or_equal(item, wanted).map(usize::from))
                .sum::<Result<usize>>()
                .map(Value::from)
        }
        TupleMethod::Index => {
            let ([wanted], bounds) = call.unpack()?;
            for position in window(bounds, tuple.len())? {
                if same_or_equal(&tuple[position], wanted)? {
                    return Ok(position.into());
                }
            }
            Err(error!(ValueError, "tuple.index(x): x not in tuple"))
        }
    }
}

pub(super) fn call_on_range(method: RangeMethod, range: &Range, call: &Call) -> Result<Value> {
    let wanted = call.one()?;
    match (method, range.position_of(wanted)) {
        (RangeMethod::Start | RangeMethod::Step | RangeMethod::Stop, _) => {
            Err(error!(TypeError, "'int' object is not callable"))
        }
        (RangeMethod::Count, position) => Ok(Value::Int(position.is_some().into())),
        (RangeMethod::Index, Some(position)) => Ok(position.into()),
        (RangeMethod::Index, None) if wanted.as_clamped_int().is_some() => {
            Err(error!(ValueError, "{} is not in range", repr(wanted)?))
        }
        (RangeMethod::Index, None) => Err(error!(ValueError, "sequence.index(x): x not in sequence")),
    }
}

/// The positions from an optional start to an optional stop.
pub(super) fn window([start, stop]: [Option<&Value>; 2], length: usize) -> Result<std::ops::Range<usize>> {
    let bound = |bound: &Value| match bound.as_clamped_int() {
        Some(bound) => Ok(place(bound, length)),
        None => Err(error!(TypeError, "slice indices must be integers or have an __index__ method")),
    };
    Ok(start.map_or(Ok(0), bound)?..stop.map_or(Ok(length), bound)?)
}

/// A place between two items. A negative one counts from the end, and one that is outside comes to the nearest end.
pub(super) fn place(position: i64, length: usize) -> usize {
    let distance = usize::try_from(position.unsigned_abs()).unwrap_or(usize::MAX);
    if position < 0 { length.saturating_sub(distance) } else { length.min(distance) }
}
