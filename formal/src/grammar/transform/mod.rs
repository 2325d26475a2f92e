//! Transformations that keep the language.

mod chomsky;
mod epsilon;
mod left_factor;
mod left_recursion;
mod rewriting;
mod units;

#[cfg(test)]
pub(crate) use left_recursion::is_left_recursive;

use super::limit::{Budget, Stop};
use super::model::Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    Reduced,
    NoEpsilon,
    NoLeftRecursion,
    LeftFactored,
    Chomsky,
}

/// A grammar, and the stages that it has gone through.
pub(crate) struct Transformation {
    pub(crate) grammar: Grammar,
    /// What was done, and the grammar after it.
    pub(crate) stages: Vec<(&'static str, Grammar)>,
}

impl Transformation {
    pub(crate) fn of(grammar: &Grammar, form: Form, budget: &Budget<'_>) -> Result<Self, Stop> {
        let start = Self { grammar: grammar.clone(), stages: Vec::new() };
        match form {
            Form::Reduced => Ok(start.reduced()),
            Form::NoEpsilon => epsilon::no_epsilon(start, budget),
            Form::NoLeftRecursion => left_recursion::no_left_recursion(start, budget),
            Form::LeftFactored => left_factor::left_factored(start, budget),
            Form::Chomsky => chomsky::chomsky(start, budget),
        }
    }

    fn reduced(self) -> Self {
        let productive = self.grammar.without_unproductive();
        let reachable = productive.without_unreachable();
        self.record("Remove the symbols that derive no word", productive)
            .record("Remove the symbols that the axiom does not lead to", reachable)
    }

    fn then(self, what: &'static str, stage: impl FnOnce(&Grammar) -> Result<Grammar, Stop>) -> Result<Self, Stop> {
        let grammar = stage(&self.grammar)?;
        Ok(self.record(what, grammar))
    }

    fn record(mut self, what: &'static str, grammar: Grammar) -> Self {
        self.stages.push((what, grammar.clone()));
        Self { grammar, ..self }
    }
}
