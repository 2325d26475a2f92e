//! Nests the lines of an item by their indentation, and makes the tokens NEWLINE, BEGIN and END.

mod compound;
mod misaligned;

use std::collections::VecDeque;

use minipy_source::Span;

use crate::depth::too_deep;
use crate::findings::Findings;
use crate::grammar::{Head, LineTree, Source};
use crate::layout::{Indent, Line};
use crate::{Block, MAX_BLOCK_DEPTH, Stmt, StmtKind, Token, TokenKind, recovery};

pub(crate) fn assemble(source: &Source, lines: Vec<(Line, LineTree)>, findings: &mut Findings) -> (Block, Vec<Token>) {
    let tokens = Vec::with_capacity(lines.iter().map(|(line, _)| line.tokens.len() + 2).sum());
    let previous = Indent::default();
    let mut assembler = Assembler { source, lines: lines.into(), findings, tokens, levels: Vec::new(), previous };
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
    previous: Indent,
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
                astray = Some((indent, indent.exceeds(self.previous)));
                self.findings.report(misaligned::line(&self.source.text, line, level, self.previous));
            } else if astray.is_some_and(|(_, is_too_deep)| is_too_deep) {
                self.findings.suspect(first);
            }
            self.statement(&mut block);
        }
        self.levels.pop();
        block.shrink_to_fit();
        block
    }

    /// The body of a header: the statements `inline` after its colon, or else the block below it.
    fn body(&mut self, header: Header, inline: Block) -> Block {
        if !inline.is_empty() {
            return inline;
        }
        let Some(next) = self.next_under(header.indent) else {
            self.lacks_block(header);
            return vec![hole(Span::at(header.span.end))];
        };
        let (level, first) = (next.indent, next.first().span);
        if self.levels.len() > MAX_BLOCK_DEPTH {
            let skipped = self.skip_block(header, true);
            self.findings.report(too_deep(first, "these blocks are", MAX_BLOCK_DEPTH));
            return vec![skipped];
        }
        if !level.exceeds(header.indent) {
            self.findings.report(misaligned::mixed(level));
        }
        self.tokens.push(Token { kind: TokenKind::Begin, span: Span::at(first.start) });
        let block = self.block(level, Some(header));
        let end = self.tokens.last().map_or(0, |last| last.span.end);
        self.tokens.push(Token { kind: TokenKind::End, span: Span::at(end) });
        block
    }

    fn lacks_block(&mut self, header: Header) {
        if self.findings.is_broken(header.span) {
            return;
        }
        let next = self.lines.front().map(|(line, _)| line);
        self.findings.report(misaligned::missing_block(&self.source.text, header, next));
        // The lines that follow are probably the block, and make no sense without it.
        for (index, (line, _)) in self.lines.iter().enumerate() {
            let is_apart = (index > 0 && line.follows_blank) || line.first().kind == TokenKind::Def;
            if is_apart || !line.indent.equals(header.indent) || !self.findings.suspect(line.span()) {
                break;
            }
        }
    }

    /// Takes the block under `header` without reading it, and gives a hole that knows the names in it.
    fn skip_block(&mut self, header: Header, keeps_bindings: bool) -> Stmt {
        let (mut binds, mut reads, mut span) = (Vec::new(), Vec::new(), Span::at(header.span.end));
        while self.next_under(header.indent).is_some() {
            let Some((line, _)) = self.take_line() else { break };
            self.findings.dismiss(line.span());
            let (bound, read) = recovery::names(self.source, &line.tokens);
            binds.extend(bound.into_iter().filter(|_| keeps_bindings));
            reads.extend(read);
            span = span.to(line.last().span);
        }
        Stmt { kind: StmtKind::Hole { binds, reads, body: Block::new() }, span }
    }

    fn take_line(&mut self) -> Option<(Line, LineTree)> {
        let (line, tree) = self.lines.pop_front()?;
        self.tokens.extend(&line.tokens);
        self.tokens.push(Token { kind: TokenKind::Newline, span: line.line_end });
        self.previous = line.indent;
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

fn hole(span: Span) -> Stmt {
    Stmt { kind: StmtKind::Hole { binds: Vec::new(), reads: Vec::new(), body: Block::new() }, span }
}
