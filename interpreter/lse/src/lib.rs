//! LSE, the language of simple expressions, through every stage of a compiler.
//!
//! ```text
//! E = name | number | "true" | "false" | E "+" E | E "*" E | "(" E ")"
//! B = E | "if" E "then" B "else" B | "let" name "=" E "in" B | "(" B ")"
//! ```

mod eval;
mod language;
mod lexer;
mod machine;
mod parser;
mod print;
mod program;
mod scope;
#[cfg(test)]
mod tests;
mod translate;
mod tree;
mod typing;
mod value;
mod views;

pub use language::Lse;
pub use program::Program;
pub use value::{Limits, Value};
