//! Reading, replacing and deleting items and slices.

use std::rc::Rc;

use dashu_int::IBig;
use minipy_builtins::Builtin;
use minipy_syntax::Dialect;

use super::{Printer, course};
use crate::error::{Error, Result, error};
use crate::limits::reserve;
use crate::machine::Machine;
use crate::value::{Dict, Iter, Native, Range, Slice, Type, Value};

/// `len(value)`
#[inline(always)]
pub(crate) fn length(value: &Value) -> Result<usize> {
    value.size().map_or_else(|| computed_length(value), Ok)
}

fn computed_length(value: &Value) -> Result<usize> {
    match value {
        Value::Range(range) => Ok(Value::from(range.len()).to_index()? as usize),
        _ => Err(error!(TypeError, "object of type '{}' has no len()", value.type_name())),
    }
}

/// `len(value)`, in either dialect.
#[inline(always)]
pub(crate) fn apply_length(machine: &Machine, value: &Value) -> Result<Value> {
    match value {
        Value::List(list) => Ok(list.len().into()),
        Value::Str(text) => Ok(text.char_count().into()),
        _ => any_length(machine.dialect, value),
    }
}

#[inline(never)]
fn any_length(dialect: Dialect, value: &Value) -> Result<Value> {
    if dialect == Dialect::Course { Err(course::no_length(value)) } else { length(value).map(Value::from) }
}

/// `range(start, stop, step)`
#[cold]
pub(crate) fn range(machine: &mut Machine, bounds: [Value; 3]) -> Result<Value> {
    super::call_builtin(machine, Builtin::Range, &bounds)
}

/// Starts going through a value, in either dialect.
#[inline]
pub(crate) fn iterate(dialect: Dialect, value: &Value) -> Result<Iter> {
    if dialect == Dialect::Course && !matches!(value, Value::List(_)) {
        return Err(course::not_iterable(value));
    }
    Iter::new(value)
}

/// `object[key]`
#[inline(always)]
pub(crate) fn item(machine: &Machine, object: &Value, key: &Value) -> Result<Value> {
    match (object, key) {
        (Value::List(list), Value::Int(position)) if let Some(item) = list.get(*position as usize) => Ok(item),
        (Value::Tuple(tuple), Value::Int(position)) if let Some(item) = tuple.get(*position as usize) => {
            Ok(item.clone())
        }
        (Value::Dict(dict), _) => entry(dict, key),
        _ => any_item(machine, object, key),
    }
}

#[inline(never)]
fn entry(dict: &Dict, key: &Value) -> Result<Value> {
    dict.get(key)?.ok_or_else(|| Error::key(key))
}

#[inline(never)]
fn any_item(machine: &Machine, object: &Value, key: &Value) -> Result<Value> {
    match (object, key) {
        _ if machine.dialect == Dialect::Course => Err(course::bad_index(object, key)),
        (Value::Str(text), Value::Int(position)) if let Some(found) = text.char_at(*position as usize) => {
            Ok(found.into())
        }
        _ => index(object, key),
    }
}

/// `object[key]` in the `python` dialect.
#[inline(never)]
pub(crate) fn index(object: &Value, key: &Value) -> Result<Value> {
    let at = |length: usize| position(key, length);
    let found = match object {
        Value::Dict(dict) => return entry(dict, key),
        Value::Str(text) => at(text.char_count()).and_then(|at| text.char_at(at)).map(Value::from),
        Value::Tuple(tuple) => at(tuple.len()).map(|at| tuple[at].clone()),
        Value::List(list) => at(list.len()).and_then(|at| list.get(at)),
        _ => None,
    };
    found.map_or_else(|| unusual_index(object, key), Ok)
}

#[inline(never)]
fn unusual_index(object: &Value, key: &Value) -> Result<Value> {
    use Builtin::{Dict, Enumerate, List, Set, Tuple};
    match (object, key) {
        (Value::Str(_) | Value::Tuple(_) | Value::List(_) | Value::Range(_), Value::Slice(bounds)) => {
            slice(object, bounds)
        }
        (Value::Str(_) | Value::Tuple(_) | Value::List(_), _) => Err(bad_position(object, key, "")),
        (Value::Range(range), _) => {
            let position = key.to_big().ok_or_else(|| bad_position(object, key, ""))?;
            let position = if position < IBig::ZERO { position + range.len() } else { position };
            range.get_far(&position).ok_or_else(|| error!(IndexError, "range object index out of range"))
        }
        _ => match object.as_type() {
            Some(kind @ Type::Builtin(Dict | Enumerate | List | Set | Tuple | Builtin::Type)) => {
                Ok(Native::Generic(kind, Printer::generic(kind, key)?).into())
            }
            Some(kind) => Err(error!(TypeError, "type '{}' is not subscriptable", kind.name())),
            None => Err(error!(TypeError, "'{}' object is not subscriptable", object.type_name())),
        },
    }
}

/// The position that an index means, if it is an integer in range.
#[inline(always)]
fn position(key: &Value, length: usize) -> Option<usize> {
    let index = key.as_int()?;
    let position = if index < 0 { index + length as i64 } else { index } as usize;
    (position < length).then_some(position)
}

#[cold]
fn bad_position(object: &Value, key: &Value, purpose: &str) -> Error {
    let (kind, key_kind) = (object.type_name(), key.type_name());
    match (object, key) {
        (_, Value::Big(_)) => too_far(),
        (Value::Str(_), _) if key.as_int().is_some() => error!(IndexError, "string index out of range"),
        (Value::Str(_), _) => error!(TypeError, "string indices must be integers, not '{key_kind}'"),
        _ if key.as_int().is_some() => error!(IndexError, "{kind} {purpose}index out of range"),
        _ => error!(TypeError, "{kind} indices must be integers or slices, not {key_kind}"),
    }
}

/// `object[start:stop:step]`
pub(crate) fn slice(object: &Value, bounds: &Slice) -> Result<Value> {
    match object {
        Value::List(list) => list.items().select(bounds.steps(list.len())?).map(Value::list),
        Value::Tuple(tuple) => {
            let steps = bounds.steps(tuple.len())?;
            reserve(steps.count * size_of::<Value>())?;
            Ok(Value::tuple(steps.positions().map(|position| tuple[position].clone()).collect::<Vec<_>>()))
        }
        Value::Str(text) => {
            let steps = bounds.steps(text.char_count())?;
            reserve(steps.count)?;
            Ok(match steps.contiguous() {
                Some(positions) => text.between(positions).into(),
                None if let Some(positions) = steps.backwards() => reversed(text.between(positions)).into(),
                None => steps.positions().filter_map(|position| text.char_at(position)).collect::<String>().into(),
            })
        }
        Value::Range(range) => slice_range(range, bounds),
        _ => index(object, &Value::Slice(Rc::new(bounds.clone()))),
    }
}

fn reversed(text: &str) -> String {
    let mut reversed = String::with_capacity(text.len());
    text.chars().rev().for_each(|character| reversed.push(character));
    reversed
}

fn slice_range(range: &Range, bounds: &Slice) -> Result<Value> {
    bounds.steps(0)?;
    let (length, step) = (range.len(), bounds.step.to_big().unwrap_or(IBig::ONE));
    let (first, last) = if step > IBig::ZERO { (IBig::ZERO, length.clone()) } else { (&length - 1, IBig::NEG_ONE) };
    let (low, high) = ((&first).min(&last), (&first).max(&last));
    let place = |bound: &Value, default: &IBig| {
        let bound = bound.to_big().map(|bound| if bound < IBig::ZERO { bound + &length } else { bound });
        &range.start + bound.as_ref().unwrap_or(default).clamp(low, high) * &range.step
    };
    Ok(Range::new(place(&bounds.start, &first), place(&bounds.stop, &last), step * &range.step).into())
}

/// `object[key] = item`
#[inline(always)]
pub(crate) fn set_item(machine: &mut Machine, object: &Value, key: Value, item: Value) -> Result<()> {
    match (object, &key) {
        (Value::List(list), &Value::Int(position)) if (position as usize) < list.len() => {
            key.discard();
            list.set(position as usize, item)
        }
        (Value::Dict(dict), _) => dict.insert(key, item),
        _ => set_any_item(machine, object, key, item),
    }
}

/// `object[key] = item`, just after `object[key]` was read.
#[inline(always)]
pub(crate) fn replace_item(machine: &mut Machine, object: &Value, key: &Value, item: Value) -> Result<()> {
    match object {
        Value::Dict(dict) => dict.replace(key, item),
        _ => set_item(machine, object, key.clone(), item),
    }
}

#[inline(never)]
fn set_any_item(machine: &mut Machine, object: &Value, key: Value, item: Value) -> Result<()> {
    match (object, &key) {
        _ if machine.dialect == Dialect::Course => Err(course::bad_index(object, &key)),
        (Value::List(_), Value::Slice(bounds)) => set_slice(machine, object, bounds, &item),
        (Value::List(list), _) => list.set(position_to_change(object, &key)?, item),
        (_, Value::Big(_)) if is_sized(object) => Err(too_far()),
        _ => Err(error!(TypeError, "'{}' object does not support item assignment", object.type_name())),
    }
}

fn position_to_change(list: &Value, key: &Value) -> Result<usize> {
    position(key, list.size().unwrap_or_default()).ok_or_else(|| bad_position(list, key, "assignment "))
}

/// `object[start:stop:step] = iterable`
pub(crate) fn set_slice(machine: &mut Machine, object: &Value, bounds: &Slice, iterable: &Value) -> Result<()> {
    let Value::List(list) = object else {
        return set_item(machine, object, Value::Slice(Rc::new(bounds.clone())), iterable.clone());
    };
    if let Value::List(other) = iterable
        && !Rc::ptr_eq(list, other)
        && let Some(range) = bounds.steps(list.len())?.contiguous()
    {
        return list.splice(range, &other.items());
    }
    let is_extended = bounds.steps(0)?.step != 1;
    if Iter::of(iterable).is_none() {
        let message =
            if is_extended { "must assign iterable to extended slice" } else { "can only assign an iterable" };
        return Err(error!(TypeError, "{message}"));
    }
    let items = machine.collect(iterable)?;
    let steps = bounds.steps(list.len())?;
    if let Some(range) = steps.contiguous() {
        return list.splice(range, &items);
    }
    let (given, wanted) = (items.len(), steps.count);
    if given != wanted {
        return Err(error!(
            ValueError,
            "attempt to assign sequence of size {given} to extended slice of size {wanted}"
        ));
    }
    steps.positions().zip(items.iter()).try_for_each(|(position, item)| list.set(position, item))
}

/// `del object[key]`
pub(crate) fn delete_item(object: &Value, key: &Value) -> Result<()> {
    match (object, key) {
        (Value::Dict(dict), _) => drop(dict.remove(key)?.ok_or_else(|| Error::key(key))?),
        (Value::List(list), Value::Slice(bounds)) => list.delete(bounds.steps(list.len())?),
        (Value::List(list), _) => drop(list.remove(position_to_change(object, key)?)),
        (_, Value::Big(_)) if is_sized(object) => return Err(too_far()),
        _ => {
            let verb = if is_sized(object) && key.as_clamped_int().is_some() { "doesn't" } else { "does not" };
            return Err(error!(TypeError, "'{}' object {verb} support item deletion", object.type_name()));
        }
    }
    Ok(())
}

fn is_sized(object: &Value) -> bool {
    object.size().is_some() || matches!(object, Value::Range(_))
}

fn too_far() -> Error {
    error!(IndexError, "cannot fit 'int' into an index-sized integer")
}
