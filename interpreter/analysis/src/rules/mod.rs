//! The typing rules, `ρ ⊢ e : τ`, one function for each construct.
//!
//! `ρ` is the memory of an [`Inference`](crate::infer::Inference). A rule reads it and changes it in the order in
//! which a run would. Where no rule applies to the types at hand, the operation fails, and the journal notes why.

mod annotation;
mod arguments;
mod arithmetic;
mod assignment;
mod attribute;
mod bounds;
mod call;
mod comparison;
mod comprehension;
mod condition;
mod container;
mod exception;
mod expression;
mod flow;
mod format;
mod index;
mod iteration;
mod loops;
mod name;
mod narrowing;
mod operator;
mod operator_errors;
mod slice;
mod statement;

pub(crate) use arguments::{Arguments, Bound, Slot};
pub(crate) use container::Store;
pub(crate) use flow::Flow;
