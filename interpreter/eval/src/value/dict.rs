//! Dictionaries, their views, and sets.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::{Table, Value};
use crate::error::Result;
use crate::memory::{self, Suspicion};

pub(crate) type Dict = Keyed<Value>;
pub(crate) type Set = Keyed<()>;

/// A [`Table`] that is shared and can change.
pub(crate) struct Keyed<V: 'static> {
    table: RefCell<Table<V>>,
    suspicion: Suspicion,
}

pub(crate) struct View {
    pub(crate) dict: Rc<Dict>,
    pub(crate) part: Part,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Keys,
    Values,
    Items,
}

impl<V> Keyed<V> {
    pub(crate) fn new(table: Table<V>) -> Rc<Self> {
        memory::count_allocation(size_of::<Self>());
        Rc::new(Self { table: RefCell::new(table), suspicion: Suspicion::default() })
    }

    /// Must not be held while the program's own code runs.
    #[inline(always)]
    pub(crate) fn table(&self) -> Ref<'_, Table<V>> {
        self.table.borrow()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.table().len()
    }

    #[inline(always)]
    pub(crate) fn contains(&self, key: &Value) -> Result<bool> {
        self.table().contains(key)
    }

    pub(crate) fn remove(&self, key: &Value) -> Result<Option<(Value, V)>> {
        self.table.borrow_mut().remove(key)
    }

    pub(crate) fn clear(&self) {
        self.table.take();
    }
}

impl Dict {
    #[inline(always)]
    pub(crate) fn get(&self, key: &Value) -> Result<Option<Value>> {
        Ok(self.table().get(key)?.cloned())
    }

    /// Inserts under a key that is likely to be there.
    pub(crate) fn replace(self: &Rc<Self>, key: &Value, value: Value) -> Result<()> {
        if value.is_plain()
            && let Some(old) = self.table.borrow_mut().get_mut(key)?.filter(|old| old.is_plain())
        {
            std::mem::forget(std::mem::replace(old, value));
            return Ok(());
        }
        self.insert(key.clone(), value)
    }

    pub(crate) fn insert(self: &Rc<Self>, key: Value, value: Value) -> Result<()> {
        self.suspicion.before_storing(self, &key);
        self.suspicion.before_storing(self, &value);
        let old = self.table.borrow_mut().insert(key, value)?;
        old.unwrap_or_default().discard();
        Ok(())
    }
}

impl Set {
    pub(crate) fn add(self: &Rc<Self>, item: Value) -> Result<()> {
        self.suspicion.before_storing(self, &item);
        self.table.borrow_mut().insert(item, ()).map(drop)
    }

    pub(crate) fn replace(self: &Rc<Self>, table: Table<()>) {
        table.keys().for_each(|item| self.suspicion.before_storing(self, item));
        self.table.replace(table);
    }
}

impl<V> Drop for Keyed<V> {
    fn drop(&mut self) {
        memory::release(self.table.take());
    }
}

impl Part {
    #[inline]
    pub(crate) fn of(self, key: &Value, value: &Value) -> Value {
        match self {
            Self::Keys => key.clone(),
            Self::Values => value.clone(),
            Self::Items => Value::tuple([key.clone(), value.clone()]),
        }
    }
}

impl From<View> for Value {
    fn from(view: View) -> Self {
        Self::View(Rc::new(view))
    }
}
