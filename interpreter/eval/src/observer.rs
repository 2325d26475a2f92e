//! Watching a run, rule by rule.
//!
//! With an observer, lowering wraps each node in a step and fuses none. Without one there are no wrappers, so it
//! costs nothing.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::rc::Rc;

use minipy_source::Span;
use smol_str::SmolStr;

use crate::code::Flow;
use crate::error::Result;
use crate::limits::Halt;
use crate::place::Address;
use crate::rules::Frame;
use crate::value::{Value, Variable};
use crate::view::ValueView;

pub trait Observer {
    /// `Break` stops the run with [`Halt::Stopped`]. Then this step is not left, but those that are open are.
    fn enter(&mut self, step: Step, memory: &Memory<'_>) -> ControlFlow<()>;

    fn leave(&mut self, step: Step, rule: &'static str, outcome: Outcome, memory: &Memory<'_>);

    fn printed(&mut self, _text: &str) {}

    /// Whether a tail call in `course` is to nest as any call does, and not to reuse its frame.
    fn keeps_frames(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub kind: StepKind,
    /// That of the syntax node, counted from the start of the file.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    Expression,
    Statement,
    /// The whole program, a function's body, a branch, a handler, or one turn of a loop.
    Block,
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Value(ValueView),
    /// A statement ended, and the next one follows.
    Done,
    Return(ValueView),
    Break,
    Continue,
    /// The function's body starts again, with new arguments.
    TailCall,
    /// `is_origin` holds of the innermost step, where no rule applies.
    Failed {
        message: String,
        is_origin: bool,
    },
}

/// The variables at one moment. Nothing is read until it is asked for.
pub struct Memory<'a> {
    names: &'a [(SmolStr, Address)],
    global_names: &'a [(SmolStr, Address)],
    slots: &'a [Option<Value>],
    shared: &'a [Rc<Variable>],
    globals: &'a [Option<Value>],
}

/// The variables of one frame. The list grows while its code is lowered.
pub(crate) type Names = Rc<RefCell<Vec<(SmolStr, Address)>>>;

/// An observer, with what the machine keeps for it.
pub(crate) struct Observation<'h> {
    pub(crate) observer: &'h mut dyn Observer,
    pub(crate) global_names: Vec<(SmolStr, Address)>,
    /// The rule of each step that is open.
    pub(crate) rules: Vec<&'static str>,
}

impl<'a> Memory<'a> {
    /// The current call's variables that have a value, with those that it captures.
    pub fn locals(&self) -> Vec<(&'a str, ValueView)> {
        self.read(self.names)
    }

    /// The top-level variables that have a value. The functions of `course` are no variables.
    pub fn globals(&self) -> Vec<(&'a str, ValueView)> {
        self.read(self.global_names)
    }

    fn read(&self, names: &'a [(SmolStr, Address)]) -> Vec<(&'a str, ValueView)> {
        let value = |address: Address| match address {
            Address::Local(slot) => self.slots[slot].clone(),
            Address::Shared(index) => self.shared[index].content().clone(),
            Address::Global(slot) => self.globals[slot].clone(),
        };
        names.iter().filter_map(|(name, address)| Some((name.as_str(), ValueView(value(*address)?)))).collect()
    }
}

pub(crate) trait Observable {
    fn outcome(&self) -> Outcome;
}

impl Observable for Value {
    fn outcome(&self) -> Outcome {
        Outcome::Value(ValueView(self.clone()))
    }
}

impl Observable for Flow {
    fn outcome(&self) -> Outcome {
        match self {
            Self::Next => Outcome::Done,
            Self::Break => Outcome::Break,
            Self::Continue => Outcome::Continue,
            Self::Again => Outcome::TailCall,
            Self::Return(value) => Outcome::Return(ValueView(value.clone())),
        }
    }
}

impl Frame<'_, '_> {
    /// Applies a rule between an `enter` and a `leave`.
    pub(crate) fn observe<T: Observable>(
        &mut self,
        (step, rule, names): &(Step, &'static str, Names),
        apply: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let verdict = self.tell(names, |observer, _, memory| observer.enter(*step, memory));
        if verdict.is_some_and(|verdict| verdict.is_break()) {
            return Err(Halt::Stopped.into());
        }
        self.tell(names, |_, rules, _| rules.push(rule));
        let result = apply(self).map_err(|error| error.at(step.span).take());
        let (result, outcome) = match result {
            Ok(result) => {
                let outcome = result.outcome();
                (Ok(result), outcome)
            }
            Err(mut failure) => {
                let is_origin = !std::mem::replace(&mut failure.is_observed, true);
                let outcome = Outcome::Failed { message: failure.message(), is_origin };
                (Err(failure), outcome)
            }
        };
        self.tell(names, |observer, rules, memory| observer.leave(*step, rules.pop().unwrap_or(rule), outcome, memory));
        Ok(result?)
    }

    /// Says which of its rules the open step turns out to use.
    pub(crate) fn choose_rule(&mut self, rule: &'static str) {
        if let Some(open) = self.machine.observation.as_mut().and_then(|observation| observation.rules.last_mut()) {
            *open = rule;
        }
    }

    pub(crate) fn keeps_frames(&self) -> bool {
        self.machine.observation.as_ref().is_some_and(|observation| observation.observer.keeps_frames())
    }

    fn tell<T>(
        &mut self,
        names: &Names,
        tell: impl FnOnce(&mut dyn Observer, &mut Vec<&'static str>, &Memory<'_>) -> T,
    ) -> Option<T> {
        let Observation { observer, global_names, rules } = self.machine.observation.as_mut()?;
        let (slots, shared, globals) = (&*self.slots, self.shared, self.machine.globals.as_slice());
        Some(tell(*observer, rules, &Memory { names: &names.borrow(), global_names, slots, shared, globals }))
    }
}
