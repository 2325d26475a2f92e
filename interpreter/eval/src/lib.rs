//! Values, the big-step rules and the built-ins.
#![allow(dead_code, unused_imports)]

mod error;
mod failure;
mod host;
mod library;
mod limits;
mod machine;
mod memory;
mod operations;
mod value;

pub use failure::Failure;
pub use host::{Host, Transcript};
pub use limits::{Alarm, Halt, Limits};
