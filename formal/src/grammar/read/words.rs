//! What the readers of EBNF, CUP and Bison share: a cursor on words.

use minipy_source::{Diagnostic, Span, excerpt};

use super::draft::{Draft, Name};
use super::scanner::Scanner;
use crate::cursor::Cursor;
use crate::grammar::codes::GRAMMAR_SYNTAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    /// In quotes.
    Literal,
    /// `%token`
    Directive,
    /// A block of C or Java.
    Code,
    /// `<type>`
    Tag,
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'t> {
    pub(super) kind: Kind,
    pub(super) text: &'t str,
    pub(super) span: Span,
}

pub(super) struct Words<'t> {
    /// The last one is `End`.
    words: Vec<Word<'t>>,
    at: usize,
    pub(super) draft: Draft,
}

impl<'t> Words<'t> {
    /// `next` steps over one word and gives its kind, or over something to ignore and gives none.
    pub(super) fn scan(text: &'t str, mut next: impl FnMut(&mut Scanner<'t, '_>) -> Option<Kind>) -> Self {
        let mut draft = Draft::default();
        let mut scanner = Scanner { cursor: Cursor::new(text), start: 0, draft: &mut draft };
        let mut words = Vec::new();
        while !scanner.rest().is_empty() {
            scanner.start = scanner.at;
            if scanner.eat_while(char::is_whitespace).is_empty()
                && let Some(kind) = next(&mut scanner)
            {
                words.push(Word { kind, text: scanner.span().of(text), span: scanner.span() });
            }
        }
        let end = words.last().map_or(0, |word| word.span.end);
        words.push(Word { kind: Kind::End, text: "", span: Span::at(end) });
        Self { words, at: 0, draft }
    }

    pub(super) fn all(&self) -> &[Word<'t>] {
        &self.words
    }

    pub(super) fn peek(&self) -> Word<'t> {
        self.ahead(0)
    }

    pub(super) fn ahead(&self, distance: usize) -> Word<'t> {
        self.words[(self.at + distance).min(self.words.len() - 1)]
    }

    pub(super) fn previous(&self) -> Word<'t> {
        self.words[self.at.saturating_sub(1)]
    }

    pub(super) fn is_over(&self) -> bool {
        self.peek().kind == Kind::End
    }

    pub(super) fn advance(&mut self) -> Word<'t> {
        let word = self.peek();
        self.at += usize::from(!self.is_over());
        word
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek().text == text;
        self.at += usize::from(is_there);
        is_there
    }

    pub(super) fn eat_kind(&mut self, kind: Kind) -> Option<Word<'t>> {
        (self.peek().kind == kind).then(|| self.advance())
    }

    pub(super) fn skip_until(&mut self, stops: impl Fn(&Self) -> bool) {
        while !self.is_over() && !stops(self) {
            self.advance();
        }
    }

    /// Reports that the next word is not what it should be, unless a mistake has just been reported there.
    pub(super) fn expected(&mut self, what: &str) {
        let found = self.peek();
        if self.draft.diagnostics.last().is_some_and(|last| last.is_error() && last.span.touches(found.span.start)) {
            return;
        }
        let instead = match found.kind {
            Kind::End => "but the file ends".to_owned(),
            Kind::Code => "not a block of code".to_owned(),
            _ => format!("not `{}`", excerpt(found.text)),
        };
        self.draft.syntax_error(found.span, format!("{what} should come here, {instead}"));
    }

    /// Reports that a sign is missing after the last word, and offers to add it.
    pub(super) fn missing(&mut self, sign: &str, place: &str) {
        let end = Span::at(self.previous().span.end);
        let error = Diagnostic::error(GRAMMAR_SYNTAX, end, format!("a `{sign}` is missing {place}"));
        self.draft.report(error.with_fix(format!("Add `{sign}`"), end, sign));
    }

    /// Reports that the next word is the wrong sign, and takes it for the right one.
    pub(super) fn mistaken_for(&mut self, sign: &str) -> Word<'t> {
        let found = self.advance();
        let message = format!("in this kind of file, a rule is written with `{sign}`, not `{}`", found.text);
        let error = Diagnostic::error(GRAMMAR_SYNTAX, found.span, message);
        self.draft.report(error.with_fix(format!("Write `{sign}`"), found.span, sign));
        found
    }
}

impl Word<'_> {
    pub(super) fn name(self) -> Name {
        Name::new(self.text, self.span)
    }
}
