//! What a call may call.

use std::ops::Range;

use minipy_builtins::Passing;
use minipy_source::Span;
use minipy_syntax::{Expr, ExprKind, Function, Name, Parameter, ParameterKind, Stmt, StmtKind, docstring};

use super::Doc;
use super::binding::{Binding, Origin};
use super::builtin::Builtin;
use super::site::Site;
use super::target::Target;
use crate::{Analysis, Callee};

#[derive(Clone, Copy)]
pub(super) enum Callable<'a> {
    Defined(Defined<'a>),
    Builtin(Builtin),
}

/// A `def` or a `lambda` of the file.
#[derive(Clone, Copy)]
pub(super) struct Defined<'a> {
    pub(super) site: Site<'a>,
    pub(super) span: Span,
    /// A `lambda` has none.
    pub(super) name: Option<&'a Name>,
    pub(super) function: &'a Function,
    body: &'a [Stmt],
}

/// A parameter of either kind of callable.
pub(super) struct Slot<'a> {
    pub(super) name: &'a str,
    /// With its stars, its annotation and its default.
    pub(super) text: String,
    pub(super) passing: Passing,
}

impl<'a> Callable<'a> {
    /// From the inferred type or, in code that no run reaches, from the way the name was declared.
    pub(super) fn all_of(site: Site<'a>, callee: &'a Expr) -> Vec<Self> {
        let inferred = Self::inferred(site, callee.span);
        if !inferred.is_empty() {
            return inferred;
        }
        match Target::of_expression(site, callee) {
            Some(Target::Builtin(builtin)) => vec![Self::Builtin(builtin)],
            Some(Target::Variable(binding)) => match binding.origin() {
                Origin::Def(defined) => vec![Self::Defined(defined)],
                Origin::Import(Some(builtin)) => vec![Self::Builtin(builtin)],
                Origin::Import(None) | Origin::Other => Vec::new(),
            },
            None => Vec::new(),
        }
    }

    pub(super) fn inferred(site: Site<'a>, span: Span) -> Vec<Self> {
        let convert = |callee| match callee {
            Callee::Function(span) => Defined::with_span(site.analysis, span).map(Self::Defined),
            _ => Builtin::called(callee, site.dialect()).map(Self::Builtin),
        };
        site.type_at(span).into_iter().flat_map(|inferred| inferred.callees).filter_map(convert).collect()
    }

    pub(super) fn slots(self) -> Vec<Slot<'a>> {
        match self {
            Self::Defined(defined) => defined.function.parameters.iter().map(|it| defined.slot(it)).collect(),
            Self::Builtin(builtin) => (builtin.signature().into_iter().flat_map(|signature| signature.parameters))
                .map(|it| Slot { name: it.name, text: it.text.to_owned(), passing: it.passing })
                .collect(),
        }
    }

    /// The signature on one line, and where each parameter stands in it.
    pub(super) fn label(self) -> (String, Vec<Range<usize>>) {
        let (name, returns) = match self {
            Self::Defined(it) => {
                (it.name_text().to_owned(), it.function.returns.as_ref().map(|kind| it.one_line(kind)))
            }
            Self::Builtin(it) => (it.full_name(), it.signature().map(|signature| signature.returns.to_owned())),
        };
        let slots = self.slots();
        let (mut label, mut ranges) = (format!("{name}("), Vec::new());
        let passing = |index: Option<usize>| Some(slots.get(index?)?.passing);
        for (index, slot) in slots.iter().enumerate() {
            let before = passing(index.checked_sub(1));
            label += if before.is_some() { ", " } else { "" };
            if slot.passing == Passing::ByKeyword && !matches!(before, Some(Passing::Rest | Passing::ByKeyword)) {
                label += "*, ";
            }
            ranges.push(label.len()..label.len() + slot.text.len());
            label += &slot.text;
            if slot.passing == Passing::ByPosition && passing(Some(index + 1)) != Some(Passing::ByPosition) {
                label += ", /";
            }
        }
        (label + &returns.map_or(")".to_owned(), |returns| format!(") -> {returns}")), ranges)
    }

    pub(super) fn doc(self) -> Option<Doc> {
        match self {
            Self::Defined(defined) => defined.doc(),
            Self::Builtin(builtin) => Some(Doc::Markdown(builtin.doc())),
        }
    }
}

impl Slot<'_> {
    pub(super) fn takes_keyword(&self) -> bool {
        !self.name.is_empty() && matches!(self.passing, Passing::Either | Passing::ByKeyword)
    }
}

impl<'a> Defined<'a> {
    pub(super) fn of_statement(site: Site<'a>, stmt: &'a Stmt) -> Option<Self> {
        let StmtKind::Def { name, function, body } = &stmt.kind else { return None };
        Some(Self { site, span: stmt.span, name: Some(name), function, body })
    }

    /// The span counts from the start of the file.
    pub(super) fn with_span(analysis: &'a Analysis, span: Span) -> Option<Self> {
        let (site, start) = Site::at(analysis, span.start)?;
        let lambda = |expr: &'a Expr| match &expr.kind {
            ExprKind::Lambda { function, .. } => Some(Self { site, span: expr.span, name: None, function, body: &[] }),
            _ => None,
        };
        let is_it = |defined: &Self| site.placed(defined.span) == span;
        (site.statements_at(start).filter_map(|stmt| Self::of_statement(site, stmt)).find(is_it))
            .or_else(|| site.expressions_at(start).into_iter().filter_map(lambda).find(is_it))
    }

    pub(super) fn name_text(self) -> &'a str {
        self.name.map_or("lambda", |name| &name.text)
    }

    /// The name and the parameters as they are written, on one line.
    pub(super) fn heading(self) -> String {
        Callable::Defined(self).label().0
    }

    /// The docstring, less the indentation that it has from the code around it.
    pub(super) fn doc(self) -> Option<Doc> {
        let mut lines = docstring(self.body)?.lines();
        let first = lines.next()?.trim_start();
        let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let margin = lines.clone().filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
        let lines: Vec<_> =
            [first].into_iter().chain(lines.map(|line| &line[margin.min(indentation(line))..])).collect();
        Some(Doc::Text(lines.join("\n").trim().to_owned()))
    }

    /// The parameter that a keyword argument gives a value.
    pub(super) fn parameter(self, keyword: &str) -> Option<Binding<'a>> {
        let is_named = |kind| matches!(kind, ParameterKind::Ordinary | ParameterKind::KeywordOnly);
        let parameter = self.function.parameters.iter().find(|it| it.name.text == keyword && is_named(it.kind))?;
        Binding::new(self.site, self.site.item.resolve(&parameter.name)?)
    }

    fn slot(self, parameter: &'a Parameter) -> Slot<'a> {
        let (stars, passing) = match parameter.kind {
            ParameterKind::PositionalOnly => ("", Passing::ByPosition),
            ParameterKind::Ordinary => ("", Passing::Either),
            ParameterKind::Rest => ("*", Passing::Rest),
            ParameterKind::KeywordOnly => ("", Passing::ByKeyword),
            ParameterKind::KeywordRest => ("**", Passing::KeywordRest),
        };
        let mut text = format!("{stars}{}", parameter.name.text);
        if let Some(annotation) = &parameter.annotation {
            text += &format!(": {}", self.one_line(annotation));
        }
        if let Some(default) = &parameter.default {
            text += &format!("{}{}", if parameter.annotation.is_some() { " = " } else { "=" }, self.one_line(default));
        }
        Slot { name: &parameter.name.text, text, passing }
    }

    fn one_line(self, expr: &Expr) -> String {
        minipy_source::excerpt(self.site.text(expr.span))
    }
}
