//! Nondeterministic automata.

use rustc_hash::FxHashSet;

use super::alphabet::Symbol;
use super::budget::{Bounded, Budget, MAX_STATES, Stopped};

pub(crate) type State = usize;

/// What an accepting state recognises. In a lexer it is the number of a rule, and the lowest wins. Elsewhere it is 0.
pub(crate) type Tag = usize;

#[derive(Clone, Debug, Default)]
pub(crate) struct Nfa {
    pub(crate) states: Vec<NfaState>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct NfaState {
    pub(crate) moves: Vec<(Symbol, State)>,
    /// The targets of its ε-transitions.
    pub(crate) jumps: Vec<State>,
    pub(crate) accepts: Option<Tag>,
}

impl Nfa {
    pub(crate) fn add_state(&mut self) -> Bounded<State> {
        if self.states.len() >= MAX_STATES {
            return Err(Stopped::TooManyStates);
        }
        self.states.push(NfaState::default());
        Ok(self.states.len() - 1)
    }

    pub(crate) fn add_jump(&mut self, from: State, to: State) {
        self.states[from].jumps.push(to);
    }

    /// The ε-closure: the states reached from `seeds` without reading anything, in order.
    pub(crate) fn closure(&self, seeds: &[State], budget: &Budget<'_>) -> Bounded<Vec<State>> {
        let mut reached = FxHashSet::default();
        let mut waiting = seeds.to_vec();
        while let Some(state) = waiting.pop() {
            budget.spend(1)?;
            if reached.insert(state) {
                waiting.extend(&self.states[state].jumps);
            }
        }
        let mut closure = Vec::from_iter(reached);
        closure.sort_unstable();
        Ok(closure)
    }

    /// For each of the `symbols`, the states that reading it leads to from `set`, in order.
    pub(crate) fn moves(&self, set: &[State], symbols: usize, budget: &Budget<'_>) -> Bounded<Vec<Vec<State>>> {
        let mut targets = vec![Vec::new(); symbols];
        for &(symbol, target) in set.iter().flat_map(|&state| &self.states[state].moves) {
            targets[symbol].push(target);
        }
        for targets in &mut targets {
            budget.spend(targets.len())?;
            targets.sort_unstable();
            targets.dedup();
        }
        Ok(targets)
    }

    pub(crate) fn tags_in(&self, set: &[State]) -> impl Iterator<Item = Tag> {
        set.iter().filter_map(|&state| self.states[state].accepts)
    }
}
