//! `|`, `&`, `-` and `^` on sets and on what behaves like them.

use std::rc::Rc;

use minipy_syntax::BinaryOp;

use crate::error::Result;
use crate::machine::Machine;
use crate::value::{Dict, Iter, Part, Set, Table, Value};

pub(super) fn is_set_operator(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::BitOr | BinaryOp::BitAnd | BinaryOp::Subtract | BinaryOp::BitXor)
}

/// A set, or the keys or items of a dictionary.
pub(super) fn is_set_like(value: &Value) -> bool {
    matches!(value, Value::Set(_)) || is_set_like_view(value)
}

fn is_set_like_view(value: &Value) -> bool {
    matches!(value, Value::View(view) if view.part != Part::Values)
}

pub(super) fn is_for_views(op: BinaryOp, left: &Value, right: &Value) -> bool {
    (is_set_like_view(left) || is_set_like_view(right)) && is_set_operator(op)
}

/// `op` is one of the four.
pub(super) fn combine(op: BinaryOp, left: &Table<()>, right: &Table<()>) -> Result<Table<()>> {
    let mut result = if op == BinaryOp::BitOr { left.copy()? } else { Table::default() };
    let mut take = |from: &Table<()>, other: &Table<()>, is_in_other: bool| -> Result<()> {
        for item in from.keys() {
            if other.contains(item)? == is_in_other {
                result.insert(item.clone(), ())?;
            }
        }
        Ok(())
    };
    match op {
        BinaryOp::BitAnd => take(left, right, true)?,
        BinaryOp::Subtract => take(left, right, false)?,
        BinaryOp::BitXor => take(left, right, false).and_then(|()| take(right, left, false))?,
        _ => result.insert_all(right)?,
    }
    Ok(result)
}

/// `set op= other`, in a time that depends on `other` alone, unless it is `&`.
pub(crate) fn update_set(op: BinaryOp, set: &Rc<Set>, other: &Rc<Set>) -> Result<()> {
    if op == BinaryOp::BitAnd || Rc::ptr_eq(set, other) {
        let result = combine(op, &set.table(), &other.table())?;
        set.replace(result);
        return Ok(());
    }
    for item in other.table().keys() {
        let was_removed = op != BinaryOp::BitOr && set.remove(item)?.is_some();
        if !was_removed && op != BinaryOp::Subtract {
            set.add(item.clone())?;
        }
    }
    Ok(())
}

/// The set itself, or a new one of the items.
pub(crate) fn to_set(machine: &mut Machine, iterable: &Value) -> Result<Rc<Set>> {
    if let Value::Set(set) = iterable {
        return Ok(set.clone());
    }
    let (mut iter, mut table) = (Iter::new(iterable)?, Table::default());
    while let Some(item) = iter.next(machine)? {
        table.insert(item, ())?;
    }
    Ok(Set::new(table))
}

/// A view goes with any iterable.
pub(super) fn combine_views(machine: &mut Machine, op: BinaryOp, left: &Value, right: &Value) -> Result<Value> {
    if op == BinaryOp::BitAnd {
        let (view, other) = if is_set_like_view(left) { (left, right) } else { (right, left) };
        let (mut items, mut common) = (Iter::new(other)?, Table::default());
        while let Some(item) = items.next(machine)? {
            if super::contains(machine, view, &item)? {
                common.insert(item, ())?;
            }
        }
        return Ok(Value::set(common));
    }
    let (left, right) = (to_set(machine, left)?, to_set(machine, right)?);
    combine(op, &left.table(), &right.table()).map(Value::set)
}

/// `left | right`
pub(super) fn merge(left: &Dict, right: &Dict) -> Result<Value> {
    let mut merged = left.table().copy()?;
    merged.insert_all(&right.table())?;
    Ok(Value::dict(merged))
}
