//! The one interface through which the command line and the server reach a file type.

use crate::{Diagnostic, Span};

pub trait Language: Sync {
    /// The file extensions, without their dot.
    fn extensions(&self) -> &'static [&'static str];

    /// Always gives a result, however broken the text.
    fn analyse(&self, text: &str, context: &Context<'_>) -> Box<dyn Analysed>;
}

/// What is known about one version of one file. Offsets and spans count bytes.
pub trait Analysed: Send + Sync {
    fn diagnostics(&self) -> Vec<Diagnostic>;

    fn hover(&self, offset: u32) -> Option<Hover>;

    fn definition(&self, offset: u32) -> Option<Span>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    /// Shown as code.
    pub code: String,
    /// Shown below as plain text, never read as Markdown. May be empty.
    pub text: String,
}

/// What an analysis may ask of its caller, since libraries do no I/O.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Reads a file that this one includes, by its path from this one's folder, or says why it cannot.
    pub read: &'a dyn Fn(&str) -> Result<String, String>,
    /// True once nobody waits for the result any more. Long work polls it and gives up.
    pub is_stale: &'a dyn Fn() -> bool,
}

impl Default for Context<'_> {
    fn default() -> Self {
        Self { read: &|_| Err("this text is not in a folder".to_owned()), is_stale: &|| false }
    }
}
