//! Lowering expressions.

use std::rc::Rc;

use minipy_source::Span;
use minipy_syntax::{self as syntax, DictEntry, ExprKind, FStringPart, LogicalOp};

use super::Lowering;
use super::specialise::{Container, by_constant, by_container, by_elements, by_object};
use crate::code::Expr;
use crate::error::Error;
use crate::operand::Eval;
use crate::place::{Address, Place};
use crate::rules::{Element, Entry, Piece};
use crate::value::{Native, Str, Value};

pub(super) const NONE: Expr = Expr::Const(Value::None);

impl Lowering<'_, '_> {
    pub(super) fn expr(&mut self, source: &syntax::Expr) -> Expr {
        let expr = self.unobserved(source);
        let expr = self.expr_with_shortcut(source, expr);
        self.observed_expr(source, expr)
    }

    pub(super) fn optional(&mut self, source: Option<&syntax::Expr>) -> Expr {
        source.map_or(NONE, |source| self.expr(source))
    }

    /// The expression, without a step of its own.
    pub(super) fn unobserved(&mut self, source: &syntax::Expr) -> Expr {
        let span = self.at(source.span);
        match &source.kind {
            ExprKind::None => NONE,
            ExprKind::Bool(truth) => Expr::Const((*truth).into()),
            ExprKind::Int(n) => Expr::Const(n.clone().into()),
            ExprKind::Float(x) => Expr::Const((*x).into()),
            ExprKind::Str(text) => Expr::Const(Value::Str(self.intern(text))),
            ExprKind::Ellipsis => Expr::Const(Native::Ellipsis.into()),
            ExprKind::Name(name) => self.name(name),
            ExprKind::FString(parts) => {
                let pieces = self.pieces(parts);
                Expr::new(span, move |m| m.f_string(&pieces).map(Value::from))
            }
            ExprKind::List(elements) => list(self.elements(elements), span),
            ExprKind::Tuple(elements) => tuple(self.elements(elements), span),
            ExprKind::Set(elements) => {
                let elements = self.elements(elements);
                Expr::new(span, move |m| m.set(&elements))
            }
            ExprKind::Dict(entries) => {
                let entries: Vec<Entry> = entries.iter().map(|entry| self.entry(entry)).collect();
                Expr::new(span, move |m| m.dict(&entries))
            }
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension, source.span),
            ExprKind::Unary { op, operand } => self.unary(*op, operand, span),
            ExprKind::Binary { op, left, right } => self.binary(*op, left, right, span),
            ExprKind::Logical { op, left, right } => self.logical(*op, left, right, span),
            ExprKind::Compare { first, rest } => {
                let test = self.comparison(first, rest, span);
                Expr::new(span, move |m| test.holds(m).map(Value::from))
            }
            ExprKind::Conditional { test, then, otherwise } => {
                let (test, then, otherwise) =
                    (self.test(test), self.expr_under("Choice-True", then), self.expr(otherwise));
                Expr::new(span, move |m| m.choice(&test, &then, &otherwise))
            }
            ExprKind::Walrus { name, value } => {
                let (value, variable) = (self.expr(value), self.place(name));
                Expr::new(span, move |m| m.walrus(&variable, &value))
            }
            ExprKind::Lambda { function, body } => self.lambda(function, body, source.span),
            ExprKind::Call { callee, arguments } => self.call(source, callee, arguments),
            ExprKind::Attribute { object, name } => {
                let (object, name) = (self.expr(object), name.text.clone());
                Expr::new(span, move |m| m.attribute(&object, &name))
            }
            ExprKind::Index { object, index } => self.index(object, index, span),
            ExprKind::Slice { start, stop, step } => {
                let bounds = [start, stop, step].map(|bound| self.optional(bound.as_deref()));
                Expr::new(span, move |m| Ok(Value::Slice(Rc::new(m.slice(&bounds)?))))
            }
            ExprKind::Starred(_) | ExprKind::Hole => Expr::new(span, |_| Err(unreadable())),
        }
    }

    fn name(&mut self, name: &syntax::Name) -> Expr {
        if let Some(predefined) = self.predefined(name) {
            return Expr::Const(predefined.into());
        }
        let place = self.place(name);
        match place.as_local() {
            // A rule may borrow a local while it evaluates other operands, so none of those may change it.
            Some(local) if !self.walrus_targets.contains(&name.text) => Expr::Local(local),
            _ => Expr::new(place.mention.span, move |m| place.eval(m)),
        }
    }

    pub(super) fn container(&mut self, source: &syntax::Expr) -> Container {
        if let ExprKind::Name(name) = &source.kind
            && self.may_fuse()
            && self.predefined(name).is_none()
            && let place @ Place { address: Address::Global(_) | Address::Shared(_), .. } = self.place(name)
        {
            return Container::Remote(place);
        }
        Container::Other(self.expr(source))
    }

    fn logical(&mut self, op: LogicalOp, left: &syntax::Expr, right: &syntax::Expr, span: Span) -> Expr {
        let left = self.expr(left);
        if op == LogicalOp::And {
            let right = self.expr_under("And-Right", right);
            Expr::new(span, move |m| m.and(&left, &right))
        } else {
            let right = self.expr_under("Or-Right", right);
            Expr::new(span, move |m| m.or(&left, &right))
        }
    }

    fn index(&mut self, object: &syntax::Expr, key: &syntax::Expr, span: Span) -> Expr {
        match (&object.kind, &key.kind) {
            (_, ExprKind::Slice { start, stop, step }) if self.may_fuse() => {
                let object = self.expr(object);
                let bounds = [start, stop, step].map(|bound| self.optional(bound.as_deref()));
                by_object!(object => Expr::new(span, move |m| m.index_by_slice(&object, &bounds)))
            }
            _ => item(self.container(object), self.expr(key), span),
        }
    }

    /// What is only looked through can be a tuple that is made once, in the place of a list of constants.
    pub(super) fn looked_through(&mut self, source: &syntax::Expr) -> Expr {
        match &source.kind {
            ExprKind::List(elements) if self.may_fuse() && !self.is_course() => {
                tuple(self.elements(elements), self.at(source.span))
            }
            _ => self.expr(source),
        }
    }

    fn elements(&mut self, elements: &[syntax::Expr]) -> Vec<Element> {
        let element = |element: &syntax::Expr| match &element.kind {
            ExprKind::Starred(iterable) => Element::Spread(self.expr(iterable)),
            _ => Element::One(self.expr(element)),
        };
        elements.iter().map(element).collect()
    }

    fn entry(&mut self, entry: &DictEntry) -> Entry {
        match entry {
            DictEntry::Pair(key, value) => Entry::Pair(self.expr(key), self.expr(value)),
            DictEntry::Spread(other) => Entry::Spread(self.expr(other)),
        }
    }

    fn pieces(&mut self, parts: &[FStringPart]) -> Vec<Piece> {
        let piece = |part: &FStringPart| match part {
            FStringPart::Text(text) => Piece::Text(text.clone()),
            FStringPart::Field { value, conversion, format } => {
                Piece::Field { value: self.expr(value), conversion: *conversion, format: self.pieces(format) }
            }
        };
        parts.iter().map(piece).collect()
    }

    pub(super) fn intern(&mut self, text: &str) -> Rc<Str> {
        self.whole.strings.entry(text.into()).or_insert_with(|| Str::new(text)).clone()
    }
}

#[inline(never)]
fn item(object: Container, key: Expr, span: Span) -> Expr {
    by_container!(object => by_constant!(key => Expr::new(span, move |m| m.index(&object, &key))))
}

#[inline(never)]
fn list(elements: Vec<Element>, span: Span) -> Expr {
    by_elements!(elements => Expr::new(span, move |m| m.list(&elements)))
}

#[inline(never)]
fn tuple(elements: Vec<Element>, span: Span) -> Expr {
    constant_tuple(&elements).unwrap_or_else(|| by_elements!(elements => Expr::new(span, move |m| m.tuple(&elements))))
}

fn constant_tuple(elements: &[Element]) -> Option<Expr> {
    let constant = |element: &Element| match element {
        Element::One(Expr::Const(value)) => Some(value.clone()),
        _ => None,
    };
    Some(Expr::Const(Value::tuple(elements.iter().map(constant).collect::<Option<Vec<Value>>>()?)))
}

/// What a hole does, should a caller run a program that has errors.
pub(super) fn unreadable() -> Error {
    Error::unsupported("this code has an error, and cannot run")
}
