//! Where variables live. Names are slots before the run starts.

use std::rc::Rc;

use minipy_builtins::Predefined;
use minipy_source::Span;
use smol_str::SmolStr;

use crate::error::{Error, Result, error};
use crate::operand::Eval;
use crate::rules::Frame;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Address {
    /// In the frame's slots.
    Local(usize),
    /// Among the frame's variables that closures use.
    Shared(usize),
    Global(usize),
}

/// One use of a variable.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) address: Address,
    pub(crate) mention: Rc<Mention>,
}

/// A [`Place`] that is a slot of the frame, and for which no built-in stands in.
pub(crate) struct Local {
    pub(crate) slot: usize,
    pub(crate) mention: Rc<Mention>,
}

/// What is needed only if the variable has no value.
pub(crate) struct Mention {
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) absence: Absence,
}

#[derive(Clone, Copy)]
pub(crate) enum Absence {
    Local,
    Free,
    /// The built-in of that name stands in, if there is one.
    Global,
    Course,
}

pub(crate) trait Store: Eval {
    fn store(&self, frame: &mut Frame, value: Value);

    fn take(&self, frame: &mut Frame) -> Option<Value>;
}

impl Place {
    pub(crate) fn as_local(&self) -> Option<Local> {
        let Address::Local(slot) = self.address else { return None };
        Some(Local { slot, mention: self.mention.clone() })
    }
}

impl Mention {
    #[cold]
    #[inline(never)]
    pub(crate) fn stand_in(&self) -> Result<Value> {
        let predefined = Predefined::from_name(&self.name).filter(|_| matches!(self.absence, Absence::Global));
        predefined.map(Value::from).ok_or_else(|| self.unset())
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn unset(&self) -> Error {
        const UNSET: &str = "where it is not associated with a value";
        let name = &self.name;
        let error = match self.absence {
            Absence::Local => error!(UnboundLocalError, "cannot access local variable '{name}' {UNSET}"),
            Absence::Free => error!(NameError, "cannot access free variable '{name}' {UNSET} in enclosing scope"),
            Absence::Global => error!(NameError, "name '{name}' is not defined"),
            Absence::Course => error!(NameError, "`{name}` has no value yet"),
        };
        error.at(self.span)
    }
}

impl Store for Local {
    #[inline(always)]
    fn store(&self, frame: &mut Frame, value: Value) {
        overwrite(&mut frame.slots[self.slot], value);
    }

    #[inline(always)]
    fn take(&self, frame: &mut Frame) -> Option<Value> {
        frame.slots[self.slot].take()
    }
}

impl Store for Place {
    #[inline(always)]
    fn store(&self, frame: &mut Frame, value: Value) {
        match self.address {
            Address::Global(slot) => overwrite(&mut frame.machine.globals[slot], value),
            Address::Shared(index) => frame.shared[index].set(value),
            Address::Local(slot) => overwrite(&mut frame.slots[slot], value),
        }
    }

    fn take(&self, frame: &mut Frame) -> Option<Value> {
        match self.address {
            Address::Global(slot) => frame.machine.globals[slot].take(),
            Address::Shared(index) => frame.shared[index].take(),
            Address::Local(slot) => frame.slots[slot].take(),
        }
    }
}

#[inline(always)]
pub(crate) fn overwrite(slot: &mut Option<Value>, value: Value) {
    if let Some(old) = slot.replace(value) {
        old.discard();
    }
}
