//! Type inference, lints and editor queries.

mod analysis;
mod inferred;
mod method;

pub use analysis::Analysis;
pub use inferred::{CallSignature, Callee, Inferred, Instance, Judgement};
pub use method::{Method, Receiver};
