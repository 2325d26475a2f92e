//! From text to tokens to a tree.
//!
//! Parsing always gives a tree and a list of errors. Where the text is broken the tree has a hole.
//!
//! `lexer` cuts the text into words, and `layout` groups them into logical lines and top-level items. `grammar` parses
//! one line; if it cannot, `recovery` finds the slip. `blocks` then nests the lines by their indentation, and `course`
//! refuses what lies outside that dialect. A line gets at most one error.

mod blocks;
mod codes;
mod course;
mod depth;
mod dialect;
mod findings;
mod grammar;
mod incomplete;
mod item;
mod layout;
mod lexer;
mod literal;
mod operator;
mod program;
mod recovery;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod walk;

pub use dialect::Dialect;
pub use incomplete::is_incomplete;
pub use item::Item;
pub use operator::{BinaryOp, CompareOp, LogicalOp, UnaryOp};
pub use program::{Placed, Program};
pub use token::{Token, TokenKind};
pub use tree::*;
pub use walk::Node;
