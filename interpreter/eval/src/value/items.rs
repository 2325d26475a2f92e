//! What a list holds. While its items are all booleans, all small integers or all floats, they are packed.

use std::ops::Range;

use super::{Steps, Value};
use crate::error::Result;
use crate::limits::{allocate, make_room};

pub(crate) enum Items {
    Values(Vec<Value>),
    Ints(Vec<i64>),
    Floats(Vec<f64>),
    Bools(Vec<bool>),
}

/// The same code for each kind of vector. `$same` names the variant at hand.
macro_rules! each {
    ($items:expr, $vector:ident $(as $same:ident)? => $body:expr) => {
        match $items {
            Items::Values($vector) => { $(let $same = Items::Values;)? $body }
            Items::Ints($vector) => { $(let $same = Items::Ints;)? $body }
            Items::Floats($vector) => { $(let $same = Items::Floats;)? $body }
            Items::Bools($vector) => { $(let $same = Items::Bools;)? $body }
        }
    };
}

impl Items {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        each!(self, vector => vector.len())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub(crate) fn get(&self, position: usize) -> Option<Value> {
        each!(self, vector => vector.get(position).map(|item| widen(Clone::clone(item))))
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.len()).map(|position| self.get(position).unwrap_or_default())
    }

    /// The items that are not packed: only those can refer to something.
    #[inline]
    pub(crate) fn unpacked(&self) -> &[Value] {
        if let Self::Values(values) = self { values } else { &[] }
    }

    pub(crate) fn into_values(self) -> Result<Vec<Value>> {
        match self {
            Self::Values(values) => Ok(values),
            packed => gather(packed.iter()),
        }
    }

    /// Replaces an item that is there, and gives what is to be dropped.
    #[inline(always)]
    pub(super) fn set(&mut self, position: usize, item: Value) -> Result<Value> {
        match (&mut *self, &item) {
            (Self::Values(values), _) => return Ok(std::mem::replace(&mut values[position], item)),
            (Self::Ints(ints), Value::Int(n)) => ints[position] = *n,
            (Self::Floats(floats), Value::Float(x)) => floats[position] = x.get(),
            (Self::Bools(bools), Value::False | Value::True) => bools[position] = matches!(item, Value::True),
            _ => return Ok(std::mem::replace(&mut self.unpack()?[position], item)),
        }
        std::mem::forget(item);
        Ok(Value::None)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: Value) -> Result<()> {
        if let (Self::Ints(ints), &Value::Int(n)) = (&mut *self, &item) {
            std::mem::forget(item);
            return push(ints, n);
        }
        match (&mut *self, &item) {
            (Self::Values(values), _) if !values.is_empty() => return push(values, item),
            (Self::Floats(floats), Value::Float(x)) => push(floats, x.get())?,
            (Self::Bools(bools), Value::False | Value::True) => push(bools, matches!(item, Value::True))?,
            _ => return self.push_other_kind(item),
        }
        std::mem::forget(item);
        Ok(())
    }

    #[inline(never)]
    fn push_other_kind(&mut self, item: Value) -> Result<()> {
        match item {
            _ if !self.is_empty() => return push(self.unpack()?, item),
            Value::Int(_) => *self = Self::Ints(Vec::with_capacity(4)),
            Value::Float(_) => *self = Self::Floats(Vec::with_capacity(4)),
            Value::False | Value::True => *self = Self::Bools(Vec::with_capacity(8)),
            _ => return push(self.unpack()?, item),
        }
        self.push(item)
    }

    pub(super) fn insert(&mut self, position: usize, item: Value) -> Result<()> {
        self.push(item)?;
        each!(self, vector => vector[position..].rotate_right(1));
        Ok(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Value> {
        each!(self, vector => vector.pop().map(widen))
    }

    pub(super) fn remove(&mut self, position: usize) -> Value {
        each!(self, vector => widen(vector.remove(position)))
    }

    pub(crate) fn reverse(&mut self) {
        each!(self, vector => vector.reverse());
    }

    pub(crate) fn swap(&mut self, first: usize, second: usize) {
        each!(self, vector => vector.swap(first, second));
    }

    pub(crate) fn copy(&self) -> Result<Self> {
        each!(self, vector as same => join(vector, &[]).map(same))
    }

    pub(crate) fn repeat(&self, times: usize) -> Result<Self> {
        each!(self, vector as same => repeat(vector, times).map(same))
    }

    pub(crate) fn select(&self, steps: Steps) -> Result<Self> {
        each!(self, vector as same => match steps.contiguous() {
            Some(range) => join(&vector[range], &[]).map(same),
            None if let Some(range) = steps.backwards() => gather(vector[range].iter().rev().cloned()).map(same),
            None => gather(steps.positions().map(|position| Clone::clone(&vector[position]))).map(same),
        })
    }

    pub(super) fn delete(&mut self, steps: Steps) {
        let mut positions = 0..;
        each!(self, vector => match steps.contiguous() {
            Some(range) => drop(vector.drain(range)),
            None => vector.retain(|_| positions.next().is_some_and(|position| steps.position_of(position).is_none())),
        });
    }

    pub(crate) fn concat(&self, tail: &Self) -> Result<Self> {
        match (self, tail) {
            (Self::Values(head), Self::Values(tail)) => join(head, tail).map(Self::Values),
            (Self::Ints(head), Self::Ints(tail)) => join(head, tail).map(Self::Ints),
            _ => {
                let mut joined = self.copy()?;
                joined.splice(self.len()..self.len(), tail).map(|()| joined)
            }
        }
    }

    /// Puts `new` in the place of a range of items.
    pub(crate) fn splice(&mut self, range: Range<usize>, new: &Self) -> Result<()> {
        match (&mut *self, new) {
            (Self::Values(old), Self::Values(new)) => splice(old, range, new),
            (Self::Ints(old), Self::Ints(new)) => splice(old, range, new),
            (Self::Floats(old), Self::Floats(new)) => splice(old, range, new),
            (Self::Bools(old), Self::Bools(new)) => splice(old, range, new),
            (old, _) if new.is_empty() => each!(old, vector => splice(vector, range, &[])),
            (old, _) if old.len() == range.len() => new.copy().map(|copy| *old = copy),
            (old, _) => splice(old.unpack()?, range, &gather(new.iter())?),
        }
    }

    #[cold]
    fn unpack(&mut self) -> Result<&mut Vec<Value>> {
        match self {
            Self::Values(values) => Ok(values),
            _ => {
                *self = Self::Values(gather(self.iter())?);
                self.unpack()
            }
        }
    }
}

#[inline(always)]
fn widen(item: impl Into<Value>) -> Value {
    item.into()
}

#[inline(always)]
fn push<T>(vector: &mut Vec<T>, item: T) -> Result<()> {
    make_room(vector, 1)?;
    vector.push(item);
    Ok(())
}

fn gather<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut vector = allocate(items.len())?;
    vector.extend(items);
    Ok(vector)
}

#[inline]
fn join<T: Clone>(head: &[T], tail: &[T]) -> Result<Vec<T>> {
    let mut vector = allocate(head.len() + tail.len())?;
    vector.extend_from_slice(head);
    if !tail.is_empty() {
        vector.extend_from_slice(tail);
    }
    Ok(vector)
}

fn repeat<T: Clone>(items: &[T], times: usize) -> Result<Vec<T>> {
    let length = items.len().saturating_mul(times);
    let mut vector = allocate(length)?;
    match items {
        [only] => vector.resize(length, only.clone()),
        _ => vector.extend_from_slice(&items[..items.len().min(length)]),
    }
    while vector.len() < length {
        vector.extend_from_within(..vector.len().min(length - vector.len()));
    }
    Ok(vector)
}

fn splice<T: Clone>(vector: &mut Vec<T>, range: Range<usize>, new: &[T]) -> Result<()> {
    make_room(vector, new.len().saturating_sub(range.len()))?;
    if range.start == vector.len() {
        vector.extend_from_slice(new);
    } else if range.len() == new.len() {
        vector[range].clone_from_slice(new);
    } else {
        vector.splice(range, new.iter().cloned());
    }
    Ok(())
}

impl Default for Items {
    fn default() -> Self {
        Self::Values(Vec::new())
    }
}

impl<const N: usize> From<[Value; N]> for Items {
    #[inline(always)]
    fn from(values: [Value; N]) -> Self {
        match packed(&values) {
            Some(items) => {
                std::mem::forget(values);
                items
            }
            None => Self::Values(values.into()),
        }
    }
}

impl From<Vec<Value>> for Items {
    fn from(values: Vec<Value>) -> Self {
        packed(&values).unwrap_or(Self::Values(values))
    }
}

#[inline(always)]
fn packed(values: &[Value]) -> Option<Items> {
    let all = |is_same: fn(&Value) -> bool| values.iter().all(is_same);
    Some(match values.first()? {
        Value::Int(_) if all(|value| matches!(value, Value::Int(_))) => {
            Items::Ints(values.iter().map(|value| value.as_int().unwrap_or_default()).collect())
        }
        Value::Float(_) if all(|value| matches!(value, Value::Float(_))) => {
            Items::Floats(values.iter().map(|value| if let Value::Float(x) = value { x.get() } else { 0.0 }).collect())
        }
        Value::False | Value::True if all(|value| matches!(value, Value::False | Value::True)) => {
            Items::Bools(values.iter().map(|value| matches!(value, Value::True)).collect())
        }
        _ => return None,
    })
}
