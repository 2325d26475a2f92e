//! What is known about an integer, or about a length.

use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Int {
    Exactly(i64),
    /// The bound is never negative.
    AtLeast(i64),
    Any,
}

impl Int {
    pub(crate) const ZERO: Self = Self::Exactly(0);
    pub(crate) const ONE: Self = Self::Exactly(1);
    pub(crate) const NATURAL: Self = Self::AtLeast(0);
    pub(crate) const POSITIVE: Self = Self::AtLeast(1);

    pub(crate) fn of(count: usize) -> Self {
        Self::Exactly(count as i64)
    }

    pub(crate) fn at_least(bound: Option<i64>) -> Self {
        bound.filter(|&bound| bound >= 0).map_or(Self::Any, Self::AtLeast)
    }

    pub(crate) fn exact(self) -> Option<i64> {
        match self {
            Self::Exactly(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn minimum(self) -> Option<i64> {
        match self {
            Self::Exactly(bound) | Self::AtLeast(bound) => Some(bound),
            Self::Any => None,
        }
    }

    /// A bound that moves drops to 1, to 0 and then away, so a loop settles in three rounds.
    pub(crate) fn join(self, other: Self) -> Self {
        match (self, self.minimum().zip(other.minimum())) {
            _ if self == other => self,
            (Self::AtLeast(_), Some((mine, theirs))) if mine <= theirs => self,
            (_, bounds) => Self::at_least(bounds.map(|(mine, theirs)| mine.min(theirs).min(1))),
        }
    }

    pub(crate) fn truth(self) -> Option<bool> {
        self.order(Self::ZERO).map(Ordering::is_ne)
    }

    pub(crate) fn order(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Exactly(left), Self::Exactly(right)) => Some(left.cmp(&right)),
            (Self::AtLeast(left), Self::Exactly(right)) if left > right => Some(Ordering::Greater),
            (Self::Exactly(left), Self::AtLeast(right)) if left < right => Some(Ordering::Less),
            _ => None,
        }
    }

    pub(crate) fn is_less_than(self, other: Self) -> Option<bool> {
        match (self, other) {
            (Self::AtLeast(left), Self::Exactly(right)) if left >= right => Some(false),
            _ => self.order(other).map(Ordering::is_lt),
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        let sum = self.minimum().zip(other.minimum()).and_then(|(left, right)| left.checked_add(right));
        match (self, other, sum) {
            (Self::Exactly(_), Self::Exactly(_), Some(sum)) => Self::Exactly(sum),
            _ => Self::at_least(sum),
        }
    }

    pub(crate) fn negated(self) -> Self {
        self.exact().and_then(i64::checked_neg).map_or(Self::Any, Self::Exactly)
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub(crate) fn times(self, other: Self) -> Self {
        match (self, other, self.minimum().zip(other.minimum())) {
            (Self::Exactly(left), Self::Exactly(right), _) => left.checked_mul(right).map_or(Self::Any, Self::Exactly),
            (_, _, Some((left, right))) if left >= 0 && right >= 0 => Self::at_least(left.checked_mul(right)),
            _ => Self::Any,
        }
    }

    /// `max(self, 0)`, which makes a length of it.
    pub(crate) fn clamped(self) -> Self {
        match self {
            Self::Exactly(value) => Self::Exactly(value.max(0)),
            Self::AtLeast(_) => self,
            Self::Any => Self::NATURAL,
        }
    }

    /// Keeps only whether a length is known not to be zero.
    pub(crate) fn roughly(self) -> Self {
        Self::AtLeast(i64::from(self.truth() == Some(true)))
    }
}
