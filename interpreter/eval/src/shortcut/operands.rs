//! The leaves of a shortcut. Each kind has its own type, so that reading it is compiled into its parent.

use minipy_syntax::BinaryOp;

use super::plain::{self, Peek};
use super::{Path, Plain, Pure, nodes};
use crate::place::Address;
use crate::rules::Frame;
use crate::value::{Float, Value};

pub(super) trait Operand: 'static {
    fn peek<'a>(&self, frame: &'a Frame) -> Option<impl Peek + use<'a, Self>>;
}

/// Something that lends a value, most often a sequence.
pub(super) trait Sequence: 'static {
    fn with<T>(&self, frame: &Frame, look: impl FnOnce(&Value) -> Option<T>) -> Option<T>;
}

pub(super) struct Slot(pub(super) usize);

pub(super) struct Inner(Box<Shortcut>);

type Shortcut = dyn Fn(&Frame) -> Option<Plain>;

/// `len(variable)`
pub(super) struct Length(pub(super) Slot);

/// `rows[row]`
pub(super) struct Row<S, K>(pub(super) S, pub(super) K);

/// `variable`, `variable + 1` or `variable - 1`, where only an index will do.
pub(super) struct Offset(Slot, i64);

/// `variable[offset]`
pub(super) struct Element(Slot, Offset);

impl Offset {
    pub(super) fn of(pure: &Pure) -> Option<Self> {
        match pure {
            &Pure::Variable(Address::Local(slot)) => Some(Self(Slot(slot), 0)),
            Pure::Binop(op @ (BinaryOp::Add | BinaryOp::Subtract), operands)
                if let [Pure::Variable(Address::Local(slot)), Pure::Const(Plain::Int(distance))] = **operands =>
            {
                // With so small a distance, a sum that wraps is out of range either way.
                let distance = i64::from(i32::try_from(distance).ok()?);
                Some(Self(Slot(slot), if *op == BinaryOp::Add { distance } else { -distance }))
            }
            _ => None,
        }
    }
}

impl Element {
    pub(super) fn of(pure: &Pure) -> Option<Self> {
        let Pure::Item(path, key) = pure else { return None };
        let Path { variable: Address::Local(slot), row: None } = **path else { return None };
        Some(Self(Slot(slot), Offset::of(key)?))
    }
}

impl Operand for Offset {
    #[inline(always)]
    fn peek<'a>(&self, frame: &'a Frame) -> Option<impl Peek + use<'a>> {
        Some(Plain::Int(self.0.peek(frame)?.int()?.wrapping_add(self.1)))
    }
}

impl Operand for Element {
    #[inline(always)]
    fn peek<'a>(&self, frame: &'a Frame) -> Option<impl Peek + use<'a>> {
        let index = self.1.peek(frame)?.int()?;
        plain::item(frame, frame.slots.get(self.0.0)?.as_ref()?, index)
    }
}

impl Operand for i64 {
    #[inline(always)]
    fn peek<'a>(&self, _: &'a Frame) -> Option<impl Peek + use<'a>> {
        Some(Plain::Int(*self))
    }
}

impl Operand for Float {
    #[inline(always)]
    fn peek<'a>(&self, _: &'a Frame) -> Option<impl Peek + use<'a>> {
        Some(Plain::Float(*self))
    }
}

impl Operand for Length {
    #[inline(always)]
    fn peek<'a>(&self, frame: &'a Frame) -> Option<impl Peek + use<'a>> {
        self.0.with(frame, plain::length)
    }
}

impl Operand for Slot {
    #[inline(always)]
    fn peek<'a>(&self, frame: &'a Frame) -> Option<impl Peek + use<'a>> {
        frame.slots.get(self.0)
    }
}

impl Operand for Inner {
    #[inline(always)]
    fn peek<'a>(&self, frame: &'a Frame) -> Option<impl Peek + use<'a>> {
        Some(self.get(frame))
    }
}

impl Inner {
    pub(super) fn of(pure: &Pure) -> Self {
        nodes::build(pure, AsInner)
    }

    #[inline(always)]
    pub(super) fn get(&self, frame: &Frame) -> Option<Plain> {
        (self.0)(frame)
    }
}

/// What is made of a shortcut: an operand of another, or the front of a node.
pub(super) trait Purpose {
    type Made;

    fn make(self, shortcut: impl Fn(&Frame) -> Option<Plain> + 'static) -> Self::Made;
}

struct AsInner;

impl Purpose for AsInner {
    type Made = Inner;

    fn make(self, shortcut: impl Fn(&Frame) -> Option<Plain> + 'static) -> Inner {
        Inner(Box::new(shortcut))
    }
}

impl Sequence for Slot {
    #[inline(always)]
    fn with<T>(&self, frame: &Frame, look: impl FnOnce(&Value) -> Option<T>) -> Option<T> {
        look(frame.slots.get(self.0)?.as_ref()?)
    }
}

impl Sequence for Address {
    #[inline(always)]
    fn with<T>(&self, frame: &Frame, look: impl FnOnce(&Value) -> Option<T>) -> Option<T> {
        let shared;
        let content = match *self {
            Self::Global(slot) => frame.machine.globals.get(slot)?,
            Self::Local(slot) => frame.slots.get(slot)?,
            Self::Shared(index) => {
                shared = frame.shared.get(index)?.try_content()?;
                &*shared
            }
        };
        look(content.as_ref()?)
    }
}

impl<S: Sequence, K: Operand> Sequence for Row<S, K> {
    #[inline(always)]
    fn with<T>(&self, frame: &Frame, look: impl FnOnce(&Value) -> Option<T>) -> Option<T> {
        let row = self.1.peek(frame)?.int()?;
        self.0.with(
            frame,
            #[inline(always)]
            |rows| plain::in_row(&frame.machine.dialect, rows, row, look),
        )
    }
}

/// `$name` goes from a [`Pure`] to an [`Operand`]: a slot, one of the listed kinds of constant, or an [`Inner`].
macro_rules! by_kind {
    ($name:ident $(, $constant:pat_param)* => $body:expr) => {
        match *$name {
            Pure::Variable(Address::Local(slot)) => {
                let $name = Slot(slot);
                $body
            }
            $(Pure::Const($constant) => $body,)*
            _ => {
                let $name = Inner::of($name);
                $body
            }
        }
    };
}

/// As [`by_kind`], with a case for an [`Element`].
macro_rules! by_value {
    ($name:ident $(, $constant:pat_param)* => $body:expr) => {
        match Element::of($name) {
            Some($name) => $body,
            None => by_kind!($name $(, $constant)* => $body),
        }
    };
}

/// `$name` goes from a [`Pure`] to an [`Operand`] that is an index.
macro_rules! by_index {
    ($name:ident => $body:expr) => {
        match (Offset::of($name), $name) {
            (Some($name), _) => $body,
            (None, &Pure::Const(Plain::Int($name))) => $body,
            (None, other) => {
                let $name = Inner::of(other);
                $body
            }
        }
    };
}

/// `$name` goes from a [`Path`] to a [`Sequence`].
macro_rules! by_path {
    ($name:ident => $body:expr) => {
        match ($name.variable, &$name.row) {
            (Address::Local(slot), None) => {
                let $name = Slot(slot);
                $body
            }
            ($name, None) => $body,
            (Address::Local(slot), Some(row)) if let Some(row) = Offset::of(row) => {
                let $name = Row(Slot(slot), row);
                $body
            }
            (Address::Local(slot), Some(Pure::Const(Plain::Int(row)))) => {
                let $name = Row(Slot(slot), *row);
                $body
            }
            (rows, Some(row)) => {
                let $name = Row(rows, Inner::of(row));
                $body
            }
        }
    };
}

pub(super) use {by_index, by_kind, by_path, by_value};
