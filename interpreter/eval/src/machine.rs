//! The state of a run that outlives a call, and what it offers to the built-ins.

use std::rc::Rc;

use minipy_syntax::Dialect;

use crate::error::Result;
use crate::failure::Failure;
use crate::host::Host;
use crate::library;
use crate::limits::Limits;
use crate::observer::Observation;
use crate::value::{Items, Iter, Str, Value};

pub(crate) struct Machine<'h> {
    pub(crate) dialect: Dialect,
    pub(crate) library: library::State,
    pub(crate) globals: Vec<Option<Value>>,
    /// How many calls are under way.
    pub(crate) depth: usize,
    /// What the `except` blocks that are under way have caught, for a bare `raise`.
    pub(crate) handling: Vec<Failure>,
    pub(crate) limits: Limits,
    pub(crate) observation: Option<Observation<'h>>,
    host: &'h mut dyn Host,
}

/// The arguments of a call. No keyword comes twice.
#[derive(Clone, Copy)]
pub(crate) struct Args<'a> {
    pub(crate) positional: &'a [Value],
    pub(crate) keywords: &'a [(Rc<Str>, Value)],
}

impl<'a> Args<'a> {
    #[inline(always)]
    pub(crate) fn new(positional: &'a [Value]) -> Self {
        Self { positional, keywords: &[] }
    }
}

impl<'h> Machine<'h> {
    pub(crate) fn new(dialect: Dialect, host: &'h mut dyn Host, limits: Limits) -> Self {
        let library = library::State::default();
        Self { dialect, library, globals: Vec::new(), depth: 0, handling: Vec::new(), limits, observation: None, host }
    }

    /// Answers the alarm. Whatever can go on for ever calls this at each turn.
    #[inline(always)]
    pub(crate) fn tick(&self) -> Result<()> {
        if self.limits.alarm.is_ringing() { self.answer_alarm() } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn answer_alarm(&self) -> Result<()> {
        self.limits.alarm.answer().map_or(Ok(()), |halt| Err(halt.into()))
    }

    pub(crate) fn write(&mut self, text: &str) -> Result<()> {
        if let Some(observation) = &mut self.observation {
            observation.observer.printed(text);
        }
        Ok(self.host.write(text)?)
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        Ok(self.host.flush()?)
    }

    /// The next line without its line end, or `None` at the end of the input.
    pub(crate) fn read_line(&mut self) -> Result<Option<String>> {
        Ok(self.host.read_line()?)
    }

    pub(crate) fn entropy(&mut self) -> u64 {
        self.host.entropy()
    }

    /// All the items of an iterable.
    pub(crate) fn collect(&mut self, iterable: &Value) -> Result<Items> {
        match iterable {
            Value::List(list) => list.items().copy(),
            Value::Range(range) => range.to_items(),
            _ => {
                let (mut iter, mut items) = (Iter::new(iterable)?, Items::default());
                while let Some(item) = iter.next(self)? {
                    items.push(item)?;
                }
                Ok(items)
            }
        }
    }
}
