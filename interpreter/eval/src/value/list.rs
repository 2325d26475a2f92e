//! Lists. A position given to a method that changes one must be in range.

use std::cell::{Ref, RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use super::{Items, Steps, Value};
use crate::error::Result;
use crate::memory::{self, Suspicion};

pub(crate) struct List {
    items: RefCell<Items>,
    suspicion: Suspicion,
}

struct LiveItems<'l> {
    list: &'l List,
    position: usize,
}

impl List {
    #[inline]
    pub(crate) fn new(items: Items) -> Rc<Self> {
        memory::count_allocation(size_of::<Self>());
        Rc::new(Self { items: RefCell::new(items), suspicion: Suspicion::default() })
    }

    /// Must not be held while the program's own code runs.
    #[inline(always)]
    pub(crate) fn items(&self) -> Ref<'_, Items> {
        self.items.borrow()
    }

    /// For reading, and for storing plain values: the collector is not told. It costs less than [`Self::items`].
    #[inline(always)]
    pub(crate) fn try_items(&self) -> Option<RefMut<'_, Items>> {
        self.items.try_borrow_mut().ok()
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.items().len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, position: usize) -> Option<Value> {
        if let Some(Items::Ints(ints)) = self.try_items().as_deref() {
            return ints.get(position).map(|&n| Value::Int(n));
        }
        self.items().get(position)
    }

    /// Its items, each as it is when its turn comes.
    #[inline(always)]
    pub(crate) fn live_items(&self) -> impl Iterator<Item = Value> {
        LiveItems { list: self, position: 0 }
    }

    #[inline(always)]
    pub(crate) fn set(self: &Rc<Self>, position: usize, item: Value) -> Result<()> {
        if let (Value::Int(n), Items::Ints(ints)) = (&item, &mut *self.items.borrow_mut()) {
            ints[position] = *n;
            std::mem::forget(item);
            return Ok(());
        }
        self.set_any(position, item)
    }

    #[inline(never)]
    fn set_any(self: &Rc<Self>, position: usize, item: Value) -> Result<()> {
        self.suspicion.before_storing(self, &item);
        let old = self.items.borrow_mut().set(position, item)?;
        old.discard();
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn push(self: &Rc<Self>, item: Value) -> Result<()> {
        if let (Value::Int(n), Items::Ints(ints)) = (&item, &mut *self.items.borrow_mut())
            && ints.len() < ints.capacity()
        {
            ints.push(*n);
            std::mem::forget(item);
            return Ok(());
        }
        self.push_any(item)
    }

    #[inline(never)]
    fn push_any(self: &Rc<Self>, item: Value) -> Result<()> {
        self.suspicion.before_storing(self, &item);
        self.items.borrow_mut().push(item)
    }

    pub(crate) fn insert(self: &Rc<Self>, position: usize, item: Value) -> Result<()> {
        self.suspicion.before_storing(self, &item);
        self.items.borrow_mut().insert(position, item)
    }

    pub(crate) fn extend(self: &Rc<Self>, items: &Items) -> Result<()> {
        self.splice(self.len()..self.len(), items)
    }

    pub(crate) fn splice(self: &Rc<Self>, range: Range<usize>, items: &Items) -> Result<()> {
        items.unpacked().iter().for_each(|item| self.suspicion.before_storing(self, item));
        self.items.borrow_mut().splice(range, items)
    }

    /// Puts in other items, and gives the old ones.
    pub(crate) fn replace(self: &Rc<Self>, items: Items) -> Items {
        items.unpacked().iter().for_each(|item| self.suspicion.before_storing(self, item));
        self.items.replace(items)
    }

    #[inline]
    pub(crate) fn pop(&self) -> Option<Value> {
        self.items.borrow_mut().pop()
    }

    pub(crate) fn remove(&self, position: usize) -> Value {
        self.items.borrow_mut().remove(position)
    }

    pub(crate) fn delete(&self, steps: Steps) {
        self.items.borrow_mut().delete(steps);
    }

    pub(crate) fn clear(&self) {
        self.items.take();
    }

    pub(crate) fn reverse(&self) {
        self.items.borrow_mut().reverse();
    }

    pub(crate) fn swap(&self, first: usize, second: usize) {
        self.items.borrow_mut().swap(first, second);
    }
}

impl Iterator for LiveItems<'_> {
    type Item = Value;

    #[inline(always)]
    fn next(&mut self) -> Option<Value> {
        self.position += 1;
        self.list.get(self.position - 1)
    }
}

impl Drop for List {
    #[inline]
    fn drop(&mut self) {
        if let Items::Values(values) = self.items.get_mut() {
            while let Some(value) = values.pop() {
                memory::release_value(value);
            }
        }
    }
}
