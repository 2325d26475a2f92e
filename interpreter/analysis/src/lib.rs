//! Type inference, lints and editor queries.

mod analysis;
mod inferred;
pub mod queries;

pub use analysis::Analysis;
pub use inferred::{CallSignature, Callee, Inferred, Instance, Judgement};
