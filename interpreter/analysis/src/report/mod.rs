//! From what inference and the lints found to diagnostics: how loud each is, whom it blames, and its words.

mod blame;
mod causes;
mod severity;
mod wording;

use std::sync::Arc;

use minipy_scope::Resolved;
use minipy_source::{Diagnostic, Severity, Span};
use minipy_syntax::Dialect;
use rustc_hash::FxHashSet;

use crate::file::File;
use crate::infer::Group;
use crate::lints::Ignore;
use blame::Evidence;
use wording::Wording;

/// All the diagnostics of a file, in the order of the text.
pub(crate) fn diagnostics(resolved: &Resolved, file: &File, groups: &[Arc<Group>]) -> Vec<Diagnostic> {
    let (mut all, evidence) = (resolved.diagnostics(), Evidence::gather(groups));
    let wording = Wording::new(resolved, file);
    let mut found = unknown_names(resolved, file, &evidence, &wording);
    let is_whole = !all.iter().any(Diagnostic::is_error) && !file.units.iter().any(|unit| unit.lints.sets_attributes);
    for finding in causes::one_for_each(evidence.findings())
        .into_iter()
        .filter(|finding| is_whole || !finding.failure.problem.needs_whole_file)
    {
        let (place, diagnostic) = (finding.failure.place(), wording.diagnostic(&finding));
        found.extend(diagnostic.filter(|it| !is_ignored(resolved, file, it, wording.span(place).start)));
    }
    for (unit, placed) in file.units.iter().zip(&resolved.items) {
        let unread = unit.lints.if_unread.iter().filter(|(global, _)| is_whole && !file.uses(global).is_read);
        let bound = unit.lints.if_bound.iter().filter(|(global, _)| file.uses(global).gives_value());
        let lints = unit.lints.diagnostics.iter().chain(unread.chain(bound).map(|(_, lint)| lint));
        found.extend(lints.map(|lint| lint.clone().shifted(placed.offset)));
    }
    if file.dialect == Dialect::Course {
        // The static rules speak for themselves, and they alone refuse a program.
        let refused = Spans::of(all.iter().filter(|it| it.is_error()));
        found.retain(|it| !refused.meets(it.span));
        found.iter_mut().for_each(|it| it.severity = it.severity.max(Severity::Warning));
    }
    let failing = Spans::of(found.iter().filter(|it| it.is_error()));
    found.retain(|it| it.code != crate::codes::NO_EFFECT || !failing.meets(it.span));

    let can_be_ignored = |it: &Diagnostic| !it.is_error() && is_ignored(resolved, file, it, it.span.start);
    all.retain(|it| !can_be_ignored(it));
    all.extend(found.into_iter().filter(|it| !is_ignored(resolved, file, it, it.span.start)));
    all.sort_by_key(|diagnostic| (diagnostic.span, diagnostic.severity, diagnostic.code.name));
    all.dedup_by_key(|diagnostic| (diagnostic.span, diagnostic.code));
    all
}

/// One that a `try` catches is no mistake, and one that no path gets to is no error.
fn unknown_names(resolved: &Resolved, file: &File, evidence: &Evidence<'_>, wording: &Wording<'_>) -> Vec<Diagnostic> {
    let caught: FxHashSet<_> = evidence.only_caught().map(|place| wording.span(place)).collect();
    let reached: FxHashSet<_> = evidence.unset_variables().collect();
    let is_unreached = |span: Span| {
        let index = resolved.item_at(span.start)?;
        let placed = &resolved.items[index];
        let variable = placed.item.occurrence_at(span.start - placed.offset)?.variable;
        Some(placed.item.syntax.damaged.is_empty() && !reached.contains(&(file.units[index].id, variable)))
    };
    let mut unknown = resolved.unknown_names();
    unknown.retain(|it| !caught.contains(&it.span));
    unknown.iter_mut().filter(|it| is_unreached(it.span) == Some(true)).for_each(|it| it.severity = Severity::Warning);
    unknown
}

fn is_ignored(resolved: &Resolved, file: &File, diagnostic: &Diagnostic, offset: u32) -> bool {
    resolved.item_at(offset).is_some_and(|index| {
        Ignore::silences(&file.units[index].lints.ignores, diagnostic.code.name, offset - resolved.items[index].offset)
    })
}

/// The places of some diagnostics, in order.
struct Spans(Vec<Span>);

impl Spans {
    fn of<'d>(diagnostics: impl Iterator<Item = &'d Diagnostic>) -> Self {
        let mut spans: Vec<_> = diagnostics.map(|diagnostic| diagnostic.span).collect();
        spans.sort_unstable();
        Self(spans)
    }

    /// Whether one starts inside `span`, or the last one before it reaches it.
    fn meets(&self, span: Span) -> bool {
        let before = self.0.partition_point(|other| other.start < span.end);
        self.0[..before].last().is_some_and(|other| other.end > span.start)
    }
}
