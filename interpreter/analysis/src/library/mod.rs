//! The typing rules of the built-in functions, methods and modules.
//!
//! Each call is first held to the declared signature. A rule here adds what a signature cannot say.

mod classes;
mod dict;
mod functions;
mod list;
mod modules;
mod ordering;
mod sequences;
mod set;
mod signature;
mod text;

pub(crate) use classes::{classes_in, is_instance};
pub(crate) use modules::member_value;
