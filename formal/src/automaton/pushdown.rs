//! Pushdown automata, and the search for a run that accepts a word.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::budget::{Bounded, Budget, Stopped};
use super::charset::CharSet;
use super::nfa::State;

const MAX_CONFIGURATIONS: usize = 200_000;

#[derive(Clone, Debug)]
pub(crate) struct Pushdown {
    pub(crate) names: Vec<String>,
    pub(crate) letters: CharSet,
    pub(crate) starts: Vec<State>,
    pub(crate) is_accepting: Vec<bool>,
    pub(crate) accepts_by_empty_stack: bool,
    /// What the stack holds at first, top first.
    pub(crate) stack: Vec<String>,
    /// By the state that they leave.
    pub(crate) moves: Vec<Vec<Move>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub(crate) input: Option<CharSet>,
    pub(crate) pop: Option<String>,
    pub(crate) to: State,
    /// Top first.
    pub(crate) pushes: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Configuration {
    pub(crate) state: State,
    /// How many letters have been read.
    pub(crate) read: usize,
    stack: Stack,
}

/// The number of a stack's top cell, unless it is empty. Equal stacks share their cells, so they compare at once.
type Stack = Option<usize>;

/// A breadth-first search through the configurations, so the run that it finds is a shortest one.
pub(crate) struct Search<'a> {
    pub(crate) is_accepted: bool,
    /// Each configuration that was found, with the number of the one before it and the move between them.
    found: IndexMap<Configuration, Option<(usize, &'a Move)>, FxBuildHasher>,
    cells: IndexSet<(&'a str, Stack), FxBuildHasher>,
    /// The accepting configuration, or else the first that has read the most.
    best: usize,
}

impl Pushdown {
    pub(crate) fn search(&self, word: &[char], budget: &Budget<'_>) -> Bounded<Search<'_>> {
        let mut search = Search { is_accepted: false, found: IndexMap::default(), cells: IndexSet::default(), best: 0 };
        let stack = search.push(&self.stack, None);
        search.found.extend(self.starts.iter().map(|&state| (Configuration { state, read: 0, stack }, None)));

        let (mut number, mut most_read) = (0, 0);
        while let Some((&now, _)) = search.found.get_index(number) {
            search.is_accepted = now.read == word.len() && self.may_stop_in(now);
            if search.is_accepted || now.read > most_read {
                (search.best, most_read) = (number, now.read);
            }
            if search.is_accepted {
                break;
            }
            if number == MAX_CONFIGURATIONS {
                return Err(Stopped::TooManyConfigurations);
            }
            for step in &self.moves[now.state] {
                budget.spend(4 * (1 + step.pushes.len()))?;
                if let Some(next) = search.after(now, step, word) {
                    search.found.entry(next).or_insert(Some((number, step)));
                }
            }
            number += 1;
        }
        Ok(search)
    }

    fn may_stop_in(&self, configuration: Configuration) -> bool {
        self.is_accepting[configuration.state] || (self.accepts_by_empty_stack && configuration.stack.is_none())
    }
}

impl<'a> Search<'a> {
    /// The accepting run, or else one that reads as far as any: each configuration, and the move that led to it.
    pub(crate) fn run(&self) -> Vec<(Configuration, Option<&'a Move>)> {
        let numbers = std::iter::successors(Some(self.best), |&number| Some(self.found[number]?.0));
        let entries = numbers.filter_map(|number| self.found.get_index(number));
        let mut run: Vec<_> = entries.map(|(&now, before)| (now, before.map(|(_, step)| step))).collect();
        run.reverse();
        run
    }

    /// Every configuration that was found, in order, with the number of the one before it.
    pub(crate) fn configurations(&self) -> impl Iterator<Item = (Configuration, Option<usize>)> {
        self.found.iter().map(|(&now, before)| (now, before.map(|(number, _)| number)))
    }

    /// Top first.
    pub(crate) fn stack_of(&self, configuration: Configuration) -> impl Iterator<Item = &'a str> {
        std::iter::successors(configuration.stack, |&cell| self.cells[cell].1).map(|cell| self.cells[cell].0)
    }

    /// Where a move leads, if it applies.
    fn after(&mut self, now: Configuration, step: &'a Move, word: &[char]) -> Option<Configuration> {
        let read = match &step.input {
            None => now.read,
            Some(letters) => letters.contains(*word.get(now.read)? as u32).then_some(now.read + 1)?,
        };
        let below = match &step.pop {
            None => now.stack,
            Some(symbol) => Some(self.cells[now.stack?]).filter(|(top, _)| top == symbol)?.1,
        };
        Some(Configuration { state: step.to, read, stack: self.push(&step.pushes, below) })
    }

    fn push(&mut self, symbols: &'a [String], stack: Stack) -> Stack {
        symbols.iter().rev().fold(stack, |below, symbol| Some(self.cells.insert_full((symbol, below)).0))
    }
}
