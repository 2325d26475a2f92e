use chumsky::prelude::*;
use minipy_source::{Diagnostic, Span};

use super::{Matched, Rule, commas, name, span};
use crate::TokenKind as T;
use crate::codes::BAD_PARAMETERS;
use crate::{Expr, Function, Parameter, ParameterKind};

/// What stands between two commas.
enum Entry {
    Parameter(Parameter),
    Slash(Span),
    Star(Span),
}

/// The parameters of a `def`, which `may_annotate` them, or of a `lambda`.
pub(super) fn parameters(expression: Rule<Expr>, may_annotate: bool) -> Rule<Function> {
    let kind = select!(T::Star => ParameterKind::Rest, T::DoubleStar => ParameterKind::KeywordRest).or_not();
    let annotation = select!(T::Colon if may_annotate => ()).ignore_then(expression.clone()).or_not();
    let default = just(T::Assign).ignore_then(expression).or_not();
    let parameter = group((kind, name(), annotation, default)).map(|(kind, name, annotation, default)| {
        Entry::Parameter(Parameter { name, kind: kind.unwrap_or(ParameterKind::Ordinary), annotation, default })
    });
    let slash = just(T::Slash).map_with(|_, matched| Entry::Slash(span(matched)));
    let star = just(T::Star).map_with(|_, matched| Entry::Star(span(matched)));
    let entries = commas(choice((parameter, slash, star)).boxed()).or_not();
    entries.map_with(|entries, matched| function(entries.unwrap_or_default().0, matched)).boxed()
}

fn function(entries: Vec<Entry>, matched: &mut Matched) -> Function {
    let mut function = Function { span: span(matched), ..Function::default() };
    let mut list = List::default();
    for entry in entries {
        list.add(entry);
    }
    if let Some(star) = list.lone_star {
        list.refuse(star, "a `*` by itself must be followed by a parameter");
    }
    if let Some(error) = list.error {
        matched.state().report(error);
        function.is_broken = true;
    }
    Function { parameters: list.parameters, ..function }
}

#[derive(Default)]
struct List {
    parameters: Vec<Parameter>,
    has_slash: bool,
    has_star: bool,
    /// A `*` that no parameter follows yet.
    lone_star: Option<Span>,
    error: Option<Diagnostic>,
}

impl List {
    fn add(&mut self, entry: Entry) {
        let span = match &entry {
            Entry::Parameter(parameter) => parameter.name.span,
            Entry::Slash(span) | Entry::Star(span) => *span,
        };
        if self.parameters.last().is_some_and(|last| last.kind == ParameterKind::KeywordRest) {
            self.refuse(span, "nothing can follow the `**` parameter");
        }
        match entry {
            Entry::Slash(_) => self.slash(span),
            Entry::Star(_) => {
                self.star(span);
                self.lone_star = Some(span);
            }
            Entry::Parameter(parameter) => self.parameter(parameter),
        }
    }

    fn slash(&mut self, span: Span) {
        if self.has_slash || self.has_star || self.parameters.is_empty() {
            return self.refuse(span, "`/` can stand only once, after a parameter and before any `*`");
        }
        self.has_slash = true;
        self.parameters.iter_mut().for_each(|parameter| parameter.kind = ParameterKind::PositionalOnly);
    }

    fn star(&mut self, span: Span) {
        if std::mem::replace(&mut self.has_star, true) {
            self.refuse(span, "`*` can stand only once among the parameters");
        }
    }

    fn parameter(&mut self, mut parameter: Parameter) {
        let (span, name) = (parameter.name.span, &parameter.name.text);
        let follows_default = self.parameters.last().is_some_and(|last| last.default.is_some());
        match parameter.kind {
            ParameterKind::Ordinary if self.has_star => {
                (parameter.kind, self.lone_star) = (ParameterKind::KeywordOnly, None)
            }
            ParameterKind::Ordinary if follows_default && parameter.default.is_none() => {
                self.refuse(
                    span,
                    &format!("`{name}` has no default value, so it must come before those that have one"),
                );
            }
            ParameterKind::Ordinary => {}
            _ if parameter.default.is_some() => self.refuse(span, "a parameter with `*` cannot have a default value"),
            ParameterKind::Rest => self.star(span),
            _ => {}
        }
        self.parameters.push(parameter);
    }

    fn refuse(&mut self, span: Span, message: &str) {
        self.error.get_or_insert_with(|| Diagnostic::error(BAD_PARAMETERS, span, message));
    }
}
