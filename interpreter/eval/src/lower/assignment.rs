//! Lowering assignments and their targets.

use minipy_source::Span;
use minipy_syntax::{self as syntax, BinaryOp, ExprKind};

use super::Lowering;
use super::expression::{NONE, unreadable};
use super::specialise::{Container, by_container, by_object, by_operand, by_operator};
use crate::code::{Expr, Stmt};
use crate::place::{Place, Store};
use crate::rules::{Item, Target, Unpacking};

impl Lowering<'_, '_> {
    pub(super) fn assignment(&mut self, targets: &[syntax::Expr], value: &syntax::Expr, span: Span) -> Stmt {
        let is_pair = |parts: &[syntax::Expr]| parts.len() == 2 && !parts.iter().any(is_starred);
        let only = if let [only] = targets { &only.kind } else { &ExprKind::Hole };
        match (only, &value.kind) {
            (ExprKind::Name(name), ExprKind::Binary { op, left, right })
                if matches!(&left.kind, ExprKind::Name(read) if read.text == name.text) && self.may_fuse() =>
            {
                let mut place = self.place(name);
                place.mention = self.place_of(left).map_or(place.mention, |read| read.mention);
                update(*op, place, self.expr(right), false, self.at(value.span))
            }
            (ExprKind::Name(name), _) => {
                let place = self.place(name);
                let value = self.assigned(place.address, value);
                assign(place, value, span)
            }
            (ExprKind::Index { object, index }, _)
                if let ExprKind::Slice { start, stop, step } = &index.kind
                    && self.may_fuse() =>
            {
                let (value, object) = (self.expr(value), self.expr(object));
                let bounds = [start, stop, step].map(|bound| self.optional(bound.as_deref()));
                let span = self.at(targets[0].span);
                by_object!(object => Stmt::simple(span, move |m| m.assign_slice(&object, &bounds, &value)))
            }
            (ExprKind::Index { object, index }, _) => {
                let (value, object, key) = (self.expr(value), self.container(object), self.expr(index));
                let span = self.at(targets[0].span);
                by_container!(object => by_operand!(key => Stmt::simple(span, move |m| m.assign_index(&object, &key, &value))))
            }
            (ExprKind::Tuple(targets), ExprKind::Tuple(values))
                if is_pair(targets) && is_pair(values) && self.may_fuse() =>
            {
                let values = [self.expr(&values[0]), self.expr(&values[1])];
                let targets = [self.target(&targets[0]), self.target(&targets[1])];
                Stmt::simple(span, move |m| m.assign_both(&targets, &values))
            }
            (ExprKind::Tuple(parts), _) => {
                let (value, parts) = (self.expr(value), self.unpacking(parts));
                by_object!(value => Stmt::simple(span, move |m| m.assign_parts(&parts, &value)))
            }
            _ => {
                let value = self.expr(value);
                let targets: Vec<Target> = targets.iter().map(|target| self.target(target)).collect();
                Stmt::simple(span, move |m| m.assign_each(&targets, &value))
            }
        }
    }

    pub(super) fn update(&mut self, target: &syntax::Expr, op: BinaryOp, value: &syntax::Expr, span: Span) -> Stmt {
        if let Some(place) = self.place_of(target) {
            return update(op, place, self.expr(value), true, span);
        }
        match &target.kind {
            ExprKind::Index { object, index } => {
                let item = (self.container(object), self.expr(index), self.at(target.span));
                update_item(op, item, self.expr(value), span)
            }
            ExprKind::Attribute { object, name } => {
                let (object, name, value) = (self.expr(object), name.text.clone(), self.expr(value));
                Stmt::simple(span, move |m| m.update_attribute(op, &object, &name, &value))
            }
            _ => Stmt::new(span, |_| Err(unreadable())),
        }
    }

    /// `target: annotation = value`. As in Python, a function does not evaluate the annotation.
    pub(super) fn annotated(
        &mut self,
        target: &syntax::Expr,
        annotation: &syntax::Expr,
        value: Option<&syntax::Expr>,
        span: Span,
    ) -> Stmt {
        let assignment = value.map(|value| self.assignment(std::slice::from_ref(target), value, span));
        let annotation = if self.scope.is_none() { self.expr(annotation) } else { NONE };
        Stmt::simple(span, move |m| m.block(assignment.as_slice()).and_then(|_| m.evaluate(&annotation)))
    }

    pub(super) fn target(&mut self, target: &syntax::Expr) -> Target {
        match &target.kind {
            ExprKind::Name(name) => {
                let place = self.place(name);
                place.as_local().map_or(Target::Variable(place), Target::Local)
            }
            ExprKind::Index { object, index } => {
                let (object, key, span) = (self.container(object), self.expr(index), self.at(target.span));
                Target::Item(by_container!(object => by_operand!(key => Item::new(object, key, span))))
            }
            ExprKind::Attribute { object, name } => Target::Attribute(Box::new(self.expr(object)), name.text.clone()),
            ExprKind::Starred(inner) => self.target(inner),
            ExprKind::Tuple(parts) | ExprKind::List(parts) => Target::Unpack(self.unpacking(parts)),
            _ => Target::Unpack(self.unpacking(&[])),
        }
    }

    fn unpacking(&mut self, parts: &[syntax::Expr]) -> Unpacking {
        let targets = parts.iter().map(|part| self.target(part)).collect();
        Unpacking { targets, starred: parts.iter().position(is_starred) }
    }

    /// `del t₁, …, tₙ`
    pub(super) fn deletion(&mut self, targets: &[syntax::Expr], span: Span) -> Stmt {
        let delete = |target: &syntax::Expr| match &target.kind {
            ExprKind::Name(name) => {
                let variable = self.place(name);
                Stmt::simple(span, move |m| m.delete(&variable))
            }
            ExprKind::Index { object, index } => {
                let (object, key) = (self.expr(object), self.expr(index));
                Stmt::simple(span, move |m| m.delete_item(&object, &key))
            }
            ExprKind::Attribute { object, name } => {
                let (object, name) = (self.expr(object), name.text.clone());
                Stmt::simple(span, move |m| m.delete_attribute(&object, &name))
            }
            ExprKind::Tuple(parts) | ExprKind::List(parts) => self.deletion(parts, span),
            _ => Stmt::new(span, |_| Err(unreadable())),
        };
        let deletions: Vec<Stmt> = targets.iter().map(delete).collect();
        Stmt::new(span, move |m| m.block(&deletions))
    }

    fn place_of(&mut self, source: &syntax::Expr) -> Option<Place> {
        if let ExprKind::Name(name) = &source.kind { Some(self.place(name)) } else { None }
    }
}

pub(super) fn is_starred(source: &syntax::Expr) -> bool {
    matches!(source.kind, ExprKind::Starred(_))
}

pub(super) fn assign(place: Place, value: Expr, span: Span) -> Stmt {
    match place.as_local() {
        Some(local) => by_operand!(value => Stmt::simple(span, move |m| m.assign(&local, &value))),
        None => Stmt::simple(span, move |m| m.assign(&place, &value)),
    }
}

fn update(op: BinaryOp, place: Place, value: Expr, in_place: bool, span: Span) -> Stmt {
    fn of(op: BinaryOp, name: impl Store + 'static, value: Expr, in_place: bool, span: Span) -> Stmt {
        by_operator!(op in BinaryOp::{Add} => {
            by_operand!(value => Stmt::simple(span, move |m| m.update(op(), &name, &value, in_place)))
        })
    }
    match place.as_local() {
        Some(local) => of(op, local, value, in_place, span),
        None => of(op, place, value, in_place, span),
    }
}

#[inline(never)]
fn update_item(op: BinaryOp, (object, key, place): (Container, Expr, Span), value: Expr, span: Span) -> Stmt {
    by_operator!(op in BinaryOp::{Add} => by_container!(object => by_object!(key => {
        let item = (object, key, place);
        Stmt::simple(span, move |m| m.update_index(op(), &item, &value))
    })))
}
