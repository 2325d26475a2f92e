//! Minimisation by partition refinement, in Hopcroft's order, which takes time n log n.
//!
//! States start in one block for each thing that they accept. A block is split when a letter leads some of its
//! states, and not the others, into a block called the splitter. The blocks that remain are the states of the result.

use std::collections::{BTreeMap, BTreeSet};

use super::budget::{Bounded, Budget};
use super::dfa::{Built, Dfa};
use super::nfa::State;

struct Partition {
    blocks: Vec<BTreeSet<State>>,
    block_of: Vec<usize>,
}

/// The smallest automaton for the same words, without dead states. Each state comes from a block, which is in order.
pub(crate) fn minimise(dfa: &Dfa, budget: &Budget<'_>) -> Bounded<Built<Vec<State>>> {
    let live = dfa.trimmed(budget)?;
    let Partition { blocks, block_of } = refine(&live.dfa, budget)?;
    let merged = live.dfa.mapped(budget, |state| blocks[block_of[state]].first().copied())?;
    let members = |&first: &State| blocks[block_of[first]].iter().map(|&state| live.origins[state]).collect();
    Ok(Built { origins: merged.origins.iter().map(members).collect(), dfa: merged.dfa })
}

fn refine(dfa: &Dfa, budget: &Budget<'_>) -> Bounded<Partition> {
    let arrivals = dfa.arrivals();
    let mut partition = Partition { blocks: Vec::new(), block_of: vec![0; dfa.states.len()] };
    for block in grouped((0..dfa.states.len()).map(|state| (dfa.states[state].accepts, state))).into_values() {
        partition.add_block(block);
    }
    let mut splitters = Vec::from_iter(0..partition.blocks.len());
    while let Some(splitter) = splitters.pop() {
        let by_symbol = grouped(partition.blocks[splitter].iter().flat_map(|&state| &arrivals[state]).copied());
        for sources in by_symbol.into_values() {
            budget.spend(sources.len())?;
            for (block, inside) in grouped(sources.into_iter().map(|state| (partition.block_of[state], state))) {
                splitters.extend(partition.split(block, inside));
            }
        }
    }
    Ok(partition)
}

fn grouped<K: Ord>(states: impl Iterator<Item = (K, State)>) -> BTreeMap<K, BTreeSet<State>> {
    let mut groups: BTreeMap<K, BTreeSet<State>> = BTreeMap::new();
    for (key, state) in states {
        groups.entry(key).or_default().insert(state);
    }
    groups
}

impl Partition {
    /// Parts `inside` from the rest of its block. The smaller half becomes a new block, and only it need be a splitter.
    fn split(&mut self, block: usize, inside: BTreeSet<State>) -> Option<usize> {
        let whole = &mut self.blocks[block];
        if inside.len() == whole.len() {
            return None;
        }
        let smaller = if 2 * inside.len() <= whole.len() { inside } else { &*whole - &inside };
        for state in &smaller {
            whole.remove(state);
        }
        Some(self.add_block(smaller))
    }

    fn add_block(&mut self, states: BTreeSet<State>) -> usize {
        for &state in &states {
            self.block_of[state] = self.blocks.len();
        }
        self.blocks.push(states);
        self.blocks.len() - 1
    }
}
