//! Values, the big-step rules and the built-ins.
//!
//! `lower` turns the resolved tree into the tree of `code`, whose nodes apply the `rules`. The rules say what is
//! evaluated and in which order; `operations` and `library` say what becomes of the values. A `shortcut` may
//! answer before a rule does, with the same result.

mod code;
mod error;
mod failure;
mod host;
mod iteration;
mod library;
mod limits;
mod lower;
mod machine;
mod memory;
mod observer;
mod operand;
mod operations;
mod place;
mod rules;
mod session;
mod shortcut;
mod value;
mod view;

pub use failure::Failure;
pub use host::{Host, Transcript};
pub use limits::{Alarm, Halt, Limits};
pub use observer::{Memory, Observer, Outcome, Step, StepKind};
pub use session::{Session, run};
pub use view::ValueView;
