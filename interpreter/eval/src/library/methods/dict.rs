use std::rc::Rc;

use minipy_builtins::DictMethod;

use crate::error::{Error, Result, error};
use crate::library::call::Call;
use crate::machine::Machine;
use crate::value::{Dict, Iter, Part, Table, Value, View};

pub(super) fn call(machine: &mut Machine, method: DictMethod, dict: &Rc<Dict>, call: &Call) -> Result<Value> {
    let view = |part| call.none().map(|()| View { dict: dict.clone(), part }.into());
    match method {
        DictMethod::Clear => call.none().map(|()| dict.clear()).map(|()| Value::None),
        DictMethod::Copy => call.none().and_then(|()| dict.table().copy()).map(Value::dict),
        DictMethod::Fromkeys => from_keys(machine, call),
        DictMethod::Get => {
            let ([key], [default]) = call.unpack()?;
            Ok(dict.get(key)?.or_else(|| default.cloned()).unwrap_or_default())
        }
        DictMethod::Items => view(Part::Items),
        DictMethod::Keys => view(Part::Keys),
        DictMethod::Pop => pop(dict, call),
        DictMethod::Popitem => call.none().and_then(|()| pop_item(dict)),
        DictMethod::Setdefault => set_default(dict, call),
        DictMethod::Update => update(machine, dict, call).map(|()| Value::None),
        DictMethod::Values => view(Part::Values),
    }
}

/// Adds the entries of the only positional argument, then the keywords.
pub(in crate::library) fn update(machine: &mut Machine, dict: &Rc<Dict>, call: &Call) -> Result<()> {
    match call.arguments.positional {
        [] => {}
        [entries] => merge(machine, dict, entries)?,
        _ => return Err(call.expected(0, 1)),
    }
    call.arguments.keywords.iter().try_for_each(|(name, value)| dict.insert(Value::Str(name.clone()), value.clone()))
}

fn merge(machine: &mut Machine, dict: &Rc<Dict>, entries: &Value) -> Result<()> {
    match entries {
        Value::Dict(other) if Rc::ptr_eq(dict, other) => Ok(()),
        Value::Dict(other) => other.table().iter().try_for_each(|(key, value)| dict.insert(key.clone(), value.clone())),
        _ => {
            let (mut entries, mut place) = (Iter::new(entries)?, 0);
            while let Some(entry) = entries.next(machine)? {
                let (key, value) = pair(machine, &entry, place)?;
                dict.insert(key, value)?;
                place += 1;
            }
            Ok(())
        }
    }
}

fn pair(machine: &mut Machine, entry: &Value, place: usize) -> Result<(Value, Value)> {
    const ELEMENT: &str = "dictionary update sequence element";
    let parts = match entry {
        Value::Tuple(pair) if pair.len() == 2 => return Ok((pair[0].clone(), pair[1].clone())),
        _ if Iter::of(entry).is_some() => machine.collect(entry)?,
        _ => return Err(error!(TypeError, "cannot convert {ELEMENT} #{place} to a sequence")),
    };
    let pair = parts.get(0).zip(parts.get(1)).filter(|_| parts.len() == 2);
    pair.ok_or_else(|| error!(ValueError, "{ELEMENT} #{place} has length {}; 2 is required", parts.len()))
}

pub(super) fn from_keys(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([keys], [value]) = call.unpack()?;
    let (mut keys, mut table) = (Iter::new(keys)?, Table::default());
    while let Some(key) = keys.next(machine)? {
        table.insert(key, value.cloned().unwrap_or_default())?;
    }
    Ok(Value::dict(table))
}

fn pop(dict: &Dict, call: &Call) -> Result<Value> {
    let ([key], [default]) = call.unpack()?;
    // An empty dictionary does not even hash the key.
    let entry = if dict.len() == 0 { None } else { dict.remove(key)? };
    entry.map(|(_, value)| value).or_else(|| default.cloned()).ok_or_else(|| Error::key(key))
}

fn pop_item(dict: &Dict) -> Result<Value> {
    let newest = dict.table().iter().next_back().map(|(key, value)| [key.clone(), value.clone()]);
    let entry = newest.ok_or_else(|| error!(KeyError, "popitem(): dictionary is empty"))?;
    dict.remove(&entry[0])?;
    Ok(Value::tuple(entry))
}

fn set_default(dict: &Rc<Dict>, call: &Call) -> Result<Value> {
    let ([key], [default]) = call.unpack()?;
    if let Some(value) = dict.get(key)? {
        return Ok(value);
    }
    let value = default.cloned().unwrap_or_default();
    dict.insert(key.clone(), value.clone())?;
    Ok(value)
}
