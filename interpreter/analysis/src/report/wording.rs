//! The words of a finding: what fails, where the bad value comes from, and what to try.

use std::cell::OnceCell;

use minipy_builtins::Predefined;
use minipy_scope::{Access, Home, Meaning, Occurrence, Resolved, Variable, VariableId};
use minipy_source::{Diagnostic, Label, LineIndex, Severity, Span, excerpt};

use super::blame::Finding;
use crate::codes::{POSSIBLY_UNSET, UNSET_VARIABLE};
use crate::domain::{Origin, Place};
use crate::file::File;
use crate::infer::{Culprit, Failure, Verdict};

/// How far back to look for a `del`.
const NEARBY_NAMES: usize = 200;

pub(super) struct Wording<'w> {
    resolved: &'w Resolved,
    file: &'w File,
    lines: OnceCell<LineIndex<'w>>,
}

impl<'w> Wording<'w> {
    pub(super) fn new(resolved: &'w Resolved, file: &'w File) -> Self {
        Self { resolved, file, lines: OnceCell::new() }
    }

    /// Counts from the start of the file.
    pub(super) fn span(&self, place: Place) -> Span {
        place.span.shifted(self.resolved.items[self.file.index_of(place.item)].offset)
    }

    /// `None` for a name that is defined nowhere, which scope analysis words.
    pub(super) fn diagnostic(&self, &Finding { failure, severity, call }: &Finding<'_>) -> Option<Diagnostic> {
        let (problem, offset) = (&failure.problem, self.span(Place { span: Span::at(0), ..failure.place() }).start);
        let mut diagnostic = Diagnostic { severity, ..problem.diagnostic.clone().shifted(offset) };
        if let Some(variable) = problem.unset {
            diagnostic = self.unset(diagnostic, failure, variable)?;
        } else if severity == Severity::Warning && !problem.is_slip() {
            let when = if failure.verdict == Verdict::Sometimes { "on some paths" } else { "if it is reached" };
            diagnostic.message = format!("this fails {when}: {}", diagnostic.message);
        }
        for (culprit, &origin) in problem.culprits.iter().zip(&failure.origins) {
            let span = culprit.span.shifted(offset);
            let message = self.describe(culprit, span, origin);
            if span == diagnostic.span && call.is_none() {
                diagnostic.label = Some(message);
            } else {
                diagnostic.related.push(Label { span, message });
            }
            if culprit.is_none {
                diagnostic.help = Some(self.none_help(span, origin, failure.verdict));
            } else if let Some(help) = origin.place().and_then(|place| decimal_help(&self.quote(self.span(place)))) {
                diagnostic.help = Some(help);
            }
        }
        let Some(call) = call else {
            let first = failure.calls.last().filter(|_| !problem.is_slip());
            diagnostic.related.extend(
                first.map(|call| Label { span: self.span(call.place()), message: "with this call".to_owned() }),
            );
            return Some(diagnostic);
        };
        if diagnostic.related.iter().all(|label| label.span != diagnostic.span) {
            diagnostic.related.insert(0, Label { span: diagnostic.span, message: "it fails here".to_owned() });
        }
        let message = format!("this call fails on line {}: {}", self.line(diagnostic.span), diagnostic.message);
        Some(Diagnostic { span: self.span(call.place()), message, fix: None, ..diagnostic })
    }

    fn describe(&self, culprit: &Culprit, span: Span, origin: Origin) -> String {
        let what = culprit.description;
        match origin.place().map(|place| self.span(place)).filter(|source| !span.covers(*source)) {
            Some(source) if matches!(origin, Origin::NoReturn(_)) => {
                format!("{what}, since `{}` ends without a `return`", self.quote(source))
            }
            Some(source) => format!("{what}, which comes from `{}` on line {}", self.quote(source), self.line(source)),
            None => what.to_owned(),
        }
    }

    fn none_help(&self, span: Span, origin: Origin, verdict: Verdict) -> String {
        match (origin, verdict) {
            (Origin::NoReturn(function), _) => {
                format!("give `{}` a `return` on every path", self.quote(self.span(function)))
            }
            (Origin::Call(call), Verdict::Always) => {
                format!(
                    "`{}` gives None: a method that changes a value is called on a line of its own",
                    self.quote(self.span(call))
                )
            }
            _ => format!("deal with None first, as in `if {} is None:`", self.quote(span)),
        }
    }

    fn unset(&self, mut diagnostic: Diagnostic, failure: &Failure, id: VariableId) -> Option<Diagnostic> {
        let placed = &self.resolved.items[self.file.index_of(failure.function.item)];
        let variable = placed.item.variable(id);
        let (name, is_local) = (&variable.name, variable.home.scope().is_some());
        let declared = match self.resolved.meaning(variable) {
            _ if is_local => variable.declaration?.shifted(placed.offset),
            Meaning::Declared(declaration) => declaration.span,
            _ => return None,
        };
        let is_later = declared.start >= diagnostic.span.start || self.line(declared) == self.line(diagnostic.span);
        let as_global = Variable { name: name.clone(), home: Home::Global, declaration: None, is_captured: false };
        let hides = matches!(self.resolved.meaning(&as_global), Meaning::Declared(_));
        let mut around =
            placed.item.ancestors(variable.home.scope()).skip(1).flat_map(|scope| &placed.item.scope(scope).variables);
        let before = &placed.item.occurrences[..placed.item.occurrences.partition_point(|it| it.span < failure.site)];
        let is_deleted = |it: &&Occurrence| it.variable == id && it.access == Access::Delete;
        let deletion = before.iter().rev().take(NEARBY_NAMES).find(is_deleted);
        let help = if let Some(deletion) = deletion {
            format!("`del` takes its value away on line {}", self.line(deletion.span.shifted(placed.offset)))
        } else if is_later && around.any(|&outer| placed.item.variable(outer).name == *name) {
            format!(
                "assigning to `{name}` makes it local to the function: to change the outer one, start with `nonlocal {name}`"
            )
        } else if is_local && is_later && hides && self.file.dialect == minipy_syntax::Dialect::Python {
            format!(
                "assigning to `{name}` makes it local to the function: to change the global one, start with `global {name}`"
            )
        } else if is_local && Predefined::from_name(name).is_some() {
            format!("the variable `{name}` hides the built-in `{name}` in the whole function: rename it")
        } else if is_later {
            format!("give `{name}` its value before this line runs")
        } else {
            format!("give `{name}` a first value before the `if` or the loop that sets it")
        };
        (diagnostic.code, diagnostic.message) = match diagnostic.severity {
            Severity::Error if is_local || !is_later => {
                (UNSET_VARIABLE, format!("`{name}` is read before it has a value"))
            }
            Severity::Error => (diagnostic.code, format!("`{name}` is used before its definition has run")),
            _ => (POSSIBLY_UNSET, format!("`{name}` may have no value here")),
        };
        if declared != diagnostic.span {
            diagnostic = diagnostic.with_related(declared, "it gets a value here");
        }
        Some(diagnostic.with_help(help))
    }

    fn quote(&self, span: Span) -> String {
        excerpt(span.of(&self.resolved.program.text))
    }

    fn line(&self, span: Span) -> usize {
        self.lines.get_or_init(|| LineIndex::new(&self.resolved.program.text)).line(span.start)
    }
}

/// `3,5` is how much of the world writes a decimal number.
fn decimal_help(code: &str) -> Option<String> {
    let (whole, fraction) = code.split_once(',')?;
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    (is_number(whole.trim_start_matches('-')) && is_number(fraction))
        .then(|| format!("`{code}` is a pair of integers: a decimal number takes a point, `{whole}.{fraction}`"))
}
