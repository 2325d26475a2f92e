//! What an editor asks about a file, answered as plain data. Offsets and spans count bytes from the start of the file.
//!
//! Each query is a file. They share [`site`] to find the item under the cursor, [`target`] to tell what a name there
//! means, and [`binding`] to follow a variable through the file.

mod binding;
mod builtin;
mod callable;
mod completion;
mod definition;
#[cfg(test)]
mod fixture;
mod folding;
mod highlights;
mod hover;
mod inlay_hints;
mod keywords;
mod references;
mod rename;
mod semantic_tokens;
mod signature_help;
mod site;
mod stray;
mod symbols;
mod target;
#[cfg(test)]
mod tests;

pub use completion::{Completion, completions};
pub use definition::definition;
pub use folding::{Fold, FoldKind, folds};
pub use highlights::{Highlight, HighlightKind, highlights};
pub use hover::{Hover, hover};
pub use inlay_hints::{InlayHint, inlay_hints};
pub use references::{Reference, references};
pub use rename::{prepare_rename, rename};
pub use semantic_tokens::{SemanticToken, semantic_tokens};
pub use signature_help::{SignatureHelp, signature_help};
pub use symbols::{Symbol, symbols};

/// How inference writes the type of a value that may be anything.
const UNKNOWN: &str = "unknown";

/// How it writes the type of what always fails, which tells a reader nothing that the error does not.
const NEVER: &str = "never";

/// What a word stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Parameter,
    Function,
    Method,
    Attribute,
    Type,
    Module,
    Keyword,
}

/// A paragraph of documentation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doc {
    /// Our own words, with code in backquotes.
    Markdown(&'static str),
    /// Holds what the user wrote, so it must never be read as markup.
    Text(String),
}
