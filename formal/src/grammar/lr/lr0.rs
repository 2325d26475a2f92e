//! The LR(0) automaton: the canonical collection of sets of items.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::closure::closure;
use super::item::Item;
use super::state::State;
use crate::grammar::limit::{Budget, MAX_STATES, Stop};
use crate::grammar::model::{Grammar, Symbol};

/// Every complete item reduces on every terminal.
pub(super) fn lr0(grammar: &Grammar, budget: &Budget<'_>) -> Result<Vec<State>, Stop> {
    let anything = grammar.used_terminals();
    let mut kernels: IndexSet<Vec<Item>, FxBuildHasher> = [vec![Item::START]].into_iter().collect();
    let mut states = Vec::new();
    while let Some(kernel) = kernels.get_index(states.len()) {
        let items = closure(grammar, kernel);
        budget.spend_on_sets(items.len() * Budget::KEEPING, grammar)?;
        let mut state = State { kernel: kernel.clone(), ..State::default() };
        for (symbol, successor) in successors(grammar, &items) {
            state.transitions.push((symbol, kernels.insert_full(successor).0));
        }
        state.transitions.sort_unstable();
        state.reduce(grammar, items.iter().map(|&item| (item, &anything)));
        states.push(state);
        if kernels.len() > MAX_STATES {
            return Err(Stop::States);
        }
    }
    Ok(states)
}

/// The kernel of goto(I, X) for each X: the items of I with X after the dot, and the dot moved over it.
fn successors(grammar: &Grammar, items: &[Item]) -> IndexMap<Symbol, Vec<Item>, FxBuildHasher> {
    let mut kernels: IndexMap<Symbol, Vec<Item>, _> = IndexMap::default();
    for item in items {
        if let Some(symbol) = item.next(grammar) {
            kernels.entry(symbol).or_default().push(item.advanced());
        }
    }
    kernels.values_mut().for_each(|kernel| kernel.sort_unstable());
    kernels
}
