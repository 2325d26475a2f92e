//! The values that own nothing, and the common cases of the operations on them.
//!
//! Here `cold_path` does not mean rare: it only has the compiler test for the commonest case first.

use std::hint::cold_path;

use minipy_syntax::{BinaryOp, CompareOp, Dialect};

use crate::operations::{quick_on_floats, quick_on_ints, satisfies, small_ints};
use crate::rules::Frame;
use crate::value::{Float, Items, List, Value};

/// Like [`Value`], it travels in two registers.
#[derive(Clone, Copy)]
pub(crate) enum Plain {
    /// The shortcut gives up.
    Miss,
    False,
    True,
    Int(i64),
    Float(Float),
    /// A string of one character, as its code.
    Char(i64),
}

/// A [`Plain`], or a value that may be one.
pub(super) trait Peek: Copy {
    fn int(self) -> Option<i64>;

    fn float(self) -> Option<f64>;

    fn plain(self) -> Plain;

    #[inline(always)]
    fn number(self) -> Option<f64> {
        self.float().or_else(|| self.int().map(|n| n as f64))
    }
}

impl Peek for Plain {
    #[inline(always)]
    fn int(self) -> Option<i64> {
        if let Self::Int(n) = self { Some(n) } else { None }
    }

    #[inline(always)]
    fn float(self) -> Option<f64> {
        if let Self::Float(x) = self { Some(x.get()) } else { None }
    }

    #[inline(always)]
    fn plain(self) -> Plain {
        self
    }
}

impl Peek for Option<Plain> {
    #[inline(always)]
    fn int(self) -> Option<i64> {
        if let Some(Plain::Int(n)) = self { Some(n) } else { None }
    }

    #[inline(always)]
    fn float(self) -> Option<f64> {
        if let Some(Plain::Float(x)) = self { Some(x.get()) } else { None }
    }

    #[inline(always)]
    fn plain(self) -> Plain {
        self.unwrap_or(Plain::Miss)
    }
}

impl Peek for &Option<Value> {
    #[inline(always)]
    fn int(self) -> Option<i64> {
        if let Some(Value::Int(n)) = self { Some(*n) } else { None }
    }

    #[inline(always)]
    fn float(self) -> Option<f64> {
        if let Some(Value::Float(x)) = self { Some(x.get()) } else { None }
    }

    #[inline(always)]
    fn plain(self) -> Plain {
        self.as_ref().map_or(Plain::Miss, Plain::of)
    }
}

impl Plain {
    #[inline(always)]
    pub(crate) fn of(value: &Value) -> Self {
        if let Value::Int(n) = value {
            return Self::Int(*n);
        }
        cold_path();
        match value {
            Value::Float(x) => Self::Float(*x),
            Value::False => Self::False,
            Value::True => Self::True,
            Value::Str(text) => text.only_char().map_or(Self::Miss, Self::from),
            _ => Self::Miss,
        }
    }

    /// A character is left to the rules, since its string is not free to make.
    #[inline(always)]
    pub(super) fn to_value(self) -> Option<Value> {
        if let Self::Int(n) = self {
            return Some(Value::Int(n));
        }
        cold_path();
        match self {
            Self::Float(x) => Some(Value::Float(x)),
            Self::False => Some(Value::False),
            Self::True => Some(Value::True),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn truth(self) -> Option<bool> {
        match self {
            Self::False => Some(false),
            Self::True => Some(true),
            Self::Int(n) => Some(n != 0),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn code(self) -> Option<i64> {
        if let Self::Char(code) = self { Some(code) } else { None }
    }

    /// Overwrites a value that owns nothing.
    #[inline(always)]
    pub(super) fn replace(self, old: &mut Value) -> Option<()> {
        match (self, &mut *old) {
            (Self::Int(new), Value::Int(old)) => *old = new,
            (Self::Float(new), Value::Float(old)) => *old = new,
            (_, old) if old.is_plain() => std::mem::forget(std::mem::replace(old, self.to_value()?)),
            _ => return None,
        }
        Some(())
    }
}

impl From<bool> for Plain {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl From<char> for Plain {
    #[inline(always)]
    fn from(character: char) -> Self {
        Self::Char(u32::from(character).into())
    }
}

impl From<f64> for Plain {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self::Float(Float::new(x))
    }
}

#[inline(always)]
pub(super) fn binop(dialect: &Dialect, op: BinaryOp, left: impl Peek, right: impl Peek) -> Option<Plain> {
    let result = match (left.int(), right.int()) {
        (Some(a), Some(b)) => match quick_on_ints(op, a, b) {
            None if matches!(op, BinaryOp::FloorDivide | BinaryOp::Modulo) && *dialect == Dialect::Python => {
                small_ints(op, a, b)?
            }
            result => result?,
        },
        _ => {
            cold_path();
            quick_on_floats(op, left.number()?, right.number()?)?
        }
    };
    match *std::mem::ManuallyDrop::new(result) {
        Value::Int(n) => Some(Plain::Int(n)),
        Value::Float(x) => Some(Plain::Float(x)),
        _ => None,
    }
}

#[inline(always)]
pub(super) fn compare(op: CompareOp, left: impl Peek, right: impl Peek) -> Option<Plain> {
    if let (Some(a), Some(b)) = (left.int(), right.int()) {
        return Some(satisfies(op, a, b).into());
    }
    let exact = |n: i64| i32::try_from(n).ok().map(f64::from);
    Some(Plain::from(match (left.plain(), right.plain()) {
        (Plain::Char(a), Plain::Char(b)) => satisfies(op, a, b),
        (Plain::Float(a), Plain::Float(b)) => satisfies(op, a.get(), b.get()),
        (Plain::Float(a), Plain::Int(b)) => satisfies(op, a.get(), exact(b)?),
        _ => return None,
    }))
}

/// The position that an index means. It may be too large.
#[inline(always)]
fn position(dialect: &Dialect, index: i64, length: usize) -> usize {
    if index >= 0 {
        return index as usize;
    }
    cold_path();
    if *dialect == Dialect::Python { length.wrapping_add(index as usize) } else { usize::MAX }
}

#[inline(always)]
fn at<'a, T>(dialect: &Dialect, items: &'a [T], index: i64) -> Option<&'a T> {
    items.get(position(dialect, index, items.len()))
}

#[inline(always)]
pub(super) fn item(frame: &Frame, sequence: &Value, index: i64) -> Option<Plain> {
    if let Value::List(list) = sequence
        && let Some(item) = packed_item(list, index as usize)
    {
        return Some(item);
    }
    any_item(frame, sequence, index)
}

#[inline(always)]
fn packed_item(list: &List, position: usize) -> Option<Plain> {
    match &*list.try_items()? {
        Items::Ints(ints) => ints.get(position).map(|&n| Plain::Int(n)),
        other => {
            cold_path();
            if let Items::Floats(floats) = other { floats.get(position).map(|&x| x.into()) } else { None }
        }
    }
}

#[inline(never)]
fn any_item(frame: &Frame, sequence: &Value, index: i64) -> Option<Plain> {
    let dialect = &frame.machine.dialect;
    match sequence {
        Value::Tuple(tuple) => at(dialect, tuple, index).map(Plain::of),
        Value::List(list) => match &*list.try_items()? {
            Items::Values(values) => at(dialect, values, index).map(Plain::of),
            Items::Ints(ints) => at(dialect, ints, index).map(|&n| Plain::Int(n)),
            Items::Floats(floats) => at(dialect, floats, index).map(|&x| x.into()),
            Items::Bools(bools) => at(dialect, bools, index).map(|&truth| truth.into()),
        },
        Value::Str(text) if *dialect == Dialect::Python => {
            text.known_char_at(position(dialect, index, text.char_count())).map(Plain::from)
        }
        _ => None,
    }
}

#[inline(always)]
pub(super) fn length(sequence: &Value) -> Option<Plain> {
    let length = match sequence {
        Value::List(list) => list.try_items()?.len(),
        Value::Str(text) => text.char_count(),
        _ => sequence.size()?,
    };
    Some(Plain::Int(length as i64))
}

/// Looks at an item of a list or a tuple.
#[inline(always)]
pub(super) fn in_row<T>(
    dialect: &Dialect,
    rows: &Value,
    row: i64,
    look: impl FnOnce(&Value) -> Option<T>,
) -> Option<T> {
    let Value::List(rows) = rows else {
        cold_path();
        return if let Value::Tuple(rows) = rows { look(at(dialect, rows, row)?) } else { None };
    };
    look(at(dialect, rows.try_items()?.unpacked(), row)?)
}

#[inline(always)]
pub(super) fn set_item(dialect: &Dialect, list: &Value, index: i64, item: Plain) -> Option<()> {
    let Value::List(list) = list else { return None };
    let mut items = list.try_items()?;
    let position = position(dialect, index, items.len());
    match &mut *items {
        Items::Ints(ints) => *ints.get_mut(position)? = item.int()?,
        Items::Floats(floats) => *floats.get_mut(position)? = item.float()?,
        Items::Bools(bools) if matches!(item, Plain::False | Plain::True) => {
            *bools.get_mut(position)? = item.truth()?
        }
        Items::Bools(_) => return None,
        Items::Values(values) => item.replace(values.get_mut(position)?)?,
    }
    Some(())
}
