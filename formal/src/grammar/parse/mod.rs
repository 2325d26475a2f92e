//! Parsers that follow a table or none, and what they find.

mod cyk;
mod derivation;
mod ll;
mod lr;
mod trace;
mod word;

pub(crate) use cyk::Chart;
pub(crate) use derivation::Derivation;
pub(crate) use ll::parse_ll;
pub(crate) use lr::parse_lr;
pub(crate) use trace::{Ending, Run};
pub use word::Word;
