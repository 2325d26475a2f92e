//! Going through the items of a value.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Dict, Part, Steps, Table, Value};
use crate::error::{Result, error};
use crate::limits::{is_stack_full, too_deep};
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
    /// Gives the second half of each pair, where only pairs are asked for.
    second: Option<Box<Iter>>,
}

/// Something that gives items one by one. [`Value::iterator`] makes a value of it.
pub(crate) trait Source {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>>;

    /// Whether each item is a pair, which [`Source::next_pair`] can give without making the tuple.
    fn gives_pairs(&self) -> bool {
        false
    }

    fn next_pair(&mut self, _: &mut Machine) -> Result<Option<[Value; 2]>> {
        Ok(None)
    }

    fn type_name(&self) -> &'static str;

    /// Shows the collector each value that it owns, once.
    fn trace(&self, tracer: &mut Tracer);
}

/// An iterator that a program can hold.
pub(crate) struct SharedIter {
    pub(crate) type_name: &'static str,
    gives_pairs: bool,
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
        Some(Self { source: iterable.clone(), position: counting.count, size, given: 0, counting, second: None })
    }

    #[inline]
    pub(crate) fn counting(counting: Steps) -> Self {
        Self { source: Value::None, position: 0, size: 0, given: 0, counting, second: None }
    }

    /// Goes through both side by side, for [`Self::next_pair`] alone.
    #[inline]
    pub(crate) fn beside(mut self, second: Self) -> Self {
        self.second = Some(Box::new(second));
        self
    }

    /// Also answers the alarm.
    #[inline(always)]
    pub(crate) fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        machine.tick()?;
        self.step(machine)
    }

    #[inline(always)]
    fn step(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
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
        if let Value::Iterator(iterator) = &self.source { iterator.next(machine) } else { self.next_of_any() }
    }

    #[inline(always)]
    pub(crate) fn gives_pairs(&self) -> bool {
        match &self.source {
            _ if self.second.is_some() => true,
            Value::Iterator(iterator) => iterator.gives_pairs,
            Value::View(view) => view.part == Part::Items,
            _ => false,
        }
    }

    /// Only if it [gives pairs](Self::gives_pairs).
    #[inline(always)]
    pub(crate) fn next_pair(&mut self, machine: &mut Machine) -> Result<Option<[Value; 2]>> {
        machine.tick()?;
        if self.second.is_some() {
            let (Some(left), Some(second)) = (self.step(machine)?, &mut self.second) else { return Ok(None) };
            return Ok(second.step(machine)?.map(|right| [left, right]));
        }
        let found = match &self.source {
            Value::Iterator(iterator) => return iterator.advance(|source| source.next_pair(machine)),
            Value::View(view) => self.next_entry(&view.dict, |key, value| [key.clone(), value.clone()])?,
            _ => None,
        };
        Ok(self.pass(found))
    }

    #[inline(never)]
    fn next_of_any(&mut self) -> Result<Option<Value>> {
        let position = self.position;
        let found = match &self.source {
            Value::Tuple(tuple) => tuple.get(position).map(|item| (position + 1, item.clone())),
            Value::Range(range) => range.get(position).map(|item| (position + 1, item)),
            Value::Str(text) => text[position..].chars().next().map(|c| (position + c.len_utf8(), c.into())),
            Value::Dict(dict) => self.next_entry(dict, |key, _| key.clone())?,
            Value::View(view) => self.next_entry(&view.dict, |key, value| view.part.of(key, value))?,
            Value::Set(set) => self.next_member(&set.table())?,
            _ => None,
        };
        Ok(self.pass(found))
    }

    /// Goes past an item that comes with the position after it, or else to the end.
    #[inline(always)]
    fn pass<T>(&mut self, found: Option<(usize, T)>) -> Option<T> {
        let Some((next, item)) = found else {
            self.source = Value::None;
            return None;
        };
        self.position = next;
        self.given += 1;
        Some(item)
    }

    #[inline(always)]
    fn next_entry<T>(&self, dict: &Dict, pick: impl Fn(&Value, &Value) -> T) -> Result<Option<(usize, T)>> {
        let table = dict.table();
        if table.len() != self.size {
            return Err(error!(RuntimeError, "dictionary changed size during iteration"));
        }
        match table.entry_from(self.position) {
            Some(_) if self.given == self.size => Err(error!(RuntimeError, "dictionary keys changed during iteration")),
            entry => Ok(entry.map(|(position, key, value)| (position + 1, pick(key, value)))),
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
        self.second.iter().for_each(|second| second.trace(tracer));
    }
}

impl SharedIter {
    pub(super) fn new(source: impl Source + 'static) -> Rc<Self> {
        memory::count_allocation(size_of::<Self>() + size_of_val(&source));
        Rc::new(Self {
            type_name: source.type_name(),
            gives_pairs: source.gives_pairs(),
            source: RefCell::new(Some(Box::new(source))),
        })
    }

    #[inline(never)]
    pub(crate) fn next(&self, machine: &mut Machine) -> Result<Option<Value>> {
        self.advance(|source| source.next(machine))
    }

    #[inline(always)]
    fn advance<T>(&self, next: impl FnOnce(&mut dyn Source) -> Result<Option<T>>) -> Result<Option<T>> {
        if is_stack_full() {
            return Err(too_deep(""));
        }
        let Ok(mut source) = self.source.try_borrow_mut() else {
            return Err(error!(ValueError, "{} already executing", self.type_name));
        };
        source.as_mut().map_or(Ok(None), |source| next(&mut **source))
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
