//! The big-step rules, one function each.
//!
//! `m ⊢ e ⇝ (v, m′, o)`: in the memory m, the expression e gives the value v, the memory m′ and the output o.
//! `m ⊢ s ⇝ (r, m′, o)`: for statements, r is the returned value, or null.
//!
//! The memory is the [`Frame`], changed in place, and the output goes to the host as it is made. So where a rule
//! only passes them along from left to right, its drawing leaves them out: `e ⇝ v`. A premise that fails makes its
//! rule fail, which is what each `?` says.

mod aggregate;
mod arguments;
mod assignment;
mod body;
mod call;
mod collection;
mod comprehension;
mod control;
mod definition;
mod exception;
mod expression;
mod generator;
mod native_call;
mod parameters;
mod scratch;
mod target;
mod text;

use std::rc::Rc;

pub(crate) use arguments::{Argument, Arguments};
pub(crate) use call::{CallSite, Entrance};
pub(crate) use collection::{Element, Entry};
pub(crate) use comprehension::{Clause, Comprehension};
pub(crate) use control::Branch;
pub(crate) use definition::Definition;
pub(crate) use exception::Handler;
pub(crate) use generator::GeneratorCode;
pub(crate) use native_call::MethodName;
pub(crate) use target::{Item, Target, Unpacking};
pub(crate) use text::Piece;

use crate::machine::Machine;
use crate::value::{Value, Variable};

/// The memory, as one call sees it.
pub(crate) struct Frame<'a, 'h> {
    /// `None` while a variable has no value.
    pub(crate) slots: &'a mut [Option<Value>],
    pub(crate) shared: &'a [Rc<Variable>],
    pub(crate) machine: &'a mut Machine<'h>,
}
