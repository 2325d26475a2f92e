//! LALR(1): lookaheads spread over the LR(0) automaton until nothing changes.
//!
//! The result is what merging the LR(1) states of equal cores would give, without building them.

use std::collections::VecDeque;

use super::closure::Closure;
use super::lr0::lr0;
use super::state::State;
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::model::{END, Grammar, grow};
use crate::grammar::sets::Sets;

pub(super) fn lalr(grammar: &Grammar, sets: &Sets, budget: &Budget<'_>) -> Result<Vec<State>, Stop> {
    let mut states = lr0(grammar, budget)?;
    for state in &mut states {
        state.lookaheads = vec![grammar.no_terminals(); state.kernel.len()];
    }
    states[0].lookaheads[0].insert(END);

    let mut pending: VecDeque<usize> = (0..states.len()).collect();
    let mut is_pending = vec![true; states.len()];
    while let Some(source) = pending.pop_front() {
        is_pending[source] = false;
        let closure = Closure::of(&states[source], grammar, sets);
        budget.spend_on_sets(closure.steps, grammar)?;
        states[source].reduce(grammar, closure.items());
        // An item takes its lookaheads along when its dot moves.
        for (item, lookaheads) in closure.items() {
            if let Some(symbol) = item.next(grammar)
                && let Some(target) = states[source].goto(symbol)
                && let Ok(place) = states[target].kernel.binary_search(&item.advanced())
                && grow(&mut states[target].lookaheads[place], lookaheads)
                && !is_pending[target]
            {
                is_pending[target] = true;
                pending.push_back(target);
            }
        }
    }
    Ok(states)
}
