//! Which operations of an instance worked and which failed.
//!
//! An operation may be visited many times: in each round of a loop, and for each case of a union. Only when the
//! instance is done can it be said whether it fails always or sometimes.

use std::sync::Arc;

use indexmap::IndexMap;
use minipy_builtins::Exception;
use minipy_source::Span;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Failure, Inference, Operand, Problem, Step, Summary, Typed, Verdict};
use crate::domain::{Join, Origin, Place, Reality, State, Type};

pub(crate) type Outcome<T = Type> = Result<T, Failed>;

/// Proof that a failure is in the journal.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Failed {
    Fatal,
    Caught,
    /// It is on a line with a syntax error, where the tree is a guess.
    Excused,
}

#[derive(Default)]
pub(crate) struct Journal {
    /// The operation under way.
    pub(crate) site: Span,
    /// What the enclosing `try` statements catch.
    pub(crate) catching: Vec<Exception>,
    /// How many failures they have caught.
    pub(crate) caught: u32,
    pub(crate) is_speculative: bool,
    is_doubtful: bool,
    /// The most real visit at which each operation worked.
    passed: FxHashMap<Span, Reality>,
    calls: FxHashMap<Span, Tally>,
    failures: IndexMap<Route, (Failure, Tally), FxBuildHasher>,
}

/// The site here, the failing operation, and the innermost call.
type Route = (Span, Place, Option<Place>);

/// Counts the visits of the most real rank.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Tally {
    rank: Reality,
    count: u32,
}

impl Inference<'_, '_> {
    /// Does the operation at `site`. Past a failure, its value is unknown and the path is doomed.
    pub(crate) fn operate(&mut self, site: Span, operation: impl FnOnce(&mut Self) -> Outcome) -> Type {
        self.attempt(site, operation).unwrap_or(Type::UNKNOWN)
    }

    pub(crate) fn attempt<T>(&mut self, site: Span, operation: impl FnOnce(&mut Self) -> Outcome<T>) -> Option<T> {
        let rank = self.reality().rank();
        if rank == Reality::Unreachable {
            return None;
        }
        let outer = std::mem::replace(&mut self.journal.site, site);
        let outcome = operation(self);
        self.journal.site = outer;
        match outcome {
            Ok(_) if self.reality().rank() == rank => self.journal.pass(site, rank),
            Ok(_) | Err(Failed::Excused) => {}
            Err(Failed::Fatal) => self.doom(),
            Err(Failed::Caught) => drop(self.jump()),
        }
        outcome.ok()
    }

    /// Applies a rule to each case of a union, each on a path of its own. Fails only if all do.
    pub(crate) fn cases<T: Join>(
        &mut self,
        typed: &Typed,
        mut rule: impl FnMut(&mut Self, Operand<'_>) -> Outcome<T>,
    ) -> Outcome<T> {
        if let [only] = typed.value.cases() {
            // What a test leaves of a doubtful union may never be here at all.
            let was_speculative = self.journal.is_speculative;
            self.journal.is_speculative |= only.is_doubtful;
            let result = rule(self, typed.example());
            self.journal.is_speculative = was_speculative;
            return result;
        }
        let (mark, before, was_doubtful) = (self.mark(), self.memory.leave(), self.journal.is_doubtful);
        let (mut after, mut result, mut failed) = (State::UNREACHABLE, T::never(), None);
        for (case, operand) in typed.value.cases().iter().zip(typed.operands()) {
            self.memory.state = before.clone().lowered(Reality::Possible);
            self.journal.is_doubtful = was_doubtful || case.is_doubtful;
            match rule(self, operand) {
                Ok(value) if self.reality().rank() < after.reality.rank() => result = value,
                Ok(value) if self.reality().rank() == after.reality.rank() => result = result.join(&value),
                Ok(_) => {}
                Err(reason) => {
                    failed = Some(reason);
                    continue;
                }
            }
            self.memory.join(after);
            after = self.memory.leave();
        }
        self.journal.is_doubtful = was_doubtful;
        if let Some(reason) = failed.filter(|_| !after.is_reachable()) {
            self.memory.state = before;
            return Err(reason);
        }
        self.memory.state = after;
        if failed.is_none() {
            self.regain_certainty(mark);
        }
        Ok(result)
    }

    /// Fails for the cases of which `objection` has something to say.
    pub(crate) fn require(
        &mut self,
        typed: &Typed,
        objection: impl Fn(&Self, Operand<'_>) -> Option<Problem>,
    ) -> Outcome<()> {
        if typed.operands().all(|operand| objection(self, operand).is_none()) {
            return Ok(());
        }
        self.cases(typed, |this, operand| objection(this, operand).map_or(Ok(()), |problem| Err(this.fail(problem))))
    }

    /// Notes that the operation under way fails.
    pub(crate) fn fail(&mut self, problem: Problem) -> Failed {
        if self.is_damaged(self.journal.site) || self.is_damaged(problem.diagnostic.span) {
            return Failed::Excused;
        }
        let is_caught = self.journal.catches(&problem);
        let failure = Failure {
            function: self.function,
            site: self.journal.site,
            calls: Vec::new(),
            origins: problem.culprits.iter().map(|culprit| culprit.origin).collect(),
            reality: self.reality(),
            verdict: Verdict::Always,
            is_doubtful: self.journal.is_doubtful || self.flow.is_flagged,
            is_speculative: self.journal.is_speculative,
            is_caught,
            problem: Arc::new(problem),
        };
        self.journal.record(failure, self.memory.state.reality);
        if is_caught { Failed::Caught } else { Failed::Fatal }
    }

    /// Notes that the operation under way fails in some of the runs that get here.
    pub(crate) fn fail_on_some_path(&mut self, problem: Problem) {
        self.lower(Reality::Possible);
        self.fail(problem);
    }

    /// Notes whether all is well with something that cannot stop a run.
    pub(crate) fn remark(&mut self, span: Span, problem: Option<Problem>) {
        // No operation has an empty span.
        let outer = std::mem::replace(&mut self.journal.site, Span::at(span.start));
        match problem {
            Some(problem) => drop(self.fail(problem)),
            None => self.journal.pass(self.journal.site, self.memory.state.reality.rank()),
        }
        self.journal.site = outer;
    }

    /// Takes on the failures of a callee, and says whether a `try` here catches one that is certain.
    pub(super) fn inherit_failures(
        &mut self,
        callee: &Summary,
        is_rough: bool,
        trace: impl Fn(Origin) -> Origin,
    ) -> bool {
        let (call, reality) = (self.journal.site, self.reality());
        self.journal.calls.entry(call).or_insert(Tally::NONE).add(reality.rank(), 1);
        if self.is_damaged(call) {
            return false;
        }
        let mut is_caught = false;
        for failure in &callee.failures {
            let mut failure = failure.clone();
            failure.calls.push(Step { caller: self.function, call, callee: callee.key.function });
            failure.origins.iter_mut().for_each(|origin| *origin = trace(*origin));
            if !failure.is_caught && self.journal.catches(&failure.problem) {
                failure.is_caught = true;
                is_caught |= failure.is_live();
            }
            failure.is_doubtful |= self.journal.is_doubtful || self.flow.is_flagged;
            failure.is_speculative |= self.journal.is_speculative || is_rough && failure.reality != Reality::Certain;
            failure.reality = failure.reality.max(reality);
            self.journal.record(failure, reality);
        }
        is_caught
    }
}

impl Journal {
    /// The failures, and the operations that worked in some run.
    pub(super) fn close(self) -> (Vec<Failure>, Vec<Span>) {
        let judge = |((site, ..), (mut failure, tally)): ((Span, _, _), (Failure, Tally))| {
            let passed = self.passed.get(&site).copied().unwrap_or(Reality::Unreachable);
            if passed < tally.rank.rank() {
                return None;
            }
            let is_own = failure.calls.is_empty();
            let fails_each_time = if is_own { passed > tally.rank } else { self.calls.get(&site) == Some(&tally) };
            if !fails_each_time && tally.rank != Reality::Certain {
                failure.verdict = Verdict::Sometimes;
            }
            Some(failure)
        };
        let failures = self.failures.into_iter().filter_map(judge).collect();
        let mut passed: Vec<_> =
            self.passed.iter().filter(|(_, rank)| **rank == Reality::Possible).map(|(&site, _)| site).collect();
        passed.sort_unstable();
        (failures, passed)
    }

    fn pass(&mut self, site: Span, rank: Reality) {
        self.passed.entry(site).and_modify(|best| *best = rank.min(*best)).or_insert(rank);
    }

    fn catches(&self, problem: &Problem) -> bool {
        problem.exception.is_some_and(|raised| self.catching.iter().any(|&class| raised.is_a(class)))
    }

    /// Keeps the gravest version of each failure. `reality` is that of the visit here.
    fn record(&mut self, failure: Failure, reality: Reality) {
        let gravity = |failure: &Failure| {
            (
                failure.is_caught,
                failure.reality.rank(),
                failure.is_speculative,
                failure.verdict,
                failure.reality,
                failure.is_doubtful,
            )
        };
        let key = (self.site, failure.place(), failure.calls.first().map(|step| step.place()));
        self.caught += u32::from(failure.is_caught && failure.is_live());
        let is_always = failure.verdict == Verdict::Always;
        let (kept, tally) = self.failures.entry(key).or_insert_with(|| (failure.clone(), Tally::NONE));
        tally.add(if is_always { reality } else { reality.rank() }, is_always.into());
        if gravity(&failure) < gravity(kept) {
            *kept = failure;
        }
    }
}

impl Tally {
    const NONE: Self = Self { rank: Reality::Unreachable, count: 0 };

    fn add(&mut self, rank: Reality, count: u32) {
        if rank < self.rank {
            *self = Self { rank, count };
        } else if rank == self.rank {
            self.count += count;
        }
    }
}
