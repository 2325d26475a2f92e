//! What the analysis knows about values: types, and a memory of the things that can change.
//!
//! A type is as exact as the program allows. `3` has the type "the integer 3" and `[1, "a"]` "a list of just these
//! two". Where paths meet, types are joined and lose what the paths disagree on.

mod atom;
mod cell;
mod int;
mod iterator;
mod memory;
mod origin;
mod paths;
mod range;
mod relations;
mod sequence;
mod table;
mod text;
mod types;

pub(crate) use atom::{Atom, FunctionId, ItemId, Kind, View};
pub(crate) use cell::{Address, Cell};
pub(crate) use int::Int;
pub(crate) use memory::{Change, Memory, Reality, State};
pub(crate) use origin::{Origin, Place};
pub(crate) use paths::{Paths, pick};
pub(crate) use range::Range;
pub(crate) use relations::{Incomparable, Search};
pub(crate) use sequence::{MAX_EXACT_ITEMS, Sequence};
pub(crate) use text::Text;
pub(crate) use types::{Case, Type};

/// What can be merged where two paths meet.
pub(crate) trait Join {
    /// What no path at all gives.
    fn never() -> Self;

    /// Stands for all that either stands for.
    fn join(&self, other: &Self) -> Self;
}

impl Join for () {
    fn never() {}

    fn join(&self, (): &()) {}
}

impl<T: Join + Clone> Join for Option<T> {
    fn never() -> Self {
        None
    }

    fn join(&self, other: &Self) -> Self {
        match (self, other) {
            (Some(left), Some(right)) => Some(left.join(right)),
            _ => self.as_ref().or(other.as_ref()).cloned(),
        }
    }
}
