//! The closure of a kernel: with A → α • B β, a state holds B → • γ for every rule of B.

use std::collections::VecDeque;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::item::Item;
use super::state::State;
use crate::grammar::model::{Grammar, Nonterminal, Symbol, TerminalSet, grow};
use crate::grammar::sets::Sets;

/// The closure of LR(0) items, with the kernel first.
pub(super) fn closure(grammar: &Grammar, kernel: &[Item]) -> Vec<Item> {
    let mut items = kernel.to_vec();
    let mut predicted = FxHashSet::default();
    let mut done = 0;
    while let Some(item) = items.get(done) {
        if let Some(Symbol::Nonterminal(next)) = item.next(grammar)
            && predicted.insert(next)
        {
            items.extend(grammar.rules_of(next).map(|(rule, _)| Item { rule, dot: 0 }));
        }
        done += 1;
    }
    items
}

/// The closure of LR(1) items: [A → α • B β, a] brings [B → • γ, b] for each b in FIRST(β a).
pub(super) struct Closure<'g> {
    grammar: &'g Grammar,
    kernel: Vec<(Item, TerminalSet)>,
    /// All the items B → • γ of one B have the same lookaheads, so they are kept once.
    predicted: IndexMap<Nonterminal, TerminalSet, FxBuildHasher>,
    /// How many items were looked at.
    pub(super) steps: usize,
}

impl<'g> Closure<'g> {
    pub(super) fn of(state: &State, grammar: &'g Grammar, sets: &Sets) -> Self {
        let kernel = state.kernel.iter().copied().zip(state.lookaheads.iter().cloned()).collect();
        let mut closure = Self { grammar, kernel, predicted: IndexMap::default(), steps: 0 };
        let mut pending = VecDeque::new();
        let mut scratch = grammar.no_terminals();
        for (&item, lookaheads) in state.kernel.iter().zip(&state.lookaheads) {
            pending.extend(closure.predict(item, lookaheads, sets, &mut scratch));
        }
        while let Some(nonterminal) = pending.pop_front() {
            let lookaheads = closure.predicted[&nonterminal].clone();
            for (rule, _) in grammar.rules_of(nonterminal) {
                let changed = closure.predict(Item { rule, dot: 0 }, &lookaheads, sets, &mut scratch);
                pending.extend(changed.filter(|changed| !pending.contains(changed)));
            }
        }
        closure
    }

    pub(super) fn items(&self) -> impl Iterator<Item = (Item, &TerminalSet)> {
        let predicted = self.predicted.iter().flat_map(|(&nonterminal, lookaheads)| {
            self.grammar.rules_of(nonterminal).map(move |(rule, _)| (Item { rule, dot: 0 }, lookaheads))
        });
        self.kernel.iter().map(|(item, lookaheads)| (*item, lookaheads)).chain(predicted)
    }

    /// Applies the rule to one item. Gives its B if that is new or has new lookaheads.
    fn predict(
        &mut self,
        item: Item,
        after: &TerminalSet,
        sets: &Sets,
        first: &mut TerminalSet,
    ) -> Option<Nonterminal> {
        self.steps += 1;
        let [Symbol::Nonterminal(next), rest @ ..] = item.rest(self.grammar) else { return None };
        sets.first_before(rest, after, first);
        match self.predicted.get_mut(next) {
            Some(known) => grow(known, first).then_some(*next),
            None => {
                self.predicted.insert(*next, first.clone());
                Some(*next)
            }
        }
    }
}
