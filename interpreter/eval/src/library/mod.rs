//! The built-in functions, the methods and the modules.

mod number;
mod text;

pub(crate) use number::write_float;
pub(crate) use text::quote::{write_ascii, write_quoted};
