//! The limits at which a construction that explodes is stopped.

use std::cell::Cell;
use std::fmt;

use super::model::Grammar;

pub(crate) const MAX_STATES: usize = 100_000;
pub(crate) const MAX_SYMBOLS: usize = 20_000;
pub(crate) const MAX_RULES: usize = 50_000;
pub(crate) const MAX_RULE_LENGTH: usize = 1_000;
pub(crate) const MAX_MOVES: usize = 2_000_000;
pub(crate) const MAX_CYK_TOKENS: usize = 1_000;
pub(crate) const MAX_OUTPUT_BYTES: usize = 64 << 20;
const MAX_STEPS: usize = 200_000_000;
const STEPS_BETWEEN_POLLS: usize = 100_000;

/// Why a construction gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    States,
    Symbols,
    Rules,
    RuleLength,
    Moves,
    CykTokens,
    Steps,
    Output,
    /// Nobody waits for the result any more.
    Stale,
}

/// Counts the work done for one question, which bounds both its time and its memory.
pub(crate) struct Budget<'a> {
    spent: Cell<usize>,
    is_stale: &'a dyn Fn() -> bool,
}

impl<'a> Budget<'a> {
    /// What keeping something costs, in steps, against only looking at it.
    pub(crate) const KEEPING: usize = 10;

    pub(crate) fn new(is_stale: &'a dyn Fn() -> bool) -> Self {
        Self { spent: Cell::new(0), is_stale }
    }

    pub(crate) fn spend(&self, steps: usize) -> Result<(), Stop> {
        let before = self.spent.get();
        let after = before.saturating_add(steps);
        self.spent.set(after);
        if after > MAX_STEPS {
            return Err(Stop::Steps);
        }
        let is_time_to_poll = before / STEPS_BETWEEN_POLLS != after / STEPS_BETWEEN_POLLS;
        if is_time_to_poll && (self.is_stale)() { Err(Stop::Stale) } else { Ok(()) }
    }

    /// Steps that each handle a set of terminals, and so cost more where there are very many.
    pub(crate) fn spend_on_sets(&self, steps: usize, grammar: &Grammar) -> Result<(), Stop> {
        self.spend(steps.saturating_mul(1 + grammar.terminals.len() / 1024))
    }
}

impl Default for Budget<'_> {
    fn default() -> Self {
        Self::new(&|| false)
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States => write!(f, "the automaton grows past the limit of 100,000 states"),
            Self::Symbols => write!(f, "the grammar is past the limit of 20,000 symbols"),
            Self::Rules => write!(f, "the grammar grows past the limit of 50,000 rules"),
            Self::RuleLength => write!(f, "a rule is past the limit of 1,000 symbols"),
            Self::Moves => write!(f, "the parser goes past the limit of 2,000,000 moves"),
            Self::CykTokens => write!(f, "the word is past CYK's limit of 1,000 tokens"),
            Self::Steps => write!(f, "the construction goes past the limit of 200,000,000 steps"),
            Self::Output => write!(f, "the answer grows past the limit of 64 MB"),
            Self::Stale => write!(f, "the file has changed"),
        }
    }
}

impl std::error::Error for Stop {}
