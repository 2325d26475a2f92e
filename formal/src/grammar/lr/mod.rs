//! LR tables: an automaton of items, lookaheads by one of four methods, then precedences and conflicts.

mod closure;
mod conflict;
mod item;
mod lalr;
mod lr0;
mod lr1;
mod precedence;
mod slr;
mod state;
mod table;

pub(crate) use conflict::{Conflict, Witnesses};
pub(crate) use item::Item;
pub(crate) use precedence::Winner;
pub(crate) use state::Action;
pub(crate) use table::LrTable;
