//! The machinery around the typing rules: instances of functions, their summaries, and the cache of those.
//!
//! An *instance* is a function, or a top-level item, analysed for one list of argument types. Its [`Summary`] depends
//! on nothing but what the summary itself records, which is why it can be reused after any edit.

mod cache;
mod group;
mod instance;
mod journal;
mod link;
mod operand;
mod problem;
mod program;
mod recorded;
mod recursion;
mod session;
mod summary;

pub(crate) use cache::Cache;
pub(crate) use group::{Group, infer_groups};
pub(crate) use instance::Inference;
pub(crate) use journal::{Failed, Outcome};
pub(crate) use operand::{Operand, Typed};
pub(crate) use problem::{Culprit, Failure, Problem, Step, Verdict};
pub(crate) use program::{Root, RootKind, infer};
pub(crate) use recorded::{Found, Recorded};
pub(crate) use session::{Body, Definition, Effort, Session};
pub(crate) use summary::Summary;
