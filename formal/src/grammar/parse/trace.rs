//! What a table-driven parser did.

use super::derivation::Derivation;
use super::word::Word;
use crate::grammar::limit::{MAX_MOVES, Stop};
use crate::grammar::model::{Nonterminal, TerminalSet};

const MAX_ROWS: usize = 1_000;

/// How many symbols of the stack, and of the input, a row shows.
pub(super) const WINDOW: usize = 16;

pub(crate) struct Run {
    pub(crate) trace: Trace,
    pub(crate) ending: Ending,
}

pub(crate) enum Ending {
    Accepted(Derivation),
    Refused {
        position: usize,
        expected: TerminalSet,
    },
    /// An LL(1) parser would expand this nonterminal for ever.
    LeftRecursion(Nonterminal),
}

#[derive(Default)]
pub(crate) struct Trace {
    /// The stack, the input that is left and the action, for the first moves.
    pub(crate) rows: Vec<[String; 3]>,
    pub(crate) moves: usize,
    /// Whether the parser had to choose among the actions of a cell.
    pub(crate) met_conflict: bool,
}

impl Trace {
    /// Counts a move. `describe` gives the stack and the action, and is called only for a row that is kept.
    pub(super) fn record(
        &mut self,
        word: &Word,
        position: usize,
        describe: impl FnOnce() -> (String, String),
    ) -> Result<(), Stop> {
        self.moves += 1;
        if self.moves <= MAX_ROWS {
            let (stack, action) = describe();
            let rest = word.letters.get(position..).unwrap_or_default();
            let last = if rest.len() > WINDOW { "…" } else { "$" };
            let input: Vec<&str> = rest.iter().take(WINDOW).map(|letter| &*letter.label).chain([last]).collect();
            self.rows.push([stack, input.join(" "), action]);
        }
        if self.moves > MAX_MOVES { Err(Stop::Moves) } else { Ok(()) }
    }
}

/// The top of a stack, which is on the right.
pub(super) fn top<T>(bottom: &str, stack: &[T], spell: impl Fn(&T) -> String) -> String {
    let hidden = stack.len().saturating_sub(WINDOW);
    let first = if hidden > 0 { "…" } else { bottom };
    stack[hidden..].iter().fold(first.to_owned(), |text, entry| text + " " + &spell(entry))
}
