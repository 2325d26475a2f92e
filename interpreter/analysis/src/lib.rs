//! Type inference, lints and editor queries.

mod analysis;

pub use analysis::Analysis;
