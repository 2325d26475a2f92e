//! Regular expressions, finite automata and pushdown automata. Each algorithm has a file of its own.

pub(crate) mod alphabet;
mod answer;
pub(crate) mod budget;
pub(crate) mod charset;
mod closure;
pub(crate) mod dfa;
mod elimination;
mod file;
pub(crate) mod hopcroft;
mod moore;
pub(crate) mod named;
pub(crate) mod nfa;
pub(crate) mod parser;
mod pushdown;
pub(crate) mod regex;
pub(crate) mod sheet;
mod simplify;
mod source;
pub(crate) mod spelling;
pub(crate) mod subsets;
#[cfg(test)]
mod tests;
pub(crate) mod thompson;
mod words;

pub use answer::{Answer, Options, Question, Refusal};
pub use budget::Stopped;
pub use closure::Operation;
pub use file::{FiniteFiles, PushdownFiles};
pub use source::Source;
