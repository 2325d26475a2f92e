//! SLR(1): the LR(0) automaton, where A → α • reduces only on FOLLOW(A).

use super::lr0::lr0;
use super::state::State;
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::model::Grammar;
use crate::grammar::sets::Sets;

pub(super) fn slr(grammar: &Grammar, sets: &Sets, budget: &Budget<'_>) -> Result<Vec<State>, Stop> {
    let mut states = lr0(grammar, budget)?;
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.on.clone_from(&sets.follow[grammar.rules[reduction.rule].left]);
    }
    Ok(states)
}
