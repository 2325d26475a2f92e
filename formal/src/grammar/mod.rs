//! Context-free grammars: reading them, their sets and tables, parsing with them, and transforming them.
//!
//! Text becomes a [`Grammar`] through its [`Notation`]. The algorithms know nothing of notations or of output, and
//! `report` sets their results out for people and programs.

mod codes;
mod diagnose;
mod language;
mod limit;
mod ll1;
mod lr;
mod method;
mod model;
mod parse;
mod paths;
mod read;
mod report;
mod sets;
mod shortest;
#[cfg(test)]
mod tests;
mod transform;
mod useful;
mod wording;

pub use limit::Stop;
pub use method::{LrMethod, Method};
pub use model::Grammar;
pub use parse::Word;
pub use read::{Notation, Reading};
pub use report::{Failure, Format, Parsed, Style};
pub use transform::Form;
