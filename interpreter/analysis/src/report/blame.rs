//! Whom to blame for a failure: the operation, or the call that brings it a bad value.

use std::sync::Arc;

use indexmap::IndexMap;
use minipy_source::Severity;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::severity::severity;
use crate::codes::ANNOTATION_MISMATCH;
use crate::domain::{Atom, FunctionId, ItemId, Origin, Place, Type};
use crate::infer::{Failure, Group, RootKind, Step, Summary, Verdict};
use minipy_scope::VariableId;

/// For one operation.
const MAX_BLAMED_CALLS: usize = 10;

pub(super) struct Finding<'r> {
    pub(super) failure: &'r Failure,
    pub(super) severity: Severity,
    /// The call to blame, if the operation is not.
    pub(super) call: Option<Step>,
}

/// All the failures of a file.
pub(super) struct Evidence<'r> {
    /// By operation, each with the kind of root that it was seen from.
    failures: IndexMap<Place, Vec<(&'r Failure, RootKind)>, FxBuildHasher>,
    /// Of the operations and calls that take part in those, the ones that have worked with known arguments.
    working: FxHashSet<Place>,
    /// The arguments that break an annotation, by the function that gives them.
    misdeclared: FxHashMap<FunctionId, Vec<Place>>,
}

impl<'r> Evidence<'r> {
    pub(super) fn gather(groups: &'r [Arc<Group>]) -> Self {
        let roots = groups.iter().filter(|group| group.has_failures).flat_map(|group| &group.roots);
        let mut evidence =
            Self { failures: IndexMap::default(), working: FxHashSet::default(), misdeclared: FxHashMap::default() };
        let mut involved: FxHashMap<FunctionId, FxHashSet<Place>> = FxHashMap::default();
        for (failure, kind) in roots.clone().flat_map(|root| root.summary.failures.iter().map(|it| (it, root.kind))) {
            evidence.failures.entry(failure.place()).or_default().push((failure, kind));
            involved.entry(failure.function).or_default().insert(failure.place());
            for step in &failure.calls {
                involved.entry(step.caller).or_default().insert(step.place());
            }
            if failure.problem.diagnostic.code == ANNOTATION_MISMATCH {
                evidence.misdeclared.entry(failure.function).or_default().push(failure.place());
            }
        }
        Summary::walk(roots, |summary| {
            let function = summary.key.function;
            let Some(places) = involved.get(&function).filter(|_| has_known_arguments(summary)) else {
                return;
            };
            let site = |failure: &Failure| failure.calls.last().map_or(failure.site, |step| step.call);
            let failing: FxHashSet<_> =
                summary.failures.iter().filter(|it| it.is_live() && it.verdict == Verdict::Always).map(site).collect();
            let passed = summary
                .passed
                .iter()
                .filter(|span| !failing.contains(span))
                .map(|&span| Place { item: function.item, span });
            evidence.working.extend(passed.filter(|place| places.contains(place)));
        });
        evidence
    }

    /// The operations whose failures a `try` catches, however they are reached.
    pub(super) fn only_caught(&self) -> impl Iterator<Item = Place> {
        self.failures.iter().filter(|(_, failures)| is_only_caught(failures)).map(|(&place, _)| place)
    }

    /// The variables that some path reads when they have no value.
    pub(super) fn unset_variables(&self) -> impl Iterator<Item = (ItemId, VariableId)> {
        self.failures
            .values()
            .flatten()
            .filter_map(|(failure, _)| Some((failure.function.item, failure.problem.unset?)))
    }

    pub(super) fn findings(&self) -> Vec<Finding<'r>> {
        let operations = self.failures.iter().filter(|(_, failures)| !is_only_caught(failures));
        let mut findings: Vec<_> =
            operations.flat_map(|(&place, failures)| self.findings_at(place, failures)).collect();
        let blamed: FxHashSet<_> =
            findings.iter().filter_map(|finding| self.broken_annotation(finding.call?)).collect();
        findings.retain(|it| {
            it.failure.problem.diagnostic.code != ANNOTATION_MISMATCH || !blamed.contains(&it.failure.place())
        });
        findings
    }

    fn findings_at(&self, place: Place, failures: &[(&'r Failure, RootKind)]) -> Vec<Finding<'r>> {
        let works = self.working.contains(&place);
        let judge = |&(failure, kind): &(&'r Failure, RootKind)| {
            // What the calls show counts for more than what unknown arguments suggest.
            let is_overruled = kind == RootKind::Called && works && !failure.problem.is_slip();
            let severity = severity(failure, works).filter(|_| !failure.is_caught && !is_overruled)?;
            Some(Finding { failure, severity, call: None })
        };
        let mut findings: Vec<_> = failures.iter().filter_map(judge).collect();
        findings
            .sort_by_key(|finding| (finding.severity, !finding.failure.calls.is_empty(), !finding.failure.is_live()));
        let Some(gravest) = findings.first() else { return findings };
        if gravest.severity == Severity::Error {
            let lacks_return =
                |origin: &Origin| matches!(origin, Origin::NoReturn(function) if function.item == place.item);
            let fails_for_all = gravest.failure.calls.is_empty() || gravest.failure.origins.iter().any(lacks_return);
            let to_blame = |finding: &Finding<'r>| self.call_to_blame(finding.failure, works && !fails_for_all);
            let errors = findings.iter().filter(|finding| finding.severity == Severity::Error && !fails_for_all);
            let calls: Vec<_> = errors
                .filter_map(|finding| Some(Finding { call: Some(to_blame(finding)?), ..*finding }))
                .take(MAX_BLAMED_CALLS)
                .collect();
            if !calls.is_empty() {
                return calls;
            }
        }
        findings.truncate(1);
        findings
    }

    /// The call that breaks an annotation, or else the innermost one that never works.
    fn call_to_blame(&self, failure: &Failure, works: bool) -> Option<Step> {
        let mut calls = failure.calls.iter().copied();
        let misdeclared = calls.clone().rfind(|&call| self.broken_annotation(call).is_some());
        let outermost = failure.calls.last().copied();
        misdeclared
            .or_else(|| works.then(|| calls.find(|call| !self.working.contains(&call.place())).or(outermost)).flatten())
    }

    fn broken_annotation(&self, call: Step) -> Option<Place> {
        self.misdeclared.get(&call.caller)?.iter().copied().find(|argument| call.call.covers(argument.span))
    }
}

/// A function that is checked alone does not see the `try` around its calls.
fn is_only_caught(failures: &[(&Failure, RootKind)]) -> bool {
    failures.iter().any(|(failure, _)| failure.is_caught)
        && failures.iter().all(|(failure, kind)| failure.is_caught || *kind == RootKind::Called)
}

fn has_known_arguments(summary: &Summary) -> bool {
    let is_known = |argument: &Type| !argument.atoms().any(Atom::is_unknown);
    summary.key.arguments.as_ref().map_or(summary.key.function.scope.is_none(), |all| all.iter().all(is_known))
}
