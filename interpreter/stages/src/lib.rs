//! Each stage of a Mini Python program, in either dialect, as a view that `minipy_show` can render.

mod ast;
mod derivation;
mod parse_tree;
mod print;
mod scopes;
mod tokens;
mod types;
mod typing;

pub use ast::ast;
pub use derivation::derivation;
pub use parse_tree::parse_tree;
pub use scopes::scopes;
pub use tokens::tokens;
pub use types::types;
pub use typing::typing_derivation;
