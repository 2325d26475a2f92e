//! Lowering operators and conditions.

use minipy_source::Span;
use minipy_syntax::{self as syntax, BinaryOp, CompareOp, ExprKind, LogicalOp, UnaryOp};

use super::Lowering;
use super::specialise::{Container, by_constant, by_container, by_object, by_operand, by_operator};
use crate::code::{Expr, Test};
use crate::value::Value;

impl Lowering<'_, '_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &syntax::Expr, span: Span) -> Expr {
        match (op, self.expr(operand)) {
            (UnaryOp::Negate, Expr::Const(Value::Int(n))) if n != i64::MIN => Expr::Const(Value::Int(-n)),
            (UnaryOp::Negate, Expr::Const(Value::Float(x))) => Expr::Const((-x.get()).into()),
            (_, operand) => Expr::new(span, move |m| m.unop(op, &operand)),
        }
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: &syntax::Expr, right: &syntax::Expr, span: Span) -> Expr {
        binary(op, self.expr(left), self.expr(right), span)
    }

    /// A condition never makes the booleans that it would only test.
    pub(super) fn test(&mut self, source: &syntax::Expr) -> Test {
        let test = self.ordinary_test(source);
        self.test_with_shortcut(source, test)
    }

    fn ordinary_test(&mut self, source: &syntax::Expr) -> Test {
        let span = self.at(source.span);
        match &source.kind {
            ExprKind::Compare { first, rest } if self.may_fuse() => self.comparison(first, rest, span),
            ExprKind::Unary { op: UnaryOp::Not, operand } if self.may_fuse() => {
                let operand = self.test(operand);
                Test::new(span, move |m| Ok(!operand.holds(m)?))
            }
            ExprKind::Logical { op, left, right } if self.may_fuse() => {
                let (left, right) = (self.test(left), self.test(right));
                match op {
                    LogicalOp::And => Test::new(span, move |m| Ok(left.holds(m)? && right.holds(m)?)),
                    LogicalOp::Or => Test::new(span, move |m| Ok(left.holds(m)? || right.holds(m)?)),
                }
            }
            _ => {
                let value = self.expr(source);
                by_object!(value => Test::new(span, move |m| m.truth(&value)))
            }
        }
    }

    pub(super) fn comparison(&mut self, first: &syntax::Expr, rest: &[(CompareOp, syntax::Expr)], span: Span) -> Test {
        let left = self.expr(first);
        match rest {
            [(op @ (CompareOp::In | CompareOp::NotIn), right)] => {
                let is_list = matches!(right.kind, ExprKind::List(_));
                let right = if is_list { Container::Other(self.looked_through(right)) } else { self.container(right) };
                let is_in = *op == CompareOp::In;
                by_object!(left => by_container!(right => {
                    Test::new(span, move |m| Ok(m.compare(CompareOp::In, &left, &right)? == is_in))
                }))
            }
            [(op, right)] => comparison(*op, left, self.expr(right), span),
            _ => {
                let rest: Vec<_> = rest.iter().map(|(op, operand)| (*op, self.expr(operand))).collect();
                Test::new(span, move |m| m.chain(&left, &rest))
            }
        }
    }
}

// These two stand apart so that their many cases take no room on the stack while lowering recurses.

#[inline(never)]
fn binary(op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
    by_operator!(op in BinaryOp::{Add, Subtract, Multiply} => {
        by_operand!(left => by_operand!(right => Expr::new(span, move |m| m.binop(op(), &left, &right))))
    })
}

#[inline(never)]
fn comparison(op: CompareOp, left: Expr, right: Expr, span: Span) -> Test {
    by_operator!(op in CompareOp::{Equal, NotEqual} => {
        by_object!(left => by_constant!(right => Test::new(span, move |m| m.compare(op(), &left, &right))))
    })
}
