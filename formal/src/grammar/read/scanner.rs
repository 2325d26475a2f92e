//! Cutting a text into words: a cursor that knows comments, and reports what is left open.

use std::ops::{Deref, DerefMut};

use minipy_source::Span;

use super::draft::Draft;
use crate::cursor::Cursor;

pub(super) struct Scanner<'t, 'd> {
    pub(super) cursor: Cursor<'t>,
    /// Where the word at hand began.
    pub(super) start: usize,
    pub(super) draft: &'d mut Draft,
}

impl Scanner<'_, '_> {
    pub(super) fn eat_line(&mut self) {
        self.eat_while(|c| !matches!(c, '\n' | '\r'));
    }

    /// Skips all from `open` to `close`, if `open` comes next.
    pub(super) fn eat_between(&mut self, open: &str, close: &str) -> bool {
        if !self.eat(open) {
            return false;
        }
        match self.rest().find(close) {
            Some(length) => self.at += length + close.len(),
            None => {
                self.unclosed(open, close);
                self.at = self.text.len();
            }
        }
        true
    }

    /// Skips a comment of C or Java, if one comes next.
    pub(super) fn eat_comment(&mut self) -> bool {
        if self.eat("//") {
            self.eat_line();
            return true;
        }
        self.eat_between("/*", "*/")
    }

    pub(super) fn unclosed(&mut self, open: &str, close: &str) {
        let span = Span::from(self.start..self.start + open.len());
        self.draft.syntax_error(span, format!("this `{open}` is never closed by `{close}`"));
    }

    pub(super) fn span(&self) -> Span {
        self.span_from(self.start)
    }
}

impl<'t> Deref for Scanner<'t, '_> {
    type Target = Cursor<'t>;

    fn deref(&self) -> &Self::Target {
        &self.cursor
    }
}

impl DerefMut for Scanner<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.cursor
    }
}
