//! Lowering imports. All modules are built in, so an import only assigns constants.

use minipy_builtins::{Declared, Module};
use minipy_scope::Home;
use minipy_source::Span;
use minipy_syntax::{Alias, Name};

use super::Lowering;
use super::assignment::assign;
use super::expression::unreadable;
use crate::code::{Expr, Stmt};
use crate::error::error;
use crate::value::Native;

impl Lowering<'_, '_> {
    pub(super) fn import(&mut self, modules: &[Alias], span: Span) -> Stmt {
        let import = |alias: &Alias| match Module::from_name(&alias.name.text) {
            Some(module) => assign(self.place(alias.bound()), Expr::Const(Native::Module(module).into()), span),
            None => Stmt::new(span, |_| Err(unreadable())),
        };
        in_order(modules.iter().map(import).collect(), span)
    }

    /// `names` is `None` for `import *`.
    pub(super) fn import_from(&mut self, module: &Name, names: Option<&[Alias]>, span: Span) -> Stmt {
        let Some(module) = Module::from_name(&module.text) else {
            return Stmt::new(span, |_| Err(unreadable()));
        };
        let Some(names) = names else {
            let import = |member: minipy_builtins::Member| {
                assign(
                    self.global(&member.name().into(), Home::Global, Span::default()),
                    Expr::Const(member.into()),
                    span,
                )
            };
            return in_order(module.members().into_iter().map(import).collect(), span);
        };
        let import = |alias: &Alias| match (module.member(&alias.name.text), alias.name.text.clone()) {
            (Some(member), _) => assign(self.place(alias.bound()), Expr::Const(member.into()), span),
            (None, name) => Stmt::new(span, move |_| {
                Err(error!(ImportError, "cannot import name '{name}' from '{}' (unknown location)", module.name()))
            }),
        };
        in_order(names.iter().map(import).collect(), span)
    }
}

fn in_order(statements: Vec<Stmt>, span: Span) -> Stmt {
    Stmt::new(span, move |m| m.block(&statements))
}
