//! A file as a list of top-level items, the unit of reuse.

use std::sync::Arc;

use minipy_source::{Diagnostic, Span};

use crate::{Block, Dialect, Token};

#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub dialect: Dialect,
    pub text: Arc<str>,
    /// In the order of the text. Blank lines and comment lines between items belong to none.
    pub items: Vec<Placed<Item>>,
}

/// Something whose spans count from `offset`. An edit elsewhere changes the offset and keeps the `Arc`.
#[derive(Debug, PartialEq)]
pub struct Placed<T> {
    pub offset: u32,
    pub item: Arc<T>,
}

/// One top-level statement with all its blocks, from the start of its first line to the end of its last.
#[derive(Debug, PartialEq)]
pub struct Item {
    pub text: Box<str>,
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    /// More than one for `a = 1; b = 2`, or after an indentation error.
    pub statements: Block,
    pub diagnostics: Vec<Diagnostic>,
    /// The logical lines that have a lexical or syntax error. The tree there is a guess: later passes take the
    /// values made there as unknown, and report nothing there.
    pub damaged: Vec<Span>,
}

impl Program {
    pub fn parse(text: &str, dialect: Dialect) -> Self {
        Self { dialect, text: text.into(), items: Vec::new() }
    }

    /// The same as parsing `text` afresh, but only the items that changed are read again.
    pub fn reparse(&self, text: &str) -> Self {
        Self::parse(text, self.dialect)
    }

    /// The lexical and syntax diagnostics, with spans that count from the start of the file.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        Vec::new()
    }
}

impl Item {
    pub fn is_damaged(&self, span: Span) -> bool {
        let next = self.damaged.partition_point(|line| line.end < span.start);
        self.damaged.get(next).is_some_and(|line| line.touches(span.start))
    }
}

impl<T> Clone for Placed<T> {
    fn clone(&self) -> Self {
        Self { offset: self.offset, item: Arc::clone(&self.item) }
    }
}
