//! The subset construction: a state of the deterministic automaton is the set of states that the other may be in.

use super::alphabet::Alphabet;
use super::budget::{Bounded, Budget};
use super::dfa::{Built, Row, explore};
use super::nfa::{Nfa, State};

/// Each set in `starts` gives a start of the result. The empty set is left out: it would be a dead state.
pub(crate) fn determinise(
    nfa: &Nfa,
    starts: &[Vec<State>],
    alphabet: &Alphabet,
    budget: &Budget<'_>,
) -> Bounded<Built<Vec<State>>> {
    let starts = starts.iter().map(|start| nfa.closure(start, budget)).collect::<Bounded<_>>()?;
    explore(starts, budget, |subset| {
        let mut next = Vec::new();
        for moved in nfa.moves(subset, alphabet.len(), budget)? {
            next.push(if moved.is_empty() { None } else { Some(nfa.closure(&moved, budget)?) });
        }
        Ok(Row { accepts: nfa.tags_in(subset).min(), next })
    })
}
