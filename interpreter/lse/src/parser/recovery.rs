//! Syntax errors, and the way on from each.

use minipy_source::{Diagnostic, Span, closest, excerpt};

use super::{INVALID_SYNTAX, Parsed, Parser};
use crate::lexer::Kind;
use crate::tree::{Expr, ExprKind};

impl Parser<'_> {
    /// A block, then the `word` that the token at `opener` calls for. Whatever stands between them is skipped.
    pub(super) fn block_before(&mut self, kind: Kind, word: &str, opener: Span) -> Parsed {
        let start = self.here();
        self.awaited += 1;
        let mut block = self.block()?;
        self.awaited -= 1;
        let stop = self.next_delimiter();
        if stop > self.next && (self.kind_at(stop) == kind || self.peek() == Kind::Unknown) {
            self.unexpected();
            self.next = stop;
            block = self.node(ExprKind::Hole(vec![block]), start)?;
        }
        self.expect(kind, word, opener);
        Ok(block)
    }

    /// If the text should end after `expr` and does not, what follows is read too, in the same scope.
    pub(super) fn with_leftovers(&mut self, expr: Expr) -> Parsed {
        if self.awaited > 0 || self.peek() == Kind::End {
            return Ok(expr);
        }
        self.unexpected();
        let (start, mut parts) = (expr.span, vec![expr]);
        self.awaited += 1;
        while self.peek() != Kind::End {
            if self.starts_expression() {
                parts.push(self.block()?);
            } else {
                self.take();
            }
        }
        self.awaited -= 1;
        self.node(ExprKind::Hole(parts), start)
    }

    /// The index of the next token that cannot be part of the expression at hand.
    fn next_delimiter(&self) -> usize {
        // A short look is enough for a slip, and keeps a file full of slips from taking quadratic time.
        let mut open = 0;
        let is_delimiter = |&index: &usize| {
            let kind = self.kind_at(index);
            open += i32::from(kind == Kind::Open) - i32::from(kind == Kind::Close);
            (open < 0 && self.open > 0)
                || matches!(kind, Kind::If | Kind::Then | Kind::Else | Kind::Let | Kind::In | Kind::End)
        };
        (self.next..self.next + 100).find(is_delimiter).unwrap_or(self.next)
    }

    pub(super) fn expect(&mut self, kind: Kind, word: &str, opener: Span) {
        let found = self.here().of(self.text);
        let is_misspelt = self.peek() == Kind::Name && closest(found, [word]).is_some();
        if is_misspelt {
            let error = Diagnostic::error(INVALID_SYNTAX, self.here(), format!("`{found}` should be `{word}`"));
            self.report(error.with_fix(format!("Write `{word}`"), self.here(), word));
        } else if self.peek() != kind {
            let (place, opening) = (self.just_before(), opener.of(self.text));
            let addition = if kind == Kind::Close { word.to_owned() } else { format!(" {word}") };
            let error = Diagnostic::error(INVALID_SYNTAX, place, format!("`{word}` is missing"));
            let error = error.with_related(opener, format!("this `{opening}` needs it"));
            self.report(error.with_fix(format!("Add `{word}`"), place, addition));
        }
        if is_misspelt || matches!(self.peek(), found if found == kind || found == Kind::Unknown) {
            self.take();
        }
    }

    pub(super) fn missing_expression(&mut self) {
        let message = match self.next.checked_sub(1) {
            Some(last) => format!("an expression is missing after `{}`", excerpt(self.tokens[last].span.of(self.text))),
            None => "a program starts with an expression".to_owned(),
        };
        self.report(Diagnostic::error(INVALID_SYNTAX, self.just_before(), message));
        while matches!(self.peek(), Kind::Plus | Kind::Star | Kind::Equal | Kind::Unknown) {
            self.take();
        }
    }

    fn unexpected(&mut self) {
        let word = excerpt(self.here().of(self.text));
        let message = match self.peek() {
            Kind::Close => "this `)` closes nothing".to_owned(),
            Kind::Then | Kind::Else => format!("this `{word}` belongs to no `if`"),
            Kind::In => "this `in` belongs to no `let`".to_owned(),
            Kind::Equal => "`=` stands only after the name in a `let`: LSE has no comparisons".to_owned(),
            _ => format!("an operator is missing before `{word}`"),
        };
        self.report(Diagnostic::error(INVALID_SYNTAX, self.here(), message));
    }

    /// Holds `expr` to be an `E`.
    pub(super) fn simple(&mut self, expr: Expr, role: &str) -> Box<Expr> {
        if expr.is_block() {
            let form = if matches!(expr.kind, ExprKind::If { .. }) { "an `if`" } else { "a `let`" };
            let error = Diagnostic::error(INVALID_SYNTAX, expr.span, format!("{form} cannot be {role} in LSE"));
            let help = "`if` and `let` stand only at the start, and after `then`, `else` or `in`";
            self.diagnostics.push(error.with_help(help));
        }
        Box::new(expr)
    }

    pub(super) fn report(&mut self, error: Diagnostic) {
        // The lexer has spoken of an unknown token already.
        if self.blamed.replace(self.next) != Some(self.next) && self.peek() != Kind::Unknown {
            self.diagnostics.push(error);
        }
    }
}
