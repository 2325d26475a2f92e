//! From text to tokens to a tree.
//!
//! Parsing always gives a tree and a list of errors. Where the text is broken the tree has a hole.

mod dialect;
mod operator;
mod program;
mod token;
mod tree;
mod walk;

pub use dialect::Dialect;
pub use operator::{BinaryOp, CompareOp, LogicalOp, UnaryOp};
pub use program::{Item, Placed, Program};
pub use token::{Token, TokenKind};
pub use tree::*;
pub use walk::Node;
