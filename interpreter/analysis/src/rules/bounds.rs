//! What a comparison shows about an integer or a length.

use minipy_syntax::CompareOp;

use crate::domain::{Int, Sequence};

/// The lowest and the highest value that is left.
#[derive(Clone, Copy)]
pub(super) struct Bounds(i64, i64);

pub(super) const ZERO: Bounds = Bounds(0, 0);
pub(super) const POSITIVE: Bounds = Bounds(1, i64::MAX);

impl Bounds {
    /// For an integer `n` such that `n op other`.
    pub(super) fn of(op: CompareOp, other: Int) -> Option<Self> {
        Some(match op {
            CompareOp::Equal => Self(other.exact()?, other.exact()?),
            CompareOp::Greater => Self(other.minimum()?.checked_add(1)?, i64::MAX),
            CompareOp::GreaterEqual => Self(other.minimum()?, i64::MAX),
            CompareOp::Less => Self(i64::MIN, other.exact()?.checked_sub(1)?),
            CompareOp::LessEqual => Self(i64::MIN, other.exact()?),
            _ => return None,
        })
    }

    pub(super) fn apply(self, int: Int) -> Option<Int> {
        let low = self.0.max(int.minimum().unwrap_or(i64::MIN));
        match int {
            Int::Exactly(value) => (self.0..=self.1).contains(&value).then_some(int),
            _ if self.1 == i64::MAX || low < self.1 => Some(Int::at_least(Some(low))),
            _ => (low == self.1 && low != i64::MIN).then_some(Int::Exactly(low)),
        }
    }

    pub(super) fn cut(self, items: &Sequence) -> Sequence {
        match (items, self.apply(items.length())) {
            (Sequence::Lumped { item, .. }, Some(length)) => Sequence::repeating(item.clone(), length),
            _ => items.clone(),
        }
    }
}
