//! What is known about a string.

use smol_str::SmolStr;

use super::{Atom, Int, Sequence, Type};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Text {
    Exactly(SmolStr),
    OfLength(Int),
    /// What `input` gives.
    Typed,
}

impl Text {
    pub(crate) fn of(text: &str) -> Self {
        const MAX_BYTES: usize = 100;
        if text.len() <= MAX_BYTES { Self::Exactly(text.into()) } else { Self::OfLength(Int::POSITIVE) }
    }

    pub(crate) fn exact(&self) -> Option<&str> {
        match self {
            Self::Exactly(text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn length(&self) -> Int {
        match self {
            Self::Exactly(text) => Int::of(text.chars().count()),
            Self::OfLength(length) => *length,
            Self::Typed => Int::NATURAL,
        }
    }

    pub(crate) fn concat(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Exactly(left), Self::Exactly(right)) => Self::of(&[left.as_str(), right].concat()),
            _ => Self::OfLength(self.length().plus(other.length()).clamped()),
        }
    }

    pub(crate) fn characters(&self) -> Sequence {
        match self {
            Self::Exactly(text) => Sequence::of(text.chars().map(|c| Type::text(c.encode_utf8(&mut [0; 4]))).collect()),
            _ => Sequence::repeating(Atom::Str(Self::OfLength(Int::ONE)).into(), self.length()),
        }
    }
}
