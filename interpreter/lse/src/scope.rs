//! Which `let` each name means.

use minipy_source::{Code, Diagnostic, Phase, Span, closest, excerpt};

use crate::tree::{Binder, Expr, ExprKind};

const UNKNOWN_NAME: Code = Code::new("unknown-name", Phase::Scope);

#[derive(Default)]
pub(crate) struct Scopes {
    /// In the order of the text.
    pub(crate) variables: Vec<Variable>,
    /// Each bound name, binders included, with its index in `variables`.
    pub(crate) occurrences: Vec<(Span, usize)>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The variables in scope, outermost first.
    visible: Vec<usize>,
}

pub(crate) struct Variable {
    pub(crate) binder: Binder,
    /// Its place on the machine's stack, from 1.
    pub(crate) position: usize,
    pub(crate) body: Span,
}

impl Scopes {
    pub(crate) fn of(tree: &Expr) -> Self {
        let mut scopes = Self::default();
        scopes.resolve(tree);
        scopes
    }

    /// The name that a cursor touches, and its variable.
    pub(crate) fn at(&self, offset: u32) -> Option<(Span, &Variable)> {
        let &(span, variable) = self.occurrences.iter().find(|(span, _)| span.touches(offset))?;
        Some((span, &self.variables[variable]))
    }

    fn resolve(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Name(name) => self.look_up(name, expr.span),
            ExprKind::Let { binder, value, body } => {
                self.resolve(value);
                self.visible.push(self.variables.len());
                self.occurrences.push((binder.span, self.variables.len()));
                self.variables.push(Variable { binder: binder.clone(), position: self.visible.len(), body: body.span });
                self.resolve(body);
                self.visible.pop();
            }
            _ => expr.children().into_iter().for_each(|child| self.resolve(child)),
        }
    }

    fn look_up(&mut self, name: &str, span: Span) {
        let visible = || self.visible.iter().rev().map(|&index| (index, self.variables[index].binder.name.as_str()));
        if let Some((index, _)) = visible().find(|&(_, bound)| bound == name) {
            return self.occurrences.push((span, index));
        }
        // A `let` whose name is missing may be meant to bind this one.
        if visible().all(|(_, bound)| !bound.is_empty()) {
            let names = visible().map(|(_, bound)| bound).take(50).chain(["true", "false"]);
            self.diagnostics.push(unknown_name(name, span, closest(name, names)));
        }
    }
}

fn unknown_name(name: &str, span: Span, similar: Option<&str>) -> Diagnostic {
    let name = excerpt(name);
    let error = Diagnostic::error(UNKNOWN_NAME, span, format!("`{name}` is not defined"));
    match similar {
        Some(similar) => {
            error.with_help(format!("did you mean `{similar}`?")).with_fix(format!("Write `{similar}`"), span, similar)
        }
        None => error.with_help(format!("a name has a value only after the `in` of `let {name} = … in`")),
    }
}
