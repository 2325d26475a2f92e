//! How loud a failure is. When in doubt, say less.

use minipy_source::Severity;

use crate::codes::is_about_values;
use crate::domain::Reality;
use crate::infer::{Failure, Verdict};

/// `works` says whether the operation has worked in some run of the file.
pub(super) fn severity(failure: &Failure, works: bool) -> Option<Severity> {
    let (problem, is_own) = (&failure.problem, failure.calls.is_empty());
    let is_always = failure.verdict == Verdict::Always;
    if problem.is_slip() {
        return (is_always && (failure.is_live() || problem.unset.is_none())).then_some(Severity::Warning);
    }
    if is_about_values(problem.diagnostic.code) {
        return match failure.reality {
            Reality::Certain if is_always => Some(Severity::Error),
            Reality::Possible if is_always && is_own && !failure.is_speculative => Some(Severity::Warning),
            _ => None,
        };
    }
    // Such a variable or such a None often depends on the very values that would take this path.
    let depends_on_path = problem.unset.is_some() || problem.culprits.iter().any(|culprit| culprit.is_none);
    match failure.reality {
        _ if failure.is_speculative && !(is_own && is_always) => None,
        Reality::Certain | Reality::Possible | Reality::Doomed if is_always => Some(Severity::Error),
        Reality::Certain | Reality::Possible => (!failure.is_doubtful).then_some(Severity::Warning),
        Reality::Imagined => (is_always && !works && !depends_on_path).then_some(Severity::Warning),
        Reality::Doomed | Reality::Unreachable => None,
    }
}
