//! Partition refinement in rounds, as Moore gave it and as students set it out.
//!
//! After round k, two states share a block when no word of at most k letters tells them apart. It ends on the same
//! blocks as Hopcroft's order, but may take a round for each state, so it only serves to show the work.

use indexmap::IndexMap;

use super::budget::{Bounded, Budget};
use super::dfa::Dfa;
use super::nfa::State;

pub(crate) type Partition = Vec<Vec<State>>;

/// The partition after each round. The last is the first that another round would leave as it is.
pub(crate) fn rounds(dfa: &Dfa, budget: &Budget<'_>) -> Bounded<Vec<Partition>> {
    let mut rounds = Vec::new();
    let mut partition = group_by(dfa, |state| dfa.states[state].accepts);
    loop {
        budget.spend(dfa.states.iter().map(|row| row.next.len() + 8).sum())?;
        let block_of = block_numbers(&partition, dfa);
        let targets =
            |state: State| Vec::from_iter(dfa.states[state].next.iter().map(|next| next.map(|next| block_of[next])));
        let finer = group_by(dfa, |state| (block_of[state], targets(state)));
        let is_stable = finer.len() == partition.len();
        rounds.push(std::mem::replace(&mut partition, finer));
        if is_stable {
            return Ok(rounds);
        }
    }
}

fn group_by<K: Eq + std::hash::Hash>(dfa: &Dfa, key: impl Fn(State) -> K) -> Partition {
    let mut blocks: IndexMap<K, Vec<State>> = IndexMap::new();
    for state in 0..dfa.states.len() {
        blocks.entry(key(state)).or_default().push(state);
    }
    blocks.into_values().collect()
}

fn block_numbers(partition: &Partition, dfa: &Dfa) -> Vec<usize> {
    let mut numbers = vec![0; dfa.states.len()];
    for (number, block) in partition.iter().enumerate() {
        for &state in block {
            numbers[state] = number;
        }
    }
    numbers
}
