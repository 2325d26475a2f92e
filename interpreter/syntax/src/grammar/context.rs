use std::ops::Range;
use std::rc::Rc;

use minipy_source::{Diagnostic, Span};
use unicode_normalization::UnicodeNormalization;

use crate::{Dialect, Name, Token};

/// The text of the item that is being parsed.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) text: Rc<str>,
    pub(crate) dialect: Dialect,
}

/// What the rules know beside the kinds of the tokens.
pub(crate) struct Context {
    pub(crate) source: Source,
    pub(crate) tokens: Rc<[Token]>,
    error: Option<Diagnostic>,
}

impl Source {
    pub(crate) fn name(&self, span: Span) -> Name {
        let written = span.of(&self.text);
        Name { text: if written.is_ascii() { written.into() } else { written.nfkc().collect() }, span }
    }
}

impl Context {
    pub(super) fn new(source: &Source, tokens: &[Token]) -> Self {
        Self { source: source.clone(), tokens: tokens.into(), error: None }
    }

    /// Keeps the first error.
    pub(crate) fn report(&mut self, error: Diagnostic) {
        self.error.get_or_insert(error);
    }

    pub(super) fn into_error(self) -> Option<Diagnostic> {
        self.error
    }

    pub(super) fn span_of(&self, indices: Range<usize>) -> Span {
        match &self.tokens[indices.clone()] {
            [] => Span::at(self.tokens[..indices.start].last().map_or(0, |before| before.span.end)),
            [only] => only.span,
            [first, .., last] => first.span.to(last.span),
        }
    }
}
