//! The body of a header, be it on the same line, below it, or missing.

use minipy_source::Span;

use super::{Assembler, Header, misaligned};
use crate::depth::too_deep;
use crate::layout::Indent;
use crate::{Block, MAX_BLOCK_DEPTH, Stmt, StmtKind, Token, TokenKind, recovery};

/// How many lines are searched for the block that a line has slipped out of.
const LOOK_AHEAD: usize = 50;

impl Assembler<'_> {
    /// The body of a header: the statements `inline` after its colon, or else the block below it.
    pub(super) fn body(&mut self, header: Header, inline: Block) -> Block {
        // On a broken line, what follows the colon may not have been meant as the body.
        let has_both = self.findings.is_broken(header.span) && self.next_under(header.indent).is_some();
        if !inline.is_empty() && !has_both {
            return inline;
        }
        if self.next_under(header.indent).is_none() {
            self.lacks_block(header);
        }
        let Some(next) = self.next_under(header.indent) else {
            let kind = StmtKind::Hole { binds: Vec::new(), reads: Vec::new(), body: Block::new() };
            return vec![Stmt { kind, span: Span::at(header.span.end) }];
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
        if self.findings.has_error(header.span) {
            return;
        }
        let next = self.lines.front().map(|(line, _)| line);
        self.findings.report(misaligned::missing_block(&self.source.text, header, next));
        if let Some(Indent { columns, characters, .. }) = self.lost_indent(header) {
            let slipped = &mut self.lines[0].0.indent;
            return (slipped.columns, slipped.characters) = (columns, characters);
        }
        // The lines that follow are probably the block, and make no sense without it.
        for (index, (line, _)) in self.lines.iter().enumerate() {
            let is_apart = (index > 0 && line.follows_blank) || line.first().kind == TokenKind::Def;
            if is_apart || !line.indent.equals(header.indent) || !self.findings.suspect(line.span()) {
                break;
            }
        }
    }

    /// The indentation that the next line should have, if the block goes on after it.
    fn lost_indent(&self, header: Header) -> Option<Indent> {
        let mut lines = self.lines.iter().map(|(line, _)| line);
        let slipped = lines.next()?;
        let block = lines.take(LOOK_AHEAD).map(|line| line.indent).take_while(|indent| indent.exceeds(header.indent));
        let (first, least) = (block.clone().next()?, block.min_by_key(|indent| indent.columns)?);
        // A header with nothing beside it is more likely the next statement.
        (!slipped.first().kind.starts_header() || first.exceeds(least)).then_some(least)
    }

    /// Takes the block under `header` without reading it, and gives a hole that knows the names in it.
    pub(super) fn skip_block(&mut self, header: Header, keeps_bindings: bool) -> Stmt {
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
}
