//! Automata, lexer specifications and grammars.

mod code;
pub mod grammar;
pub mod graph;
