//! Automata, lexer specifications and grammars.

mod code;
pub mod graph;
