use minipy_source::{Diagnostic, Span};

use crate::findings::Findings;
use crate::grammar::Source;
use crate::layout::Layout;
use crate::{Block, Dialect, Token, blocks, course, recovery};

/// One top-level statement with all its blocks, from the start of its first line to the end of its last.
#[derive(Debug, PartialEq)]
pub struct Item {
    pub text: Box<str>,
    /// The words as they are written, with the tokens of layout.
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    /// More than one for `a = 1; b = 2`, or after an indentation error.
    pub statements: Block,
    pub diagnostics: Vec<Diagnostic>,
    /// The logical lines that have a lexical or syntax error, or that one puts in doubt. The tree there is a guess:
    /// later passes take the values made there as unknown, and report nothing there.
    pub damaged: Vec<Span>,
}

impl Item {
    pub fn is_damaged(&self, span: Span) -> bool {
        let next = self.damaged.partition_point(|line| line.end < span.start);
        self.damaged.get(next).is_some_and(|line| line.touches(span.start))
    }

    /// Parses the item that starts `text`, and says how many bytes of `text` the result depends on.
    pub(crate) fn parse(text: &str, dialect: Dialect) -> (Self, u32) {
        let Layout { lines, comments, length, reach } = Layout::of_item(text);
        let text = &text[..length as usize];
        let source = Source { text: text.into(), dialect };
        let mut findings = Findings::default();
        let mut read = Vec::with_capacity(lines.len());
        let mut lines = lines.into_iter().peekable();
        while let Some(mut line) = lines.next() {
            let opens_block = lines.peek().is_some_and(|next| next.indent.may_exceed(line.indent));
            let reading = recovery::read_line(&source, &line.tokens, line.error.take(), opens_block);
            findings.add_line(line.span(), reading.error);
            read.push((line, reading.tree));
        }
        let (statements, tokens) = blocks::assemble(&source, read, &mut findings);
        if dialect == Dialect::Course {
            course::check_item(text, &tokens, &statements, &mut findings);
        }
        let (diagnostics, damaged) = findings.finish();
        (Self { text: text.into(), tokens, comments, statements, diagnostics, damaged }, reach)
    }
}
