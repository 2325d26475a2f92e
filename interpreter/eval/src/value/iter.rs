//! Going through the items of a value.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Dict, Part, Steps, Table, Value};
use crate::error::{Result, error};
use crate::limits::is_stack_full;
use crate::machine::Machine;
use crate::memory::{self, Tracer};

/// A place in an iterable.
pub(crate) struct Iter {
    /// None once the end is reached, so that it stays reached.
    source: Value,
    /// For a string, in bytes.
    position: usize,
    /// The size that a dictionary or a set must keep.
    size: usize,
    /// How many keys a dictionary has given.
    given: usize,
    /// What is left of a range of small integers.
    counting: Steps,
}

/// Something that gives items one by one. [`Value::iterator`] makes a value of it.
pub(crate) trait Source {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>>;

    fn type_name(&self) -> &'static str;

    /// Shows the collector each value that it owns, once.
    fn trace(&self, tracer: &mut Tracer);
}

/// An iterator that a program can hold.
pub(crate) struct SharedIter {
    pub(crate) type_name: &'static str,
    source: RefCell<Option<Box<dyn Source>>>,
}

impl Iter {
    #[inline]
    pub(crate) fn new(iterable: &Value) -> Result<Self> {
        Self::of(iterable).ok_or_else(|| error!(TypeError, "'{}' object is not iterable", iterable.type_name()))
    }

    /// `None` if the value is not iterable.
    #[inline]
    pub(crate) fn of(iterable: &Value) -> Option<Self> {
        let (counting, size) = match iterable {
            Value::Range(range) => (range.steps.unwrap_or_default(), 0),
            Value::Iterator(_) => (Steps::default(), 0),
            _ => (Steps::default(), iterable.size()?),
        };
        Some(Self { source: iterable.clone(), position: counting.count, size, given: 0, counting })
    }

    #[inline]
    pub(crate) fn counting(counting: Steps) -> Self {
        Self { source: Value::None, position: 0, size: 0, given: 0, counting }
    }

    /// Also answers the alarm.
    #[inline(always)]
    pub(crate) fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        machine.tick()?;
        if let Steps { start, step, count: count @ 1.. } = self.counting {
            (self.counting.start, self.counting.count) = (start.wrapping_add(step), count - 1);
            return Ok(Some(Value::Int(start)));
        }
        if let Value::List(list) = &self.source
            && let Some(item) = list.get(self.position)
        {
            self.position += 1;
            return Ok(Some(item));
        }
        self.next_of_any(machine)
    }

    #[inline(never)]
    fn next_of_any(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        let position = self.position;
        let found = match &self.source {
            Value::Iterator(iterator) => return iterator.next(machine),
            Value::Tuple(tuple) => tuple.get(position).map(|item| (position + 1, item.clone())),
            Value::Range(range) => range.get(position).map(|item| (position + 1, item)),
            Value::Str(text) => text[position..].chars().next().map(|c| (position + c.len_utf8(), c.into())),
            Value::Dict(dict) => self.next_entry(dict, Part::Keys)?,
            Value::View(view) => self.next_entry(&view.dict, view.part)?,
            Value::Set(set) => self.next_member(&set.table())?,
            _ => None,
        };
        let Some((next, item)) = found else {
            self.source = Value::None;
            return Ok(None);
        };
        self.position = next;
        self.given += 1;
        Ok(Some(item))
    }

    fn next_entry(&self, dict: &Dict, part: Part) -> Result<Option<(usize, Value)>> {
        let table = dict.table();
        if table.len() != self.size {
            return Err(error!(RuntimeError, "dictionary changed size during iteration"));
        }
        match table.entry_from(self.position) {
            Some(_) if self.given == self.size => Err(error!(RuntimeError, "dictionary keys changed during iteration")),
            entry => Ok(entry.map(|(position, key, value)| (position + 1, part.of(key, value)))),
        }
    }

    fn next_member(&self, table: &Table<()>) -> Result<Option<(usize, Value)>> {
        if table.len() != self.size {
            return Err(error!(RuntimeError, "Set changed size during iteration"));
        }
        let entry = table.entry_from(self.position).filter(|_| self.given < self.size);
        Ok(entry.map(|(position, item, ())| (position + 1, item.clone())))
    }
}

impl Source for Iter {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        Iter::next(self, machine)
    }

    fn type_name(&self) -> &'static str {
        match &self.source {
            Value::List(_) => "list_iterator",
            Value::Tuple(_) => "tuple_iterator",
            Value::Range(range) if range.steps.is_none() => "longrange_iterator",
            Value::Range(_) => "range_iterator",
            Value::Str(text) if text.is_ascii() => "str_ascii_iterator",
            Value::Str(_) => "str_iterator",
            Value::Dict(_) => "dict_keyiterator",
            Value::View(view) => ["dict_keyiterator", "dict_valueiterator", "dict_itemiterator"][view.part as usize],
            Value::Set(_) => "set_iterator",
            _ => "iterator",
        }
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.value(&self.source);
    }
}

impl SharedIter {
    pub(super) fn new(source: impl Source + 'static) -> Rc<Self> {
        memory::count_allocation(size_of::<Self>() + size_of_val(&source));
        Rc::new(Self { type_name: source.type_name(), source: RefCell::new(Some(Box::new(source))) })
    }

    #[inline]
    pub(crate) fn next(&self, machine: &mut Machine) -> Result<Option<Value>> {
        if is_stack_full() {
            return Err(error!(RecursionError, "maximum recursion depth exceeded"));
        }
        let Ok(mut source) = self.source.try_borrow_mut() else {
            return Err(error!(ValueError, "{} already executing", self.type_name));
        };
        source.as_mut().map_or(Ok(None), |source| source.next(machine))
    }

    /// One that is running shows nothing, so all that it owns counts as alive.
    pub(crate) fn trace(&self, tracer: &mut Tracer) {
        if let Ok(Some(source)) = self.source.try_borrow().as_deref() {
            source.trace(tracer);
        }
    }
}

impl Drop for SharedIter {
    fn drop(&mut self) {
        memory::release(self.source.take());
    }
}
