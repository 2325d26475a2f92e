//! The methods of `set`. Unlike its operators, they take any iterable.

use std::rc::Rc;

use minipy_builtins::SetMethod;
use minipy_syntax::BinaryOp;

use crate::error::{Error, Result, error};
use crate::library::call::Call;
use crate::machine::Machine;
use crate::operations::{contains, to_set, update_set};
use crate::value::{Iter, Part, Set, Table, Value};

type Change = fn(&mut Machine, &Rc<Set>, &Value) -> Result<()>;

pub(super) fn call(machine: &mut Machine, method: SetMethod, set: &Rc<Set>, call: &Call) -> Result<Value> {
    let one = || call.one().map(std::slice::from_ref);
    match method {
        SetMethod::Add => set.add(call.one()?.clone()).map(|()| Value::None),
        SetMethod::Clear => call.none().map(|()| set.clear()).map(|()| Value::None),
        SetMethod::Copy => call.none().and_then(|()| set.table().copy()).map(Value::set),
        SetMethod::Difference => in_copy(machine, set, call.all()?, subtract),
        SetMethod::DifferenceUpdate => in_place(machine, set, call.all()?, subtract),
        SetMethod::Discard => discard(set, call.one()?).map(|_| Value::None),
        SetMethod::Intersection => intersection(machine, set, call.all()?).map(Value::set),
        SetMethod::IntersectionUpdate => {
            set.replace(intersection(machine, set, call.all()?)?);
            Ok(Value::None)
        }
        SetMethod::Isdisjoint => is_disjoint(machine, set, call.one()?),
        SetMethod::Issubset => Ok((common(machine, set, call.one()?)?.len() == set.len()).into()),
        SetMethod::Issuperset => {
            any_item(machine, call.one()?, |_, item| Ok(!set.contains(item)?)).map(|any| (!any).into())
        }
        SetMethod::Pop => call.none().and_then(|()| pop(set)),
        SetMethod::Remove => {
            let item = call.one()?;
            if discard(set, item)? { Ok(Value::None) } else { Err(Error::key(item)) }
        }
        SetMethod::SymmetricDifference => in_copy(machine, set, one()?, toggle),
        SetMethod::SymmetricDifferenceUpdate => in_place(machine, set, one()?, toggle),
        SetMethod::Union => in_copy(machine, set, call.all()?, update),
        SetMethod::Update => in_place(machine, set, call.all()?, update),
    }
}

fn in_place(machine: &mut Machine, set: &Rc<Set>, others: &[Value], change: Change) -> Result<Value> {
    others.iter().try_for_each(|other| change(machine, set, other)).map(|()| Value::None)
}

fn in_copy(machine: &mut Machine, set: &Set, others: &[Value], change: Change) -> Result<Value> {
    let copy = Set::new(set.table().copy()?);
    in_place(machine, &copy, others, change).map(|_| Value::Set(copy))
}

pub(in crate::library) fn update(machine: &mut Machine, set: &Rc<Set>, items: &Value) -> Result<()> {
    let mut items = Iter::new(items)?;
    while let Some(item) = items.next(machine)? {
        set.add(item)?;
    }
    Ok(())
}

fn subtract(machine: &mut Machine, set: &Rc<Set>, items: &Value) -> Result<()> {
    match items {
        Value::Set(other) => update_set(BinaryOp::Subtract, set, other),
        _ => any_item(machine, items, |_, item| set.remove(item).map(|_| false)).map(drop),
    }
}

/// Adds the items that are not there, and removes those that are.
fn toggle(machine: &mut Machine, set: &Rc<Set>, items: &Value) -> Result<()> {
    update_set(BinaryOp::BitXor, set, &to_set(machine, items)?)
}

fn intersection(machine: &mut Machine, set: &Rc<Set>, others: &[Value]) -> Result<Table<()>> {
    let Some((first, others)) = others.split_first() else { return set.table().copy() };
    let first = common(machine, set, first)?;
    others.iter().try_fold(first, |so_far, other| common(machine, &Set::new(so_far), other))
}

/// The items that are in both.
fn common(machine: &mut Machine, set: &Rc<Set>, other: &Value) -> Result<Table<()>> {
    let (set, items) = larger_first(set, other);
    let mut found = Table::default();
    any_item(machine, &items, |_, item| {
        let is_common = set.contains(item)?;
        if is_common {
            found.insert(item.clone(), ())?;
        }
        Ok(is_common && found.len() == set.len())
    })?;
    Ok(found)
}

fn is_disjoint(machine: &mut Machine, set: &Rc<Set>, other: &Value) -> Result<Value> {
    let (set, items) = larger_first(set, other);
    any_item(machine, &items, |_, item| set.contains(item)).map(|any| (!any).into())
}

pub(super) fn is_view_disjoint(machine: &mut Machine, view: &Value, other: &Value) -> Result<Value> {
    let is_set = matches!(other, Value::Set(_)) || matches!(other, Value::View(view) if view.part != Part::Values);
    let (searched, items) = if is_set && other.size() > view.size() { (other, view) } else { (view, other) };
    any_item(machine, items, |machine, item| contains(machine, searched, item)).map(|any| (!any).into())
}

/// The set to search, and the iterable to go through.
fn larger_first<'a>(set: &'a Rc<Set>, other: &'a Value) -> (&'a Set, Value) {
    match other {
        Value::Set(other) if other.len() > set.len() => (other, Value::Set(set.clone())),
        _ => (set, other.clone()),
    }
}

/// A set cannot be an item, but it is no error to look for one.
fn discard(set: &Set, item: &Value) -> Result<bool> {
    Ok(!matches!(item, Value::Set(_)) && set.remove(item)?.is_some())
}

fn pop(set: &Set) -> Result<Value> {
    let oldest = set.table().keys().next().cloned().ok_or_else(|| error!(KeyError, "pop from an empty set"))?;
    set.remove(&oldest)?;
    Ok(oldest)
}

/// Stops at the first item that passes the test.
fn any_item(
    machine: &mut Machine,
    items: &Value,
    mut test: impl FnMut(&mut Machine, &Value) -> Result<bool>,
) -> Result<bool> {
    let mut items = Iter::new(items)?;
    while let Some(item) = items.next(machine)? {
        if test(machine, &item)? {
            return Ok(true);
        }
    }
    Ok(false)
}
