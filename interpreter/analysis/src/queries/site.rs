//! A top-level item in its place in the file.

use minipy_scope::{Occurrence, ResolvedItem};
use minipy_source::Span;
use minipy_syntax::{Block, Dialect, Expr, Node, Stmt, StmtKind, Token, TokenKind};

use crate::{Analysis, Inferred};

/// The spans and offsets that its methods take are the item's own.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) offset: u32,
    pub(super) item: &'a ResolvedItem,
}

impl<'a> Site<'a> {
    pub(super) fn new(analysis: &'a Analysis, index: usize) -> Self {
        let placed = &analysis.resolved().items[index];
        Self { analysis, offset: placed.offset, item: &placed.item }
    }

    /// The item at or before an offset of the file, and that offset as the item counts it.
    pub(super) fn at(analysis: &'a Analysis, offset: u32) -> Option<(Self, u32)> {
        let site = Self::new(analysis, analysis.resolved().item_at(offset)?);
        Some((site, offset - site.offset))
    }

    pub(super) fn all(analysis: &'a Analysis) -> impl Iterator<Item = Self> {
        (0..analysis.resolved().items.len()).map(|index| Self::new(analysis, index))
    }

    /// The items that a span of the file may touch.
    pub(super) fn within(analysis: &'a Analysis, span: Span) -> impl Iterator<Item = Self> {
        let first = analysis.resolved().item_at(span.start).unwrap_or(0);
        Self::all(analysis).skip(first).take_while(move |site| site.offset <= span.end)
    }

    pub(super) fn dialect(self) -> Dialect {
        self.analysis.resolved().program.dialect
    }

    /// The span as the file counts it.
    pub(super) fn placed(self, span: Span) -> Span {
        span.shifted(self.offset)
    }

    /// The span may go past the item's end, as a cursor may.
    pub(super) fn text(self, span: Span) -> &'a str {
        self.placed(span).of(&self.analysis.resolved().program.text)
    }

    pub(super) fn spans_lines(self, span: Span) -> bool {
        self.text(span).contains(['\n', '\r'])
    }

    pub(super) fn type_at(self, span: Span) -> Option<Inferred> {
        self.analysis.type_at(self.placed(span))
    }

    /// The occurrence that has exactly this span.
    pub(super) fn occurrence(self, span: Span) -> Option<&'a Occurrence> {
        self.item.occurrence_at(span.start).filter(|occurrence| occurrence.span == span)
    }

    /// The tokens that the user wrote and that start before `offset`, from the nearest back.
    pub(super) fn tokens_before(self, offset: u32) -> impl Iterator<Item = &'a Token> {
        let tokens = &self.item.syntax.tokens;
        tokens[..tokens.partition_point(|token| token.span.start < offset)]
            .iter()
            .rev()
            .filter(|token| is_written(token))
    }

    pub(super) fn keyword_at(self, offset: u32) -> Option<&'a Token> {
        self.tokens_before(offset + 1).take(2).find(|token| token.kind.is_keyword() && token.span.touches(offset))
    }

    /// Whether `offset` is on the line that holds `start`, or on a later one that is indented more.
    pub(super) fn continues(self, start: u32, offset: u32) -> bool {
        let indentation = |offset| {
            let line = last_line(self.text(Span::new(0, offset)));
            line.len() - line.trim_start().len()
        };
        !self.spans_lines(Span::new(start, offset)) || indentation(offset) > indentation(start)
    }

    pub(super) fn walk(self, mut visit: impl FnMut(Node<'a>) -> bool) {
        self.item.syntax.statements.iter().for_each(|stmt| Node::Stmt(stmt).walk(&mut visit));
    }

    /// The statements that hold `offset`, outermost first.
    pub(super) fn statements_at(self, offset: u32) -> impl Iterator<Item = &'a Stmt> {
        let holder = move |block: &'a Block| {
            let started = &block[..block.partition_point(|stmt| stmt.span.start <= offset)];
            started.last().filter(|stmt| stmt.span.touches(offset))
        };
        let outermost = holder(&self.item.syntax.statements);
        std::iter::successors(outermost, move |stmt| blocks(stmt).into_iter().find_map(holder))
    }

    /// The expressions that touch `offset`, parents first.
    pub(super) fn expressions_at(self, offset: u32) -> Vec<&'a Expr> {
        let mut found = Vec::new();
        if let Some(stmt) = self.statements_at(offset).last() {
            Node::Stmt(stmt).walk(&mut |node| {
                if let Node::Expr(expr) = node
                    && expr.span.touches(offset)
                {
                    found.push(expr);
                }
                node.span().touches(offset)
            });
        }
        found
    }
}

/// Layout and recovery add tokens of their own.
pub(super) fn is_written(token: &Token) -> bool {
    !token.span.is_empty() && !matches!(token.kind, TokenKind::Newline | TokenKind::Begin | TokenKind::End)
}

pub(super) fn last_line(text: &str) -> &str {
    text.rsplit(['\n', '\r']).next().unwrap_or_default()
}

/// The blocks directly inside a statement.
pub(super) fn blocks(stmt: &Stmt) -> Vec<&Block> {
    match &stmt.kind {
        StmtKind::If { branches, otherwise } => branches.iter().map(|branch| &branch.body).chain(otherwise).collect(),
        StmtKind::While { body, otherwise, .. } | StmtKind::For { body, otherwise, .. } => {
            [body].into_iter().chain(otherwise).collect()
        }
        StmtKind::Try { body, handlers, otherwise, finally } => {
            let handlers = handlers.iter().map(|handler| &handler.body);
            [body].into_iter().chain(handlers).chain(otherwise).chain(finally).collect()
        }
        StmtKind::Def { body, .. } | StmtKind::Hole { body, .. } => vec![body],
        _ => Vec::new(),
    }
}
