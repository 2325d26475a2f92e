//! State elimination: from an automaton to an expression.
//!
//! Arrows carry expressions. A new start and a new end are added, then the other states are removed one by one:
//! each path p → k → q through the removed state k becomes an arrow p → q that reads (p → k)(k → k)*(k → q).

use std::collections::{BTreeMap, BTreeSet};

use super::budget::{Bounded, Budget, Stopped};
use super::named::Automaton;
use super::nfa::State;
use super::regex::Regex;
use super::simplify::{sequence, star, union};

const MAX_SIZE: usize = 10_000;

/// An arrow as it stands after a state was removed, or at first if none was.
pub(crate) struct Change<'a> {
    pub(crate) removed: Option<State>,
    pub(crate) from: State,
    pub(crate) to: State,
    pub(crate) label: &'a Regex,
}

/// By source, then by target.
struct Arrows {
    labels: Vec<BTreeMap<State, Regex>>,
    sources: Vec<BTreeSet<State>>,
}

/// With n states, the new start is numbered n, and the new end n + 1.
pub(crate) fn to_regex(
    automaton: &Automaton,
    budget: &Budget<'_>,
    mut observe: impl FnMut(Change<'_>),
) -> Bounded<Regex> {
    let start = automaton.names.len();
    let mut arrows = Arrows::of(automaton, budget)?;
    for (from, labels) in arrows.labels.iter().enumerate() {
        labels.iter().for_each(|(&to, label)| observe(Change { removed: None, from, to, label }));
    }
    let mut costs: BTreeMap<State, usize> = (0..start).map(|state| (state, arrows.cost(state))).collect();
    while let Some((&state, _)) = costs.iter().min_by_key(|&(_, cost)| cost) {
        budget.spend(costs.len() / 4)?;
        costs.remove(&state);
        let neighbours = Vec::from_iter(arrows.sources[state].iter().chain(arrows.labels[state].keys()).copied());
        arrows.remove(state, budget, &mut observe)?;
        for neighbour in neighbours {
            costs.entry(neighbour).and_modify(|cost| *cost = arrows.cost(neighbour));
        }
    }
    Ok(arrows.take(start, start + 1))
}

impl Arrows {
    fn of(automaton: &Automaton, budget: &Budget<'_>) -> Bounded<Self> {
        let (start, end) = (automaton.names.len(), automaton.names.len() + 1);
        let mut arrows = Self { labels: vec![BTreeMap::new(); end + 1], sources: vec![BTreeSet::new(); end + 1] };
        for &state in &automaton.starts {
            arrows.add(start, state, Regex::EPSILON, budget)?;
        }
        for (from, state) in automaton.nfa.states.iter().enumerate() {
            for &(symbol, to) in &state.moves {
                arrows.add(from, to, Regex::Letters(automaton.alphabet.classes()[symbol].clone()), budget)?;
            }
            for to in state.jumps.iter().copied().chain(state.accepts.map(|_| end)) {
                arrows.add(from, to, Regex::EPSILON, budget)?;
            }
        }
        Ok(arrows)
    }

    fn remove(&mut self, state: State, budget: &Budget<'_>, observe: &mut impl FnMut(Change<'_>)) -> Bounded<()> {
        let around = star(self.take(state, state));
        let targets = Vec::from_iter(self.labels[state].keys().copied());
        let exits: Vec<(State, Regex)> = targets.into_iter().map(|to| (to, self.take(state, to))).collect();
        for from in self.sources[state].clone() {
            let entry = self.take(from, state);
            for (to, exit) in &exits {
                self.add(from, *to, sequence([entry.clone(), around.clone(), exit.clone()]), budget)?;
                observe(Change { removed: Some(state), from, to: *to, label: &self.labels[from][to] });
            }
        }
        Ok(())
    }

    /// How much longer the labels would get in all, were this state removed next. The cheapest goes first.
    fn cost(&self, state: State) -> usize {
        let size = |from: State, to: State| self.labels[from].get(&to).map_or(0, Regex::size);
        let entries =
            Vec::from_iter(self.sources[state].iter().filter(|&&from| from != state).map(|&from| size(from, state)));
        let exits = Vec::from_iter(self.labels[state].keys().filter(|&&to| to != state).map(|&to| size(state, to)));
        entries.iter().sum::<usize>() * exits.len().saturating_sub(1)
            + exits.iter().sum::<usize>() * entries.len().saturating_sub(1)
            + size(state, state) * (entries.len() * exits.len()).saturating_sub(1)
    }

    fn add(&mut self, from: State, to: State, label: Regex, budget: &Budget<'_>) -> Bounded<()> {
        let label = union(self.take(from, to), label);
        let size = label.size();
        if size > MAX_SIZE {
            return Err(Stopped::ExpressionTooLong);
        }
        // Copying a piece of an expression is much more work than following a transition.
        budget.spend(8 * size)?;
        self.labels[from].insert(to, label);
        self.sources[to].insert(from);
        Ok(())
    }

    /// Removes an arrow and gives its label, which is ∅ if there was none.
    fn take(&mut self, from: State, to: State) -> Regex {
        self.sources[to].remove(&from);
        self.labels[from].remove(&to).unwrap_or_else(Regex::nothing)
    }
}
