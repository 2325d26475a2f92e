//! What is known about a range.

use super::{Int, MAX_EXACT_ITEMS, Sequence};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Range {
    pub(crate) start: Int,
    pub(crate) step: Int,
    pub(crate) length: Int,
}

impl Range {
    pub(crate) const ANY: Self = Self { start: Int::Any, step: Int::Any, length: Int::NATURAL };

    pub(crate) fn at(&self, index: Int) -> Int {
        self.start.plus(self.step.times(index))
    }

    pub(crate) fn items(&self) -> Sequence {
        match self.length.exact().filter(|&length| length <= MAX_EXACT_ITEMS as i64) {
            Some(length) => Sequence::of((0..length).map(|index| self.at(Int::Exactly(index)).into()).collect()),
            None => Sequence::repeating(self.at(Int::NATURAL).into(), self.length),
        }
    }

    pub(super) fn join(&self, other: &Self) -> Self {
        Self {
            start: self.start.join(other.start),
            step: self.step.join(other.step),
            length: self.length.join(other.length),
        }
    }
}
