//! `.fa` and `.pda` files: reading them, and what `check` and the editor say of them.

mod finite;
mod language;
mod lines;
mod outline;
mod pushdown;

pub(crate) use finite::{FiniteFile, read_finite};
pub use language::{FiniteFiles, PushdownFiles};
pub(crate) use pushdown::read_pushdown;
