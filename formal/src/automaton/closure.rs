//! The closure constructions: regular languages are closed under complement, union, intersection and difference.

use super::budget::{Bounded, Budget};
use super::dfa::{Built, Dfa, Row, explore};
use super::nfa::State;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    /// The words of exactly one of the two.
    SymmetricDifference,
}

/// A state of each automaton. `None` stands for a dead state.
pub(crate) type Pair = [Option<State>; 2];

/// Completes the automaton, so that every word ends somewhere, then swaps accepting and other states.
pub(crate) fn complement(mut dfa: Dfa) -> Dfa {
    dfa.complete();
    for row in &mut dfa.states {
        row.accepts = if row.accepts.is_some() { None } else { Some(0) };
    }
    dfa
}

/// The product runs both automata side by side. Operations differ only in which pairs accept.
pub(crate) fn product(operation: Operation, left: &Dfa, right: &Dfa, budget: &Budget<'_>) -> Bounded<Built<Pair>> {
    let symbols = left.states[0].next.len();
    explore(vec![[Some(0), Some(0)]], budget, |&[p, q]| {
        let (in_left, in_right) = (p.is_some_and(|p| left.is_accepting(p)), q.is_some_and(|q| right.is_accepting(q)));
        let next = |symbol| [p.and_then(|p| left.next(p, symbol)), q.and_then(|q| right.next(q, symbol))];
        Ok(Row {
            accepts: operation.keeps(in_left, in_right).then_some(0),
            next: (0..symbols).map(|symbol| Some(next(symbol)).filter(|&pair| pair != [None, None])).collect(),
        })
    })
}

impl Operation {
    fn keeps(self, in_left: bool, in_right: bool) -> bool {
        match self {
            Self::Union => in_left || in_right,
            Self::Intersection => in_left && in_right,
            Self::Difference => in_left && !in_right,
            Self::SymmetricDifference => in_left != in_right,
        }
    }
}
