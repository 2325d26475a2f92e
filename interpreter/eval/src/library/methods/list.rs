use std::rc::Rc;

use minipy_builtins::ListMethod;

use super::sequence::{place, window};
use crate::error::{Result, error};
use crate::library::call::Call;
use crate::library::sort::sort;
use crate::machine::Machine;
use crate::operations::{repr, same_or_equal};
use crate::value::{Items, List, Value};

pub(super) fn call(machine: &mut Machine, method: ListMethod, list: &Rc<List>, call: &Call) -> Result<Value> {
    match method {
        ListMethod::Copy => return call.none().and_then(|()| list.items().copy()).map(Value::list),
        ListMethod::Count => return count(&list.items(), call.one()?).map(Value::from),
        ListMethod::Index => return index(list, call),
        ListMethod::Pop => return pop(list, call),
        ListMethod::Append => list.push(call.one()?.clone())?,
        ListMethod::Clear => call.none().map(|()| list.clear())?,
        ListMethod::Extend => extend(machine, list, call.one()?)?,
        ListMethod::Insert => insert(list, call)?,
        ListMethod::Remove => remove(list, call.one()?)?,
        ListMethod::Reverse => call.none().map(|()| list.reverse())?,
        ListMethod::Sort => sort(machine, list, call)?,
    }
    Ok(Value::None)
}

fn extend(machine: &mut Machine, list: &Rc<List>, items: &Value) -> Result<()> {
    match items {
        Value::List(other) if !Rc::ptr_eq(list, other) => list.extend(&other.items()),
        // An iterator can look at the list, or fail half way.
        Value::Iterator(iterator) => {
            while let Some(item) = iterator.next(machine)? {
                machine.tick()?;
                list.push(item)?;
            }
            Ok(())
        }
        _ => list.extend(&machine.collect(items)?),
    }
}

fn count(items: &Items, wanted: &Value) -> Result<usize> {
    match (items, wanted) {
        (Items::Ints(ints), Value::Int(wanted)) => Ok(ints.iter().filter(|n| *n == wanted).count()),
        _ => items.iter().map(|item| same_or_equal(&item, wanted).map(usize::from)).sum(),
    }
}

fn index(list: &List, call: &Call) -> Result<Value> {
    let ([wanted], bounds) = call.unpack()?;
    match find(&list.items(), wanted, window(bounds, list.len())?)? {
        Some(position) => Ok(position.into()),
        None => Err(error!(ValueError, "{} is not in list", repr(wanted)?)),
    }
}

fn remove(list: &List, wanted: &Value) -> Result<()> {
    let position = find(&list.items(), wanted, 0..list.len())?;
    list.remove(position.ok_or_else(|| error!(ValueError, "list.remove(x): x not in list"))?);
    Ok(())
}

fn find(items: &Items, wanted: &Value, mut window: std::ops::Range<usize>) -> Result<Option<usize>> {
    if let (Items::Ints(ints), Value::Int(wanted)) = (items, wanted) {
        return Ok(window.find(|&position| ints[position] == *wanted));
    }
    for position in window {
        if same_or_equal(&items.get(position).unwrap_or_default(), wanted)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn insert(list: &Rc<List>, call: &Call) -> Result<()> {
    let ([position, item], []) = call.unpack()?;
    list.insert(place(position.to_index()?, list.len()), item.clone())
}

fn pop(list: &List, call: &Call) -> Result<Value> {
    let empty = || error!(IndexError, "pop from empty list");
    let ([], [Some(position)]) = call.unpack()? else { return list.pop().ok_or_else(empty) };
    let (position, length) = (position.to_index()?, list.len() as i64);
    match if position < 0 { position + length } else { position } {
        _ if length == 0 => Err(empty()),
        position if (0..length).contains(&position) => Ok(list.remove(position as usize)),
        _ => Err(error!(IndexError, "pop index out of range")),
    }
}
