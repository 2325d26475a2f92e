//! The built-in functions, and the types when they are called.

mod aggregates;
mod console;
mod conversions;
mod lazy;
mod numbers;
mod reversed;
mod types;
mod zip;

use minipy_builtins::Builtin;

pub(super) use self::conversions::to_int;
use super::call::Call;
use super::format::format_value;
use super::methods::{update_dict, update_set};
use super::sort::sorted;
use crate::error::Result;
use crate::machine::Machine;
use crate::operations::{length, repr};
use crate::value::{Dict, Set, Table, Value};

pub(super) fn call(machine: &mut Machine, builtin: Builtin, call: &Call) -> Result<Value> {
    match builtin {
        Builtin::Abs => numbers::abs(call.one()?),
        Builtin::All => aggregates::has_truth(machine, call.one()?, false).map(|found| Value::from(!found)),
        Builtin::Any => aggregates::has_truth(machine, call.one()?, true).map(Value::from),
        Builtin::Bin => numbers::in_base(call.one()?, 1, "#b"),
        Builtin::Bool => call.unpack().map(|([], [value])| value.is_some_and(Value::is_true).into()),
        Builtin::Chr => conversions::chr(call.one()?),
        Builtin::Dict => dict(machine, call),
        Builtin::Divmod => call.unpack().and_then(|([x, y], [])| numbers::divmod(x, y)),
        Builtin::Enumerate => lazy::enumerate(call),
        Builtin::Filter => lazy::filter(call),
        Builtin::Float => conversions::float(machine, call),
        Builtin::Format => format(call),
        Builtin::Hex => numbers::in_base(call.one()?, 4, "#x"),
        Builtin::Input => console::input(machine, call),
        Builtin::Int => conversions::int(call),
        Builtin::Isinstance => types::isinstance(call),
        Builtin::Iter => lazy::iter(call),
        Builtin::Len => length(call.one()?).map(Value::from),
        Builtin::List => list(machine, call),
        Builtin::Map => lazy::map(call),
        Builtin::Max => aggregates::extreme::<true>(machine, call),
        Builtin::Min => aggregates::extreme::<false>(machine, call),
        Builtin::Next => lazy::next(machine, call),
        Builtin::Oct => numbers::in_base(call.one()?, 3, "#o"),
        Builtin::Ord => conversions::ord(call.one()?),
        Builtin::Pow => numbers::pow(call),
        Builtin::Print => console::print(machine, call),
        Builtin::Range => conversions::range(call),
        Builtin::Repr => repr(call.one()?).map(Value::from),
        Builtin::Reversed => call.unpack().and_then(|([items], [])| reversed::reversed(items)),
        Builtin::Round => numbers::round(call),
        Builtin::Set => set(machine, call),
        Builtin::Sorted => sorted(machine, call),
        Builtin::Str => conversions::str(call),
        Builtin::Sum => aggregates::sum(machine, call),
        Builtin::Tuple => tuple(machine, call),
        Builtin::Type => types::type_of(call),
        Builtin::Zip => lazy::zip(call),
    }
}

fn format(call: &Call) -> Result<Value> {
    let ([value], [spec]) = call.unpack()?;
    let mut text = String::new();
    format_value(&mut text, value, spec.map_or(Ok(""), |spec| call.text("argument 2", spec))?)?;
    Ok(text.into())
}

fn list(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([], [items]) = call.unpack()?;
    items.map_or_else(|| Ok(Default::default()), |items| machine.collect(items)).map(Value::list)
}

fn tuple(machine: &mut Machine, call: &Call) -> Result<Value> {
    match call.unpack()? {
        ([], [None]) => Ok(Value::tuple(Vec::new())),
        ([], [Some(tuple @ Value::Tuple(_))]) if tuple.as_vector().is_none() => Ok(tuple.clone()),
        ([], [Some(items)]) => machine.collect(items)?.into_values().map(Value::tuple),
    }
}

fn set(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([], [items]) = call.unpack()?;
    let set = Set::new(Table::default());
    items.map_or(Ok(()), |items| update_set(machine, &set, items))?;
    Ok(Value::Set(set))
}

fn dict(machine: &mut Machine, call: &Call) -> Result<Value> {
    let dict = Dict::new(Table::default());
    update_dict(machine, &dict, call)?;
    Ok(Value::Dict(dict))
}
