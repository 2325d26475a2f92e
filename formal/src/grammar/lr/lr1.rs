//! Knuth's canonical LR(1) automaton, where states that differ in lookaheads stay apart.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::closure::Closure;
use super::item::Item;
use super::state::State;
use crate::grammar::limit::{Budget, MAX_STATES, Stop};
use crate::grammar::model::{END, Grammar, Symbol, TerminalSet};
use crate::grammar::sets::Sets;

type Kernel = Vec<(Item, TerminalSet)>;

pub(super) fn lr1(grammar: &Grammar, sets: &Sets, budget: &Budget<'_>) -> Result<Vec<State>, Stop> {
    let mut end = grammar.no_terminals();
    end.insert(END);
    let mut kernels: IndexSet<Kernel, FxBuildHasher> = [vec![(Item::START, end)]].into_iter().collect();
    let mut states = Vec::new();
    while let Some(kernel) = kernels.get_index(states.len()) {
        let (kernel, lookaheads) = kernel.iter().cloned().unzip();
        let mut state = State { kernel, lookaheads, ..State::default() };
        let closure = Closure::of(&state, grammar, sets);
        budget.spend_on_sets(closure.steps * Budget::KEEPING, grammar)?;
        for (symbol, successor) in successors(grammar, &closure) {
            state.transitions.push((symbol, kernels.insert_full(successor).0));
        }
        state.transitions.sort_unstable();
        state.reduce(grammar, closure.items());
        states.push(state);
        if kernels.len() > MAX_STATES {
            return Err(Stop::States);
        }
    }
    Ok(states)
}

/// The kernel of goto(I, X) for each X.
fn successors(grammar: &Grammar, closure: &Closure<'_>) -> IndexMap<Symbol, Kernel, FxBuildHasher> {
    let mut kernels: IndexMap<Symbol, Kernel, _> = IndexMap::default();
    for (item, lookaheads) in closure.items() {
        if let Some(symbol) = item.next(grammar) {
            kernels.entry(symbol).or_default().push((item.advanced(), lookaheads.clone()));
        }
    }
    kernels.values_mut().for_each(|kernel| kernel.sort_unstable_by_key(|&(item, _)| item));
    kernels
}
