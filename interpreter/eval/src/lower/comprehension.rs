//! Lowering comprehensions and generator expressions.

use std::rc::Rc;

use minipy_source::Span;
use minipy_syntax::{self as syntax, ComprehensionKind};

use super::Lowering;
use super::expression::unreadable;
use crate::code::Expr;
use crate::place::Address;
use crate::rules::{Clause, Comprehension, GeneratorCode, Iterable};

impl Lowering<'_, '_> {
    /// `own_span` counts from the start of the item.
    pub(super) fn comprehension(&mut self, source: &syntax::Comprehension, own_span: Span) -> Expr {
        let span = self.at(own_span);
        let Some(first) = source.clauses.first() else { return Expr::new(span, |_| Err(unreadable())) };
        let first = self.iterable(&first.iterable);
        if source.kind == ComprehensionKind::Generator {
            let prefix = format!("{}<genexpr>.", self.whole.body.prefix);
            let (comprehension, layout, captures) =
                self.in_frame(own_span, prefix, |this| this.loops(source, first, Vec::new()));
            let code = Rc::new(GeneratorCode { comprehension, layout, captures, span });
            return Expr::new(span, move |m| m.generator(&code));
        }
        let scope = self.item.scope_of(own_span);
        let variables = self.declare(scope);
        let (loops, value) =
            self.in_scope(scope, |this| (this.loops(source, first, variables), this.optional(source.value.as_ref())));
        match source.kind {
            ComprehensionKind::Set => Expr::new(span, move |m| m.set_comprehension(&loops)),
            ComprehensionKind::Dict => Expr::new(span, move |m| m.dict_comprehension(&loops, &value)),
            _ => Expr::new(span, move |m| m.list_comprehension(&loops)),
        }
    }

    /// The first iterable belongs to the scope outside, and so comes lowered.
    fn loops(&mut self, source: &syntax::Comprehension, first: Iterable, variables: Vec<Address>) -> Comprehension {
        let mut first = Some(first);
        let clause = |clause: &syntax::Clause| Clause {
            iterable: first.take().unwrap_or_else(|| self.iterable(&clause.iterable)),
            target: self.target(&clause.target),
            conditions: clause.conditions.iter().map(|condition| self.test(condition)).collect(),
        };
        let clauses = source.clauses.iter().map(clause).collect();
        Comprehension { clauses, element: self.expr(&source.element), variables }
    }
}
