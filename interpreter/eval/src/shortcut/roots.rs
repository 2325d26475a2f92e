//! Putting a shortcut in front of an ordinary node.

use std::cell::Cell;

use super::operands::{Inner, Offset, Operand, Purpose, Row, Sequence, Slot, by_index, by_kind, by_path};
use super::plain::{self, Peek};
use super::{Path, Plain, Pure, nodes};
use crate::code::{Closure, Flow, Node, Stmt, Test};
use crate::place::{Address, overwrite};
use crate::rules::Frame;
use crate::value::Value;

/// A shortcut that has given up is likely to do so again, so it rests for this many turns.
const REST: u32 = 30;

pub(crate) fn before_expr(pure: &Pure, node: Node) -> Node {
    match pure {
        Pure::Binop(op, operands) => nodes::binop(*op, operands, node),
        Pure::Item(path, key) => nodes::item(path, key, node),
        _ => whole(pure, node),
    }
}

pub(crate) fn before_test(pure: &Pure, test: Test) -> Test {
    match pure {
        Pure::Compare(op, operands) => nodes::compare(*op, operands, test),
        Pure::Logical(op, operands) => nodes::logical(*op, operands, test),
        Pure::Is(path, constant, wanted) => nodes::is(path, constant.clone(), *wanted, test),
        _ => whole(pure, test),
    }
}

/// `variable = pure`
pub(crate) fn before_assign(variable: Address, pure: &Pure, statement: Stmt) -> Stmt {
    match (variable, pure) {
        (Address::Local(slot), Pure::Binop(op, operands)) => nodes::binop(*op, operands, Assign(slot, statement)),
        (Address::Local(slot), Pure::Item(path, key)) => nodes::item(path, key, Assign(slot, statement)),
        (Address::Local(slot), _) => whole(pure, Assign(slot, statement)),
        (Address::Global(slot), _) => {
            let value = Inner::of(pure);
            Stmt(in_front(statement.0, move |m| {
                value.get(m)?.replace(m.machine.globals.get_mut(slot)?.as_mut()?).map(|()| Flow::Next)
            }))
        }
        (Address::Shared(_), _) => statement,
    }
}

/// `path[key] = value`
pub(crate) fn before_assign_item(path: &Path, key: &Pure, value: &Pure, statement: Stmt) -> Stmt {
    by_path!(path => by_index!(key => by_kind!(value => Stmt(in_front(statement.0, #[inline(always)] move |m| {
        let (value, index) = (value.peek(m)?.plain(), key.peek(m)?.int()?);
        path.with(m, #[inline(always)] |list| plain::set_item(&m.machine.dialect, list, index, value))?;
        Some(Flow::Next)
    })))))
}

fn whole<P: Purpose>(pure: &Pure, purpose: P) -> P::Made {
    let inner = Inner::of(pure);
    purpose.make(move |m| inner.get(m))
}

fn in_front<T: 'static>(ordinary: Closure<T>, shortcut: impl Fn(&mut Frame) -> Option<T> + 'static) -> Closure<T> {
    let resting = Cell::new(0);
    Box::new(move |frame| {
        if resting.get() == 0 {
            if let Some(result) = shortcut(frame) {
                return Ok(result);
            }
            std::hint::cold_path();
            resting.set(REST);
        }
        resting.set(resting.get() - 1);
        ordinary(frame)
    })
}

impl Purpose for Node {
    type Made = Self;

    fn make(self, shortcut: impl Fn(&Frame) -> Option<Plain> + 'static) -> Self {
        Self(in_front(
            self.0,
            #[inline(always)]
            move |m| shortcut(m)?.to_value(),
        ))
    }
}

impl Purpose for Test {
    type Made = Self;

    fn make(self, shortcut: impl Fn(&Frame) -> Option<Plain> + 'static) -> Self {
        Self(in_front(
            self.0,
            #[inline(always)]
            move |m| shortcut(m)?.truth(),
        ))
    }
}

/// The slot that gets the value, and the ordinary statement.
struct Assign(usize, Stmt);

impl Purpose for Assign {
    type Made = Stmt;

    fn make(self, shortcut: impl Fn(&Frame) -> Option<Plain> + 'static) -> Stmt {
        let Self(slot, statement) = self;
        Stmt(in_front(
            statement.0,
            #[inline(always)]
            move |m| {
                let value = shortcut(m)?;
                match (value, m.slots.get_mut(slot)?) {
                    (Plain::Int(new), Some(Value::Int(old))) => *old = new,
                    (Plain::Float(new), Some(Value::Float(old))) => *old = new,
                    (_, old) => {
                        std::hint::cold_path();
                        overwrite(old, value.to_value()?);
                    }
                }
                Some(Flow::Next)
            },
        ))
    }
}
