//! Deterministic automata.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::alphabet::Symbol;
use super::budget::{Bounded, Budget, MAX_STATES, Stopped};
use super::nfa::{Nfa, NfaState, State, Tag};

#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    /// A lexer has several: it picks one by its lexical state. Any other automaton has one, which is state 0.
    pub(crate) starts: Vec<State>,
    pub(crate) states: Vec<Row<State>>,
}

/// A state's row in the table of transitions.
#[derive(Clone, Debug)]
pub(crate) struct Row<S> {
    pub(crate) accepts: Option<Tag>,
    /// By symbol. Where there is none, the word is refused.
    pub(crate) next: Vec<Option<S>>,
}

/// An automaton, and what each of its states stands for: a subset, a pair, a block.
pub(crate) struct Built<S> {
    pub(crate) dfa: Dfa,
    pub(crate) origins: Vec<S>,
}

/// Builds the part of an automaton that can be reached from `starts`, and numbers its states breadth first.
pub(crate) fn explore<S: Eq + Hash>(
    starts: Vec<S>,
    budget: &Budget<'_>,
    row_of: impl Fn(&S) -> Bounded<Row<S>>,
) -> Bounded<Built<S>> {
    let mut found: IndexSet<S, FxBuildHasher> = IndexSet::default();
    let starts = starts.into_iter().map(|start| found.insert_full(start).0).collect();
    let mut states = Vec::new();
    while let Some(origin) = found.get_index(states.len()) {
        let Row { accepts, next } = row_of(origin)?;
        budget.spend(next.len() + 1)?;
        let next = next.into_iter().map(|target| Some(found.insert_full(target?).0)).collect();
        states.push(Row { accepts, next });
        if found.len() > MAX_STATES {
            return Err(Stopped::TooManyStates);
        }
    }
    Ok(Built { dfa: Dfa { starts, states }, origins: Vec::from_iter(found) })
}

impl Dfa {
    pub(crate) fn next(&self, state: State, symbol: Symbol) -> Option<State> {
        self.states[state].next[symbol]
    }

    pub(crate) fn is_accepting(&self, state: State) -> bool {
        self.states[state].accepts.is_some()
    }

    pub(crate) fn moves(&self, state: State) -> impl Iterator<Item = (Symbol, State)> {
        self.states[state].next.iter().enumerate().filter_map(|(symbol, &target)| Some((symbol, target?)))
    }

    /// For each state, the transitions that lead to it.
    pub(crate) fn arrivals(&self) -> Vec<Vec<(Symbol, State)>> {
        let mut arrivals = vec![Vec::new(); self.states.len()];
        for source in 0..self.states.len() {
            for (symbol, target) in self.moves(source) {
                arrivals[target].push((symbol, source));
            }
        }
        arrivals
    }

    /// For each state, the length of the shortest word that it accepts. A dead state has none.
    pub(crate) fn distances_to_accept(&self) -> Vec<Option<usize>> {
        let arrivals = self.arrivals();
        let mut distances = vec![None; self.states.len()];
        let mut level: Vec<State> = (0..self.states.len()).filter(|&state| self.is_accepting(state)).collect();
        for distance in 0..self.states.len() {
            level.retain(|&state| distances[state].is_none() && distances[state].replace(distance).is_none());
            level = level.iter().flat_map(|&state| &arrivals[state]).map(|&(_, source)| source).collect();
        }
        distances
    }

    /// The same automaton with each state replaced by its `image`, and the transitions to those with none left out.
    pub(crate) fn mapped(&self, budget: &Budget<'_>, image: impl Fn(State) -> Option<State>) -> Bounded<Built<State>> {
        let starts = self.starts.iter().map(|&start| image(start).unwrap_or(start)).collect();
        explore(starts, budget, |&state| {
            let Row { accepts, next } = &self.states[state];
            Ok(Row { accepts: *accepts, next: next.iter().map(|&target| image(target?)).collect() })
        })
    }

    /// Without its dead states, but for a start.
    pub(crate) fn trimmed(&self, budget: &Budget<'_>) -> Bounded<Built<State>> {
        let distances = self.distances_to_accept();
        self.mapped(budget, |state| distances[state].map(|_| state))
    }

    /// Sends every missing transition to a dead state, which is added last if there is none yet.
    pub(crate) fn complete(&mut self) {
        if self.states.iter().all(|row| !row.next.contains(&None)) {
            return;
        }
        let is_trap = |&state: &State| !self.is_accepting(state) && self.moves(state).all(|(_, next)| next == state);
        let dead = (0..self.states.len()).find(is_trap).unwrap_or(self.states.len());
        if dead == self.states.len() {
            self.states.push(Row { accepts: None, next: vec![None; self.states[0].next.len()] });
        }
        for target in self.states.iter_mut().flat_map(|row| &mut row.next) {
            target.get_or_insert(dead);
        }
    }

    pub(crate) fn to_nfa(&self) -> Nfa {
        let state = |state| NfaState {
            moves: self.moves(state).collect(),
            jumps: Vec::new(),
            accepts: self.states[state].accepts,
        };
        Nfa { states: (0..self.states.len()).map(state).collect() }
    }
}
