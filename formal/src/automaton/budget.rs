//! The limits that stop a construction when it explodes.

use std::cell::Cell;
use std::fmt;

pub(crate) const MAX_STATES: usize = 100_000;
/// Few states can still take long, when each is a large subset or has thousands of letters.
const MAX_STEPS: usize = 50_000_000;
const STEPS_BETWEEN_POLLS: usize = 1 << 14;

/// Why a construction gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stopped {
    TooManyStates,
    TooMuchWork,
    ExpressionTooLong,
    TooManyWords,
    TooManyConfigurations,
    /// Nobody waits for the result any more.
    Stale,
}

pub(crate) type Bounded<T> = Result<T, Stopped>;

pub(crate) struct Budget<'a> {
    spent: Cell<usize>,
    is_stale: &'a dyn Fn() -> bool,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(is_stale: &'a dyn Fn() -> bool) -> Self {
        Self { spent: Cell::new(0), is_stale }
    }

    pub(crate) fn spend(&self, steps: usize) -> Bounded<()> {
        let before = self.spent.get();
        let after = before.saturating_add(steps);
        self.spent.set(after);
        if after > MAX_STEPS {
            Err(Stopped::TooMuchWork)
        } else if after / STEPS_BETWEEN_POLLS != before / STEPS_BETWEEN_POLLS && (self.is_stale)() {
            Err(Stopped::Stale)
        } else {
            Ok(())
        }
    }
}

impl Default for Budget<'_> {
    fn default() -> Self {
        Self::new(&|| false)
    }
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooManyStates => "too many states: the construction stopped at the limit of 100,000",
            Self::TooMuchWork => "too much work: the construction stopped at the limit of 50 million steps",
            Self::ExpressionTooLong => "the expression is too long: it passed the limit of 10,000 symbols",
            Self::TooManyWords => "too many words: the list stopped at the limit of 1,000,000",
            Self::TooManyConfigurations => {
                "no answer: the search stopped at the limit of 200,000 configurations without accepting the word; \
                 a move that reads nothing may be pushing for ever"
            }
            Self::Stale => "the work was cancelled",
        })
    }
}
