//! Assignments, and what can stand on their left.

use minipy_builtins::Exception;
use minipy_source::{Span, count};
use minipy_syntax::{BinaryOp, Expr, ExprKind};

use super::call::Usage;
use crate::codes::{BAD_UNPACKING, BAD_VALUE};
use crate::domain::{Atom, Int, Kind, Sequence, Type};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};

impl Inference<'_, '_> {
    ///      ρ ⊢ e : τ
    /// ──────────────────── Assign
    /// ρ ⊢ x = e ⊣ ρ, x : τ
    pub(super) fn assign(&mut self, targets: &[Expr], value: &Expr) {
        let value = self.trusted_as(value, Usage::Kept);
        targets.iter().for_each(|target| self.bind(target, value.clone()));
    }

    pub(super) fn annotated(&mut self, target: &Expr, annotation: &Expr, value: Option<&Expr>) {
        if let Some(value) = value {
            let value = self.trusted_as(value, Usage::Kept);
            self.check_variable(target.span, annotation, &value);
            self.bind(target, value);
        }
    }

    /// ρ ⊢ x : τ₁    ρ ⊢ e : τ₂    op= : τ₁ × τ₂ → τ
    /// ───────────────────────────────────────────── Update
    ///           ρ ⊢ x op= e ⊣ ρ, x : τ
    pub(super) fn update(&mut self, span: Span, target: &Expr, op: BinaryOp, value: &Expr) {
        if let ExprKind::Index { object, index } = &target.kind {
            let (object, key) = (self.expr(object), self.subscript(index));
            let old = self.operate(target.span, |this| this.item(&object, &key));
            let (old, value) =
                (Typed { span: target.span, value: self.made_here(target.span, old) }, self.trusted(value));
            self.attempt(span, |this| {
                let new = this.in_place(op, &old, &value)?;
                this.set_item(&object, &key, &Typed { span: value.span, value: this.made_here(span, new) })
            });
            return;
        }
        let (old, value) = (self.expr(target), self.trusted(value));
        let new = self.operate(span, |this| this.in_place(op, &old, &value));
        self.bind(target, Typed { span: value.span, value: self.made_here(span, new) });
    }

    pub(super) fn bind(&mut self, target: &Expr, value: Typed) {
        match &target.kind {
            ExprKind::Name(name) => self.define(name, "Assign", value.value),
            ExprKind::Tuple(targets) | ExprKind::List(targets) => self.unpack(target.span, targets, &value),
            ExprKind::Starred(inner) => self.bind(inner, value),
            ExprKind::Index { object, index } => {
                let (object, key) = (self.expr(object), self.subscript(index));
                if self.attempt(target.span, |this| this.set_item(&object, &key, &value)).is_none() {
                    self.memory.escape(&object.value);
                }
            }
            ExprKind::Attribute { object, name } => {
                let object = self.expr(object);
                self.memory.escape(&value.value);
                self.attempt(target.span, |this| this.set_attribute(&object, name));
            }
            _ => self.memory.escape(&value.value),
        }
    }

    pub(super) fn delete(&mut self, target: &Expr) {
        match &target.kind {
            ExprKind::Name(name) => self.delete_name(name),
            ExprKind::Tuple(targets) | ExprKind::List(targets) => targets.iter().for_each(|inner| self.delete(inner)),
            ExprKind::Index { object, index } => {
                let (object, key) = (self.expr(object), self.subscript(index));
                self.attempt(target.span, |this| this.delete_item(&object, &key));
            }
            _ => self.bind(target, Typed { span: target.span, value: Type::UNKNOWN }),
        }
    }

    ///   ρ ⊢ e : tuple[τ₁, …, τₙ]
    /// ──────────────────────────────────────────── Unpack
    /// ρ ⊢ x₁, …, xₙ = e ⊣ ρ, x₁ : τ₁, …, xₙ : τₙ
    fn unpack(&mut self, span: Span, targets: &[Expr], source: &Typed) {
        let parts = self.attempt(span, |this| this.cases(source, |this, operand| this.parts(span, targets, operand)));
        for (position, target) in targets.iter().enumerate() {
            let value =
                parts.as_ref().and_then(Option::as_ref).map_or(Type::UNKNOWN, |parts| parts.at(Int::of(position)));
            self.bind(target, Typed { span: target.span, value: self.made_here(source.span, value) });
        }
    }

    /// One type for each target.
    fn parts(&mut self, span: Span, targets: &[Expr], source: Operand<'_>) -> Outcome<Option<Sequence>> {
        if !source.atom.is_iterable() && !source.atom.is_unknown() {
            let message = format!("cannot unpack {} into {}", source.description(), count(targets.len(), "variable"));
            return Err(self.fail(
                Problem::of_type(BAD_UNPACKING, span, message)
                    .blaming(source)
                    .with_help("a loop gets pairs from `enumerate(…)`, `zip(…)` or `.items()`"),
            ));
        }
        let items = self.all_items(&source.typed())?;
        let star = targets.iter().position(|target| matches!(target.kind, ExprKind::Starred(_)));
        let wanted = targets.len() - usize::from(star.is_some());
        if let Some(found) = items.length().exact().map(|found| found as usize)
            && (found < wanted || found > wanted && star.is_none())
        {
            // The length of a tuple is part of its type.
            let code = if matches!(source.atom, Atom::Tuple(_)) { BAD_UNPACKING } else { BAD_VALUE };
            let message = format!("cannot unpack {} into {}", count(found, "value"), count(targets.len(), "variable"));
            let problem = Problem::new(Exception::ValueError, code, span, message).blaming(source);
            return Err(self.fail(problem.with_help("there must be one variable for each value")));
        }
        let parts = (0..targets.len()).map(|position| match star {
            Some(star) if position == star => {
                let middle = items.edited(|items| *items = items[star..star + items.len() - wanted].to_vec());
                self.container(span, Kind::List, middle.unwrap_or_else(|| items.some()))
            }
            Some(star) if position > star => items.at(Int::of(position).minus(Int::of(targets.len()))),
            _ => items.at(Int::of(position)),
        });
        Ok(Some(Sequence::of(parts.collect())))
    }
}
