//! Automata, lexer specifications and grammars.

pub mod automaton;
mod code;
mod cursor;
pub mod grammar;
pub mod graph;
pub mod lexer;
