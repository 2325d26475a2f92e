//! Operators, from the weakest to the strongest.

use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;
use minipy_source::Diagnostic;

use super::parameters::parameters;
use super::primary::primary;
use super::{Matched, Rule, commas, name, node};
use crate::TokenKind as T;
use crate::codes::INVALID_SYNTAX;
use crate::{BinaryOp, CompareOp, Dialect, Expr, ExprKind, LogicalOp, UnaryOp};

/// The three levels of expression that other rules refer to.
pub(super) struct Levels {
    pub(super) expression: Rule<Expr>,
    pub(super) disjunction: Rule<Expr>,
    pub(super) arithmetic: Rule<Expr>,
}

impl Levels {
    pub(super) fn new() -> Self {
        let expression = expression();
        let disjunction = disjunction(expression.clone());
        let arithmetic = arithmetic(expression.clone(), disjunction.clone());
        Self { expression, disjunction, arithmetic }
    }

    /// `name ":=" expression | expression`
    pub(super) fn named(&self) -> Rule<Expr> {
        let walrus = name().then_ignore(just(T::Walrus)).then(self.expression.clone());
        let walrus = walrus.map(|(name, value)| ExprKind::Walrus { name: Box::new(name), value: Box::new(value) });
        walrus.map_with(node).or(self.expression.clone()).boxed()
    }

    /// `item | "*" arithmetic`
    pub(super) fn or_starred(&self, item: Rule<Expr>) -> Rule<Expr> {
        item.or(starred(self.arithmetic.clone())).boxed()
    }

    /// One item, or a tuple of them without parentheses.
    pub(super) fn bare_tuple(&self, item: Rule<Expr>) -> Rule<Expr> {
        commas(self.or_starred(item)).map_with(one_or_tuple).boxed()
    }
}

pub(super) fn starred(operand: Rule<Expr>) -> Rule<Expr> {
    just(T::Star).ignore_then(operand).map(|operand| ExprKind::Starred(Box::new(operand))).map_with(node).boxed()
}

pub(super) fn one_or_tuple((mut items, has_comma): (Vec<Expr>, bool), matched: &mut Matched) -> Expr {
    match items.pop_if(|_| !has_comma) {
        Some(only) => unstarred(only, matched),
        None => node(ExprKind::Tuple(items), matched),
    }
}

pub(super) fn unstarred(expr: Expr, matched: &mut Matched) -> Expr {
    let ExprKind::Starred(operand) = expr.kind else { return expr };
    let message = "`*` spreads a sequence, which it can do only among the items of a list, a tuple or a call";
    matched.state().report(Diagnostic::error(INVALID_SYNTAX, expr.span, message));
    *operand
}

/// `disjunction ["if" disjunction "else" expression] | "lambda" parameters ":" expression`
fn expression() -> Rule<Expr> {
    recursive(|expression| {
        let expression: Rule<Expr> = expression.boxed();
        let disjunction = disjunction(expression.clone());
        let branches = just(T::If).ignore_then(disjunction.clone()).then_ignore(just(T::Else)).then(expression.clone());
        let conditional = disjunction.then(branches.or_not()).map_with(|(then, branches), matched| {
            let Some((test, otherwise)) = branches else { return then };
            let [test, then, otherwise] = [test, then, otherwise].map(Box::new);
            node(ExprKind::Conditional { test, then, otherwise }, matched)
        });
        let head = just(T::Lambda).ignore_then(parameters(expression.clone(), false)).then_ignore(just(T::Colon));
        let lambda = head
            .then(expression)
            .map(|(function, body)| ExprKind::Lambda { function: Box::new(function), body: Box::new(body) });
        conditional.or(lambda.map_with(node))
    })
    .boxed()
}

fn disjunction(expression: Rule<Expr>) -> Rule<Expr> {
    recursive(|disjunction| {
        comparison(arithmetic(expression, disjunction.boxed())).pratt((
            infix(left(1), just(T::Or).to(LogicalOp::Or), logical),
            infix(left(2), just(T::And).to(LogicalOp::And), logical),
            prefix(3, just(T::Not).to(UnaryOp::Not), unary),
        ))
    })
    .boxed()
}

fn comparison(operand: Rule<Expr>) -> Rule<Expr> {
    let sign = select! {
        T::Equal => CompareOp::Equal,
        T::NotEqual => CompareOp::NotEqual,
        T::Less => CompareOp::Less,
        T::LessEqual => CompareOp::LessEqual,
        T::Greater => CompareOp::Greater,
        T::GreaterEqual => CompareOp::GreaterEqual,
        T::Is => CompareOp::Is,
        T::In => CompareOp::In,
    };
    let is_not = just(T::Is).then(just(T::Not)).to(CompareOp::IsNot);
    let not_in = just(T::Not).then(just(T::In)).to(CompareOp::NotIn);
    let rest = choice((is_not, not_in, sign)).then(operand.clone()).repeated().collect::<Vec<_>>();
    let chain = |(first, rest): (Expr, Vec<_>), matched: &mut Matched| match rest.is_empty() {
        true => first,
        false => node(ExprKind::Compare { first: Box::new(first), rest }, matched),
    };
    operand.then(rest).map_with(chain).boxed()
}

fn arithmetic(expression: Rule<Expr>, disjunction: Rule<Expr>) -> Rule<Expr> {
    let sign = select!(T::Minus => UnaryOp::Negate, T::Plus => UnaryOp::Plus, T::Tilde => UnaryOp::Invert);
    let among = |signs: &'static [T]| select!(kind if signs.contains(&kind) => kind);
    recursive(|arithmetic| {
        primary(&Levels { expression, disjunction, arithmetic: arithmetic.boxed() }).pratt((
            infix(left(1), among(&[T::Bar]), binary),
            infix(left(2), among(&[T::Caret]), binary),
            infix(left(3), among(&[T::Ampersand]), binary),
            infix(left(4), among(&[T::ShiftLeft, T::ShiftRight]), binary),
            infix(left(5), among(&[T::Plus, T::Minus]), binary),
            infix(left(6), among(&[T::Star, T::Slash, T::DoubleSlash, T::Percent]), binary),
            prefix(7, sign, unary),
            infix(right(8), among(&[T::DoubleStar]), binary),
        ))
    })
    .boxed()
}

fn unary(op: UnaryOp, operand: Expr, matched: &mut Matched) -> Expr {
    node(ExprKind::Unary { op, operand: Box::new(operand) }, matched)
}

fn binary(left: Expr, sign: T, right: Expr, matched: &mut Matched) -> Expr {
    let sign =
        if sign == T::Slash && matched.state().source.dialect == Dialect::Course { T::DoubleSlash } else { sign };
    let (left, right) = (Box::new(left), Box::new(right));
    node(BinaryOp::written(sign).map_or(ExprKind::Hole, |op| ExprKind::Binary { op, left, right }), matched)
}

fn logical(left: Expr, op: LogicalOp, right: Expr, matched: &mut Matched) -> Expr {
    node(ExprKind::Logical { op, left: Box::new(left), right: Box::new(right) }, matched)
}
