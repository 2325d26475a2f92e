//! The judgements `ρ ⊢ e : τ` of an instance, for those who ask.

use minipy_source::Span;
use rustc_hash::FxHashMap;

use crate::domain::{FunctionId, Reality};
use crate::shape::Shape;

#[derive(Clone)]
pub(crate) struct Recorded {
    pub(crate) function: FunctionId,
    /// Whether it is a function that is checked with no call.
    pub(crate) is_alone: bool,
    pub(crate) parameters: Vec<Shape>,
    pub(crate) result: Shape,
    pub(crate) judgements: FxHashMap<Span, Found>,
}

/// The type at one place, over the most real of the paths that get there.
#[derive(Clone)]
pub(crate) struct Found {
    pub(crate) rule: &'static str,
    pub(crate) rank: Reality,
    pub(crate) shape: Shape,
}

impl Recorded {
    pub(crate) fn add(&mut self, other: &Self) {
        self.result.add(other.result.clone());
        other.judgements.iter().for_each(|(&span, found)| found.clone().add_to(&mut self.judgements, span));
    }
}

impl Found {
    pub(crate) fn joined(mut self, other: &Self) -> Self {
        if other.rank == self.rank {
            self.shape.add(other.shape.clone());
        }
        if other.rank < self.rank { other.clone() } else { self }
    }

    pub(super) fn add_to(self, judgements: &mut FxHashMap<Span, Self>, span: Span) {
        let joined = judgements.remove(&span).map(|known| known.joined(&self));
        judgements.insert(span, joined.unwrap_or(self));
    }
}
