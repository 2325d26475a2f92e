//! Nests the lines of an item by their indentation, and makes the tokens NEWLINE, BEGIN and END.

mod body;
mod compound;
mod misaligned;

use std::collections::VecDeque;

use minipy_source::Span;

use crate::findings::Findings;
use crate::grammar::{Head, LineTree, Source};
use crate::layout::{Indent, Line};
use crate::{Block, Token, TokenKind};

pub(crate) fn assemble(source: &Source, lines: Vec<(Line, LineTree)>, findings: &mut Findings) -> (Block, Vec<Token>) {
    let tokens = Vec::with_capacity(lines.iter().map(|(line, _)| line.tokens.len() + 2).sum());

    let mut assembler = Assembler { source, lines: lines.into(), findings, tokens, levels: Vec::new(), previous: None };
    (assembler.block(Indent::default(), None), assembler.tokens)
}

struct Assembler<'a> {
    source: &'a Source,
    /// Those not yet in the tree.
    lines: VecDeque<(Line, LineTree)>,
    findings: &'a mut Findings,
    tokens: Vec<Token>,
    /// The indentation of each open block, outermost first.
    levels: Vec<Indent>,
    /// That of the line last taken.
    previous: Option<Indent>,
}

/// A line that opens a block.
#[derive(Clone, Copy)]
struct Header {
    indent: Indent,
    keyword: Token,
    /// From the first word to the last.
    span: Span,
    /// Whether an `else` or the like may follow the block.
    takes_clause: bool,
}

impl Assembler<'_> {
    /// The statements at `level`, and those that stray from it without leaving the block.
    fn block(&mut self, level: Indent, header: Option<Header>) -> Block {
        self.levels.push(level);
        let mut block = Block::new();
        // The indentation of lines that have been reported as astray, and whether they go too deep.
        let mut astray: Option<(Indent, bool)> = None;
        while let Some((line, tree)) = self.lines.front() {
            let (indent, first) = (line.indent, line.first().span);
            let is_accepted = indent.equals(level) || astray.is_some_and(|(astray, _)| indent.equals(astray));
            if let Some(header) = header.filter(|_| !block.is_empty()) {
                let is_outside = !indent.may_exceed(header.indent) || self.is_level(indent);
                if (is_outside && !is_accepted) || (header.takes_clause && is_clause(tree)) {
                    break;
                }
            }
            if indent.equals(level) {
                astray = None;
            } else if !is_accepted {
                let previous = self.previous.unwrap_or_default();
                astray = Some((indent, indent.exceeds(previous)));
                match self.previous.filter(|previous| self.findings.has_error(previous.span)) {
                    // The line above may have been meant otherwise, and then this one would be right.
                    Some(_) => _ = self.findings.suspect(first),
                    None => self.findings.report(misaligned::line(&self.source.text, line, level, previous)),
                }
            } else if astray.is_some_and(|(_, is_too_deep)| is_too_deep) {
                self.findings.suspect(first);
            }
            self.statement(&mut block);
        }
        self.levels.pop();
        block.shrink_to_fit();
        block
    }

    fn take_line(&mut self) -> Option<(Line, LineTree)> {
        let (line, tree) = self.lines.pop_front()?;
        self.tokens.extend(&line.tokens);
        self.tokens.push(Token { kind: TokenKind::Newline, span: line.line_end });
        self.previous = Some(line.indent);
        Some((line, tree))
    }

    /// The next line, if it is indented under a line at `indent`.
    fn next_under(&self, indent: Indent) -> Option<&Line> {
        self.lines.front().map(|(line, _)| line).filter(|line| line.indent.may_exceed(indent))
    }

    fn is_level(&self, indent: Indent) -> bool {
        self.levels.iter().any(|level| level.equals(indent))
    }
}

fn is_clause(tree: &LineTree) -> bool {
    matches!(tree.head, Some(Head::Elif(_) | Head::Else | Head::Except { .. } | Head::Finally))
}

/// Where CPython reports what the end of the text leaves unfinished: on the last line, be it blank.
fn last_line(text: &str, last_word: Span) -> Span {
    let ended = text.strip_suffix('\n').unwrap_or(text);
    let ended = ended.strip_suffix('\r').unwrap_or(ended);
    let start = ended.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    if start > last_word.start as usize { Span::from(start..ended.len()) } else { last_word }
}
