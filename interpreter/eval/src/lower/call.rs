//! Lowering calls.

use minipy_builtins::{Builtin, Predefined};
use minipy_syntax::{self as syntax, ArgumentKind, ExprKind};

use super::Lowering;
use super::specialise::{by_container, by_length, by_object, by_operator};
use crate::code::{Expr, Node, Stmt};
use crate::rules::{Argument, Arguments, CallSite, Element, MethodName};
use minipy_source::Span;

impl Lowering<'_, '_> {
    pub(super) fn call(&mut self, call: &syntax::Expr, callee: &syntax::Expr, arguments: &[syntax::Argument]) -> Expr {
        let span = self.at(call.span);
        if let Some(count) = self.course_range(call) {
            let count = self.expr(count);
            return Expr::new(span, move |m| m.range(&count));
        }
        if let Some(aggregate) = self.aggregate(call) {
            return aggregate;
        }
        let builtin = self.builtin_call(call).map(|(builtin, _)| builtin);
        if !is_plain(arguments) {
            let callee = if builtin.is_some() { self.unobserved(callee) } else { self.expr(callee) };
            let arguments = self.arguments(arguments);
            return Expr::new(span, move |m| m.call_with(&callee, &arguments));
        }
        match (builtin, &callee.kind, arguments) {
            (Some(Builtin::Len), _, [object]) => {
                let object = self.container(&object.value);
                by_container!(object => Expr::new(span, move |m| m.len(&object)))
            }
            (Some(builtin), ..) => call_builtin(builtin, self.values(arguments), span),
            (_, ExprKind::Attribute { object, name }, _) if self.may_fuse() => {
                call_method(self.expr(object), MethodName::new(&name.text), self.values(arguments), span)
            }
            (_, ExprKind::Name(name), _) if self.may_fuse() || self.is_course() => {
                let (callee, site) = (self.place(name), CallSite { arguments: self.values(arguments).into(), span });
                Expr::Node(Node(Box::new(move |m| m.call_variable(&callee, &site))))
            }
            _ => {
                let (callee, site) = (self.expr(callee), CallSite { arguments: self.values(arguments).into(), span });
                Expr::new(span, move |m| m.call(&callee, &site))
            }
        }
    }

    /// The statements that are calls with a rule of their own: `print(e)` and `e.append(e)`.
    pub(super) fn call_statement(&mut self, call: &syntax::Expr) -> Option<Stmt> {
        let span = self.at(call.span);
        let ExprKind::Call { callee, arguments } = &call.kind else { return None };
        match (self.builtin_call(call), &callee.kind, arguments.as_slice()) {
            (Some((Builtin::Print, _)), _, [value]) if self.is_course() => {
                let value = self.expr(&value.value);
                Some(Stmt::simple(span, move |m| m.print(&value)))
            }
            (Some((Builtin::Print, _)), ..) => {
                let call = self.unobserved(call);
                Some(Stmt::simple(span, move |m| m.evaluate(&call)))
            }
            (_, ExprKind::Attribute { object, name }, [item])
                if name.text == "append" && is_plain(arguments) && self.may_fuse() =>
            {
                let (object, item) = (self.container(object), self.expr(&item.value));
                Some(by_container!(object => Stmt::simple(span, move |m| m.append(&object, &item))))
            }
            _ => None,
        }
    }

    /// `return f(…)` inside the `course` function f.
    pub(super) fn tail_call(&mut self, call: &syntax::Expr) -> Option<Stmt> {
        let (ExprKind::Call { arguments, .. }, true) = (&call.kind, self.is_tail_call(call)) else { return None };
        self.whole.body.has_tail_call = true;
        let (span, arguments) = (self.at(call.span), self.values(arguments));
        if self.may_fuse() {
            return Some(Stmt::new(span, move |m| m.tail_call(&arguments)));
        }
        let call = self.expr(call);
        Some(Stmt::new(span, move |m| if m.keeps_frames() { m.return_value(&call) } else { m.tail_call(&arguments) }))
    }

    pub(super) fn is_tail_call(&self, returned: &syntax::Expr) -> bool {
        let ExprKind::Call { callee, .. } = &returned.kind else { return false };
        matches!(&callee.kind, ExprKind::Name(name) if Some(&name.text) == self.whole.body.course_function.as_ref())
    }

    /// The built-in that an expression is certain to call, with the arguments.
    pub(super) fn builtin_call<'e>(&self, call: &'e syntax::Expr) -> Option<(Builtin, &'e [syntax::Argument])> {
        let ExprKind::Call { callee, arguments } = &call.kind else { return None };
        let ExprKind::Name(name) = &callee.kind else { return None };
        let Predefined::Builtin(builtin) = self.predefined(name)? else { return None };
        Some((builtin, arguments))
    }

    /// The e of `list(range(e))`, in `course`.
    pub(super) fn course_range<'e>(&self, call: &'e syntax::Expr) -> Option<&'e syntax::Expr> {
        let (Builtin::List, [range]) = self.builtin_call(call).filter(|_| self.is_course())? else { return None };
        let (Builtin::Range, [count]) = self.builtin_call(&range.value)? else { return None };
        Some(&count.value)
    }

    pub(super) fn values(&mut self, arguments: &[syntax::Argument]) -> Vec<Expr> {
        arguments.iter().map(|argument| self.expr(&argument.value)).collect()
    }

    fn arguments(&mut self, arguments: &[syntax::Argument]) -> Arguments {
        let (mut positional, mut keywords) = (Vec::new(), Vec::new());
        for argument in arguments {
            let value = self.expr(&argument.value);
            match &argument.kind {
                ArgumentKind::Positional => positional.push(Element::One(value)),
                ArgumentKind::Spread => positional.push(Element::Spread(value)),
                ArgumentKind::Keyword(name) => keywords.push(Argument { name: Some(self.intern(&name.text)), value }),
                ArgumentKind::KeywordSpread => keywords.push(Argument { name: None, value }),
            }
        }
        Arguments { positional, keywords }
    }
}

#[inline(never)]
fn call_builtin(builtin: Builtin, arguments: Vec<Expr>, span: Span) -> Expr {
    by_operator!(builtin in Builtin::{Max, Min} => {
        by_length!(arguments in [1, 2, 3] => Expr::new(span, move |m| m.call_builtin(builtin(), &arguments)))
    })
}

#[inline(never)]
fn call_method(object: Expr, name: MethodName, arguments: Vec<Expr>, span: Span) -> Expr {
    by_object!(object => {
        by_length!(arguments in [0, 1, 2] => Expr::new(span, move |m| m.call_method(&object, &name, &arguments)))
    })
}

/// Whether there is no keyword and no star.
pub(super) fn is_plain(arguments: &[syntax::Argument]) -> bool {
    arguments.iter().all(|argument| argument.kind == ArgumentKind::Positional)
}
