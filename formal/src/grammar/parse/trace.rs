//! What a table-driven parser did.

use super::derivation::Derivation;
use super::word::Word;
use crate::grammar::limit::{MAX_MOVES, Stop};
use crate::grammar::model::{Nonterminal, TerminalSet};

const MAX_ROWS: usize = 1_000;

/// How many characters of the stack, and of the input, a row shows.
const STACK_WIDTH: usize = 50;
const INPUT_WIDTH: usize = 36;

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
            let input = fitting(rest.iter().map(|letter| letter.label.clone()), INPUT_WIDTH, "$");
            self.rows.push([stack, input.join(" "), action]);
        }
        if self.moves > MAX_MOVES { Err(Stop::Moves) } else { Ok(()) }
    }
}

/// The top of a stack, which is on the right.
pub(super) fn top<T>(bottom: &str, stack: &[T], spell: impl Fn(&T) -> String) -> String {
    let mut parts = fitting(stack.iter().rev().map(spell), STACK_WIDTH, bottom);
    parts.reverse();
    parts.join(" ")
}

/// As many parts as fit the width, but at least one. After them comes `end`, or `…` if some are left out.
fn fitting(parts: impl Iterator<Item = String>, width: usize, end: &str) -> Vec<String> {
    let (mut kept, mut used) = (Vec::new(), 0);
    for part in parts {
        used += part.chars().count() + 1;
        if used > width && !kept.is_empty() {
            kept.push("…".to_owned());
            return kept;
        }
        kept.push(part);
    }
    kept.push(end.to_owned());
    kept
}
