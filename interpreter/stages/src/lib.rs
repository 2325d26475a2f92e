//! Each stage of a Mini Python program, in either dialect, as a view that `minipy_show` can render.

mod ast;
mod parse_tree;
mod print;
mod scopes;
mod tokens;
mod types;

pub use ast::ast;
pub use parse_tree::parse_tree;
pub use scopes::scopes;
pub use tokens::tokens;
pub use types::{types, typing_derivation};
