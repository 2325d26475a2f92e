//! Lowering what a loop goes through.

use minipy_builtins::Builtin;
use minipy_syntax::{self as syntax, ExprKind};

use super::Lowering;
use super::assignment::is_starred;
use super::call::is_plain;
use crate::code::Expr;
use crate::iteration::Iterable;
use crate::value::Value;

impl Lowering<'_, '_> {
    pub(super) fn iterable(&mut self, target: &syntax::Expr, source: &syntax::Expr) -> Iterable {
        let (span, int) = (self.at(source.span), |n| Expr::Const(Value::Int(n)));
        if let Some(count) = self.course_range(source).filter(|_| self.may_fuse()) {
            return Iterable::Count(self.expr(count), span);
        }
        let mut call = self.builtin_call(source).filter(|(_, arguments)| is_plain(arguments) && self.may_fuse());
        let is_pair =
            matches!(&target.kind, ExprKind::Tuple(parts) if parts.len() == 2 && !parts.iter().any(is_starred));
        match call {
            Some((Builtin::Enumerate, [items])) if is_pair => {
                return Iterable::Enumerate(self.expr(&items.value), span);
            }
            Some((Builtin::Zip, [left, right])) if is_pair => {
                return Iterable::Zip([self.expr(&left.value), self.expr(&right.value)], span);
            }
            Some((Builtin::List, [inner])) => {
                call = self.builtin_call(&inner.value).filter(|(_, arguments)| is_plain(arguments));
            }
            _ => {}
        }
        let bounds = match call {
            Some((Builtin::Range, [stop])) => [int(0), self.expr(&stop.value), int(1)],
            Some((Builtin::Range, [start, stop])) => [self.expr(&start.value), self.expr(&stop.value), int(1)],
            Some((Builtin::Range, [start, stop, step])) => [start, stop, step].map(|bound| self.expr(&bound.value)),
            _ => return Iterable::Value(self.looked_through(source), span),
        };
        Iterable::Range(bounds, span)
    }
}
