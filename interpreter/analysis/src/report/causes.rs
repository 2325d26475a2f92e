//! One cause gives one diagnostic.

use minipy_scope::VariableId;
use minipy_source::{Code, Severity};
use rustc_hash::FxHashSet;

use super::blame::Finding;
use crate::codes::NONE_RESULT;
use crate::domain::{FunctionId, ItemId, Place};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause<'m> {
    /// The same words, wherever they stand.
    Message(&'m str),
    Call(Place),
    Unset(FunctionId, VariableId),
    /// A value made at one place and used in one function.
    Value(FunctionId, Place),
    /// The value of the expression that starts here, wherever it is used.
    Result(ItemId, u32),
    /// One kind of mistake, made twice in a row.
    Habit(FunctionId, Code),
}

/// Keeps the gravest of the findings that have a cause in common.
pub(super) fn one_for_each(mut findings: Vec<Finding<'_>>) -> Vec<Finding<'_>> {
    findings.sort_by_key(|it| (it.severity, it.failure.problem.is_slip(), !it.failure.is_live()));
    let mut known = FxHashSet::default();
    findings.retain(|&Finding { failure, severity, call }| {
        let (function, code) = (failure.function, failure.problem.diagnostic.code);
        let origins = failure
            .problem
            .culprits
            .iter()
            .zip(&failure.origins)
            .filter_map(|(culprit, origin)| Some((culprit, origin.place()?)));
        let unset = failure.problem.unset.map(|variable| Cause::Unset(function, variable));
        let is_echo = !failure.is_live() || severity == Severity::Warning;
        let is_known = match call {
            Some(call) => !known.insert(Cause::Call(call.place())),
            None if code == NONE_RESULT => {
                known.contains(&Cause::Result(function.item, failure.site.start))
                    || !known.insert(Cause::Message(&failure.problem.diagnostic.message))
            }
            None => {
                unset.is_some_and(|unset| known.contains(&unset))
                    || !failure.is_live() && !failure.calls.is_empty() && known.contains(&Cause::Habit(function, code))
                    || !failure.is_live()
                        && origins.clone().any(|(culprit, origin)| {
                            culprit.is_none && known.contains(&Cause::Result(origin.item, origin.span.start))
                        })
                    || origins.clone().any(|(_, origin)| is_echo && known.contains(&Cause::Value(function, origin)))
            }
        };
        known.extend(unset.into_iter().chain([Cause::Habit(function, code)]));
        known.extend(
            origins.flat_map(|(_, origin)| {
                [Cause::Value(function, origin), Cause::Result(origin.item, origin.span.start)]
            }),
        );
        !is_known
    });
    findings
}
