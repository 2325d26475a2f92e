//! The things that can change: variables, lists, sets, dictionaries and iterators.

use super::{Atom, Join, Kind, Sequence, Type};

/// Names a cell within one instance of a function. The cells that the instance gets from its caller have even
/// numbers and its own have odd ones, so that each kind counts from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address(pub(super) u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    pub(crate) kind: Kind,
    /// A variable's value.
    pub(crate) value: Type,
    /// The items, a dictionary's keys, or a closure's defaults and captured variables.
    pub(crate) items: Sequence,
    /// A dictionary's values. For an iterator, each container that it reads, followed by the items that this had.
    pub(crate) values: Sequence,
    /// It stands for all that one place in a loop makes, so a change to one leaves the others as they were.
    pub(crate) is_many: bool,
    /// Code that the analysis does not follow can reach it, so it may hold anything from now on.
    pub(crate) is_escaped: bool,
    /// A global that some function mentions.
    pub(crate) is_shared: bool,
    /// A variable that has a value only because a test went one way.
    pub(crate) is_luckily_set: bool,
}

impl Address {
    /// Some cell that has escaped.
    pub(crate) const UNKNOWN: Self = Self(u32::MAX);

    pub(crate) fn imported(index: usize) -> Self {
        Self(2 * index as u32)
    }

    pub(crate) fn own(index: usize) -> Self {
        Self(2 * index as u32 + 1)
    }

    pub(crate) fn is_imported(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub(crate) fn is_known(self) -> bool {
        self != Self::UNKNOWN
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize / 2
    }
}

impl Cell {
    pub(crate) const UNKNOWN: Self = Self {
        kind: Kind::Variable,
        value: Type::UNKNOWN,
        items: Sequence::UNKNOWN,
        values: Sequence::UNKNOWN,
        is_many: true,
        is_escaped: true,
        is_shared: false,
        is_luckily_set: false,
    };

    pub(crate) fn new(kind: Kind, items: Sequence) -> Self {
        let (value, values) = (Type::Never, Sequence::EMPTY);
        Self { kind, value, items, values, is_many: false, is_escaped: false, is_shared: false, is_luckily_set: false }
    }

    pub(crate) fn variable(value: Type) -> Self {
        Self { value, ..Self::new(Kind::Variable, Sequence::EMPTY) }
    }

    pub(crate) fn dict(keys: Sequence, values: Sequence) -> Self {
        Self { values, ..Self::new(Kind::Dict, keys) }
    }

    pub(crate) fn may_be_unset(&self) -> bool {
        self.value.atoms().any(|atom| *atom == Atom::Unset)
    }

    pub(crate) fn types(&self) -> impl Iterator<Item = &Type> {
        self.items.types().iter().chain(self.values.types()).chain([&self.value])
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Self {
        Self {
            value: change(&self.value),
            items: self.items.map(&mut change),
            values: self.values.map(change),
            ..*self
        }
    }

    pub(crate) fn join(&self, other: &Self) -> Self {
        Self {
            value: self.value.join(&other.value),
            items: self.items.join(&other.items),
            values: self.values.join(&other.values),
            is_many: self.is_many || other.is_many,
            is_escaped: self.is_escaped || other.is_escaped,
            is_luckily_set: self.is_luckily_set || other.is_luckily_set,
            ..*self
        }
    }

    /// What is left of it once it has escaped. A name that holds a function or a module is taken to keep it.
    pub(super) fn escaped(&self) -> Self {
        let is_definition = |atom: &Atom| atom.is_callable() || matches!(atom, Atom::Module(_));
        match self.kind {
            Kind::Closure => Self { is_escaped: true, ..self.clone() },
            Kind::Variable if self.value.only().is_some_and(is_definition) => Self { is_escaped: true, ..self.clone() },
            Kind::Variable => Self { value: Type::UNKNOWN, is_escaped: true, ..self.clone() },
            kind => Self { kind, value: Type::Never, is_many: self.is_many, ..Self::UNKNOWN },
        }
    }

    /// Whether it must escape: either it has already, or it has grown past what is worth following.
    pub(super) fn is_lost(&self) -> bool {
        self.is_escaped || self.types().any(Type::is_huge)
    }
}
