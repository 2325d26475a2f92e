//! Comprehensions and generator expressions: nested loops that fill a container.

use std::sync::Arc;

use minipy_source::Span;
use minipy_syntax::{Clause, Comprehension, ComprehensionKind};

use super::Store;
use crate::domain::{Address, Cell, Kind, Sequence, Type};
use crate::infer::{Inference, Typed};

/// A comprehension under way.
struct Filling<'c> {
    span: Span,
    comprehension: &'c Comprehension,
    result: Address,
}

impl Inference<'_, '_> {
    /// ρ ⊢ e₁ : iterable[τ₁]    ρ, x : τ₁ ⊢ e₂ : τ₂
    /// ──────────────────────────────────────────── Comprehension
    ///      ρ ⊢ [e₂ for x in e₁] : list[τ₂]
    pub(super) fn comprehension(&mut self, span: Span, comprehension: &Comprehension) -> Type {
        let (Some(scope), Some(first)) = (self.unit.resolved.scope_of(span), comprehension.clauses.first()) else {
            return Type::UNKNOWN;
        };
        let source = self.loop_source(&first.target, &first.iterable);
        let fill = |this: &mut Self, kind| {
            // Nothing else can reach this cell, so it is exact even in a loop.
            let result = this.memory.address_for(span, kind, 1);
            this.memory.renew(result, Arc::new(Cell::new(kind, Sequence::EMPTY)));
            this.open_scope(scope);
            this.clause(&Filling { span, comprehension, result }, first, &source, &comprehension.clauses[1..]);
            Cell { kind, ..this.memory.cell(result).clone() }
        };
        let cell = match comprehension.kind {
            ComprehensionKind::List => fill(self, Kind::List),
            ComprehensionKind::Set => fill(self, Kind::Set),
            ComprehensionKind::Dict => fill(self, Kind::Dict),
            ComprehensionKind::Generator => {
                return self.lazily(span, &[&source], |this| Ok(fill(this, Kind::List).items)).unwrap_or(Type::UNKNOWN);
            }
        };
        self.allocate(span, cell)
    }

    fn clause(&mut self, filling: &Filling<'_>, clause: &Clause, source: &Typed, inner: &[Clause]) {
        const MAX_CLAUSES: usize = 20;
        if inner.len() > MAX_CLAUSES {
            self.give_up_on(filling.span);
            return self.memory.escape_all(vec![filling.result]);
        }
        self.depth += 2;
        self.run_loop(filling.span, None, &mut |this, round| {
            let head = this.next_round(&clause.target, source, round);
            for condition in &clause.conditions {
                let skipped = this.assume(condition);
                let kept = std::mem::replace(&mut this.memory.state, skipped);
                this.leap(|flow| &mut flow.continued);
                this.memory.state = kept;
            }
            match inner.split_first() {
                _ if !this.is_reachable() => {}
                Some((next, rest)) => {
                    let source = this.loop_source(&next.target, &next.iterable);
                    this.clause(filling, next, &source, rest);
                }
                None => this.element(filling),
            }
            head
        });
        self.depth -= 2;
    }

    fn element(&mut self, Filling { span, comprehension, result }: &Filling<'_>) {
        let element = self.expr(&comprehension.element);
        let value = comprehension.value.as_ref().map_or(Type::NONE, |value| self.value(value));
        if !self.is_reachable() {
            return;
        }
        if matches!(comprehension.kind, ComprehensionKind::Set | ComprehensionKind::Dict) {
            self.attempt(*span, |this| this.require_hashable(&element));
            self.store_all(*result, &Store::one(&element.value, &value));
        } else {
            self.memory.update(*result, |cell| cell.items = cell.items.pushed(element.value));
        }
    }
}
