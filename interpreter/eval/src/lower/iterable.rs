//! Lowering what a loop goes through.

use minipy_builtins::Builtin;
use minipy_syntax::{self as syntax, ExprKind};

use super::Lowering;
use super::call::is_plain;
use crate::code::Expr;
use crate::place::Local;
use crate::rules::Iterable;
use crate::value::Value;

impl Lowering<'_, '_> {
    /// Takes the counter out of `for counter, target in enumerate(iterable)`, and leaves other loops as they are.
    pub(super) fn numbering<'e>(
        &mut self,
        target: &'e syntax::Expr,
        iterable: &'e syntax::Expr,
    ) -> (Option<Local>, &'e syntax::Expr, &'e syntax::Expr) {
        if let Some((Builtin::Enumerate, arguments @ [items])) = self.builtin_call(iterable)
            && let ExprKind::Tuple(targets) = &target.kind
            && let [syntax::Expr { kind: ExprKind::Name(counter), .. }, target] = targets.as_slice()
            && !matches!(target.kind, ExprKind::Starred(_))
            && is_plain(arguments)
            && self.may_fuse()
            && let Some(counter) = self.place(counter).as_local()
        {
            return (Some(counter), target, &items.value);
        }
        (None, target, iterable)
    }

    pub(super) fn iterable(&mut self, source: &syntax::Expr) -> Iterable {
        let (span, int) = (self.at(source.span), |n| Expr::Const(Value::Int(n)));
        if let Some(count) = self.course_range(source).filter(|_| self.may_fuse()) {
            return Iterable::Count(self.expr(count), span);
        }
        let mut call = self.builtin_call(source).filter(|(_, arguments)| is_plain(arguments) && self.may_fuse());
        if let Some((Builtin::List, [inner])) = call {
            call = self.builtin_call(&inner.value).filter(|(_, arguments)| is_plain(arguments));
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
