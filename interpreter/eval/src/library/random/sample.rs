use minipy_syntax::{BinaryOp, CompareOp};
use rustc_hash::FxHashSet;

use super::position;
use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::limits::{make_room, reserve};
use crate::machine::Machine;
use crate::operations::{binary, compare, index, length};
use crate::value::{Items, Value};

pub(super) fn sample(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([population, wanted], [counts]) = call.bind()?;
    if !matches!(population, Value::List(_) | Value::Tuple(_) | Value::Str(_) | Value::Range(_)) {
        return Err(error!(TypeError, "Population must be a sequence.  For dicts or sets, use sorted(d)."));
    }
    let size = length(population)?;
    let totals = unless_none(counts).map(|counts| running_totals(machine, counts, size)).transpose()?;
    let size = totals.as_ref().and_then(|totals| totals.last()).map_or(size, |&total| total as usize);
    let mut picked = Items::default();
    for drawn in positions(machine, size, checked(wanted, size)?)? {
        let position = totals.as_ref().map_or(drawn, |totals| totals.partition_point(|&total| total <= drawn as i64));
        picked.push(index(population, &position.into())?)?;
    }
    Ok(Value::list(picked))
}

fn checked(wanted: &Value, size: usize) -> Result<usize> {
    if !compare(CompareOp::LessEqual, &Value::Int(0), wanted)? || !compare(CompareOp::LessEqual, wanted, &size.into())?
    {
        return Err(error!(ValueError, "Sample larger than population or is negative"));
    }
    let wrong = || error!(TypeError, "can't multiply sequence by non-int of type '{}'", wanted.type_name());
    Ok(wanted.as_int().ok_or_else(wrong)? as usize)
}

/// `count` different positions below `size`.
fn positions(machine: &mut Machine, size: usize, count: usize) -> Result<Vec<usize>> {
    let mut drawn = Vec::new();
    make_room(&mut drawn, count)?;
    // CPython picks the method that takes it less memory.
    let set_size = 21 + if count > 5 { 4_usize.pow((count * 3 - 1).ilog(4) + 1) } else { 0 };
    reserve(size.min(set_size).saturating_mul(size_of::<usize>()))?;
    let mut pool = (size <= set_size).then(|| Vec::from_iter(0..size));
    let mut seen = FxHashSet::default();
    while drawn.len() < count {
        machine.tick()?;
        match &mut pool {
            Some(pool) => drawn.push(pool.swap_remove(position(machine, pool.len()))),
            None => drawn.extend(Some(position(machine, size)).filter(|&position| seen.insert(position))),
        }
    }
    Ok(drawn)
}

fn running_totals(machine: &mut Machine, counts: &Value, size: usize) -> Result<Vec<i64>> {
    let mut totals = machine.collect(counts)?.into_values()?;
    for place in 1..totals.len() {
        totals[place] = binary(BinaryOp::Add, &totals[place - 1], &totals[place])?;
    }
    match totals.last().map(Value::as_clamped_int) {
        _ if totals.len() != size => Err(error!(ValueError, "The number of counts does not match the population")),
        None => Err(error!(IndexError, "pop from empty list")),
        Some(None) => Err(error!(TypeError, "Counts must be integers")),
        Some(Some(..=0)) => Err(error!(ValueError, "Total of counts must be greater than zero")),
        Some(Some(_)) => totals.iter().map(Value::to_index).collect(),
    }
}
