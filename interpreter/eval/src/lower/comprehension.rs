//! Lowering comprehensions and generator expressions.

use std::rc::Rc;

use minipy_builtins::Builtin;
use minipy_source::Span;
use minipy_syntax::{self as syntax, ComprehensionKind, ExprKind};

use super::Lowering;
use super::expression::{NONE, unreadable};
use super::generators::AGGREGATES;
use crate::code::Expr;
use crate::iteration::{Head, Iterable};
use crate::place::Address;
use crate::rules::{Clause, Comprehension, GeneratorCode};

impl Lowering<'_, '_> {
    /// `own_span` counts from the start of the item, here and below.
    pub(super) fn comprehension(&mut self, source: &syntax::Comprehension, own_span: Span) -> Expr {
        let span = self.at(own_span);
        if source.clauses.is_empty() {
            return Expr::new(span, |_| Err(unreadable()));
        }
        if source.kind == ComprehensionKind::Generator && !self.used_up.contains(&own_span) {
            let (first, prefix) = (self.first_iterable(source), self.inner_prefix(source));
            let ((comprehension, _), layout, captures) =
                self.in_frame(own_span, prefix, |this| this.loops(source, span, first, Vec::new()));
            let code = Rc::new(GeneratorCode { comprehension, layout, captures });
            return Expr::new(span, move |m| m.generator(&code));
        }
        let (loops, value) = self.in_this_frame(source, own_span);
        match source.kind {
            ComprehensionKind::Set => Expr::new(span, move |m| m.set_comprehension(&loops)),
            ComprehensionKind::Dict => Expr::new(span, move |m| m.dict_comprehension(&loops, &value)),
            _ => Expr::new(span, move |m| m.list_comprehension(&loops)),
        }
    }

    /// `sum(e for …)` and its like.
    pub(super) fn aggregate(&mut self, call: &syntax::Expr) -> Option<Expr> {
        let (builtin, [only]) = self.builtin_call(call)? else { return None };
        let ExprKind::Comprehension(source) = &only.value.kind else { return None };
        if !AGGREGATES.contains(&builtin) || !self.used_up.contains(&only.value.span) || source.clauses.is_empty() {
            return None;
        }
        let (span, (loops, _)) = (self.at(call.span), self.in_this_frame(source, only.value.span));
        Some(match builtin {
            Builtin::Sum => Expr::new(span, move |m| m.sum_of(&loops)),
            Builtin::Any => Expr::new(span, move |m| m.has_truth(&loops, true).map(Into::into)),
            Builtin::All => Expr::new(span, move |m| m.has_truth(&loops, false).map(|found| (!found).into())),
            _ => Expr::new(span, move |m| m.extreme_of(builtin, &loops)),
        })
    }

    fn in_this_frame(&mut self, source: &syntax::Comprehension, own_span: Span) -> (Comprehension, Expr) {
        let (first, scope) = (self.first_iterable(source), self.item.scope_of(own_span));
        let (variables, prefix) = (self.declare(scope), self.inner_prefix(source));
        let outer = std::mem::replace(&mut self.whole.body.prefix, prefix);
        let lowered = self.in_scope(scope, |this| this.loops(source, this.at(own_span), first, variables));
        self.whole.body.prefix = outer;
        lowered
    }

    fn first_iterable(&mut self, source: &syntax::Comprehension) -> Iterable {
        self.iterable(&source.clauses[0].target, &source.clauses[0].iterable)
    }

    fn inner_prefix(&self, source: &syntax::Comprehension) -> String {
        let name = match source.kind {
            ComprehensionKind::List => "listcomp",
            ComprehensionKind::Set => "setcomp",
            ComprehensionKind::Dict => "dictcomp",
            ComprehensionKind::Generator => "genexpr",
        };
        format!("{}<{name}>.", self.whole.body.prefix)
    }

    /// The first iterable belongs to the scope outside, and so comes lowered. Also gives a dictionary's value.
    fn loops(
        &mut self,
        source: &syntax::Comprehension,
        span: Span,
        first: Iterable,
        variables: Vec<Address>,
    ) -> (Comprehension, Expr) {
        let mut first = Some(first);
        let clause = |clause: &syntax::Clause| Clause {
            head: Head {
                iterable: first.take().unwrap_or_else(|| self.iterable(&clause.target, &clause.iterable)),
                target: self.target(&clause.target),
            },
            conditions: clause.conditions.iter().map(|condition| self.test(condition)).collect(),
        };
        let clauses = source.clauses.iter().map(clause).collect();
        let generator = (source.kind == ComprehensionKind::Generator).then_some(span);
        let loops = Comprehension { clauses, element: self.expr(&source.element), variables, generator };
        (loops, source.value.as_ref().map_or(NONE, |value| self.expr(value)))
    }
}
