//! Type inference, lints and editor queries.
//!
//! `domain` says what a type is, `rules` and `library` hold the typing rules, `infer` applies them to each function
//! and caches the results, and `report` turns those into diagnostics.

mod analysis;
mod codes;
mod domain;
mod file;
mod infer;
mod inferred;
mod library;
mod links;
mod lints;
pub mod queries;
mod records;
mod report;
mod rules;
mod shape;
#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use inferred::{CallSignature, Callee, Inferred, Instance, Judgement};
