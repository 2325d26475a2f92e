//! One module a format.

mod dot;
mod html;
mod json;
mod latex;
mod latex_text;
mod text;

pub(crate) use dot::dot;
pub(crate) use html::html;
pub(crate) use json::{json, proofs_json, tree_json};
pub(crate) use latex::latex;
pub(crate) use text::text;

/// How wide a memory or an environment may be before it gets a name, where each judgement has a line to itself.
pub(crate) const TEXT_CONTEXT: usize = 32;
/// The same, where judgements stand side by side.
pub(crate) const PICTURE_CONTEXT: usize = 9;
