//! Tells a line that goes on inside brackets from one whose bracket was never closed.
//!
//! It never gives up on a valid line: it waits for words that cannot follow each other, or for the end of the text.

use minipy_source::Span;

use super::Indent;
use crate::depth::MAX_BRACKET_DEPTH;
use crate::{Token, TokenKind};

pub(super) struct Overrun<'a> {
    text: &'a str,
    statement: Indent,
    /// From the first line end since the last word to the start of the current physical line.
    gap: Option<Span>,
    /// The first line end after which a new statement may start.
    cut: Option<u32>,
    /// The brackets open before a physical line that looks like a statement. It is one unless it closes any of them.
    suspect_depth: Option<usize>,
    /// The writer continues lines without indenting them.
    is_flush: bool,
}

impl<'a> Overrun<'a> {
    pub(super) fn new(text: &'a str, statement: Indent) -> Self {
        Self { text, statement, gap: None, cut: None, suspect_depth: None, is_flush: false }
    }

    pub(super) fn line_end(&mut self, end: Span) {
        self.gap = Some(self.gap.map_or(end, |gap| gap.to(end)));
    }

    /// Where to cut the line, if brackets are still open.
    pub(super) fn text_end(&self) -> Option<u32> {
        self.cut.or(self.gap.map(|gap| gap.start))
    }

    /// Where to cut the line, if `word` shows that it has overrun. `depth` brackets are open after it.
    pub(super) fn word(&mut self, earlier: &[Token], word: Token, depth: usize) -> Option<u32> {
        if let (Some(gap), Some(first), Some(previous)) = (self.gap.take(), earlier.first(), earlier.last()) {
            if self.suspect_depth.is_some() {
                return self.cut;
            }
            let is_outdented = Indent::at(self.text, gap.end).columns <= self.statement.columns && !word.kind.closes();
            let is_juxtaposed = previous.kind.ends_operand() && word.kind == TokenKind::Name;
            let ends_header = first.kind.starts_header() && (previous.kind == TokenKind::Colon || is_juxtaposed);
            let is_statement = word.kind.only_starts_statement();
            if self.cut.is_none() && (is_outdented || ends_header || is_statement) {
                self.cut = Some(gap.start);
                self.is_flush = previous.kind.opens() || previous.kind == TokenKind::Comma;
            }
            if is_statement || (is_juxtaposed && self.cut.is_some() && !self.is_flush) {
                self.suspect_depth = Some(depth);
            }
        }
        self.suspect_depth = self.suspect_depth.filter(|&open| depth >= open);
        self.cut.filter(|_| depth > MAX_BRACKET_DEPTH)
    }
}
