//! What is known about the items of a list, a tuple, or anything else that has some.

use std::sync::Arc;

use super::{Int, Join, Type};

/// Longer sequences are known only by their length and one type for all items.
pub(crate) const MAX_EXACT_ITEMS: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sequence {
    /// A type for each position.
    Exact(Arc<Vec<Type>>),
    Lumped {
        item: Type,
        length: Int,
    },
}

impl Sequence {
    pub(crate) const EMPTY: Self = Self::Lumped { item: Type::Never, length: Int::ZERO };
    pub(crate) const UNKNOWN: Self = Self::Lumped { item: Type::UNKNOWN, length: Int::NATURAL };

    pub(crate) fn of(items: Vec<Type>) -> Self {
        match items.len() {
            0 => Self::EMPTY,
            1..=MAX_EXACT_ITEMS => Self::Exact(Arc::new(items)),
            _ => Self::Exact(Arc::new(items)).lumped(),
        }
    }

    pub(crate) fn repeating(item: Type, length: Int) -> Self {
        if item.is_never() || length == Int::ZERO { Self::EMPTY } else { Self::Lumped { item, length } }
    }

    pub(crate) fn exact(&self) -> Option<&[Type]> {
        match self {
            Self::Exact(items) => Some(items),
            Self::Lumped { length, .. } => (*length == Int::ZERO).then_some(&[]),
        }
    }

    pub(crate) fn length(&self) -> Int {
        match self {
            Self::Exact(items) => Int::of(items.len()),
            Self::Lumped { length, .. } => *length,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.length() == Int::ZERO
    }

    /// All the types that it mentions.
    pub(crate) fn types(&self) -> &[Type] {
        match self {
            Self::Exact(items) => items,
            Self::Lumped { item, .. } => std::slice::from_ref(item),
        }
    }

    /// The type of an item at any position.
    pub(crate) fn item(&self) -> Type {
        union(self.types()).doubtful()
    }

    /// The type of the item at a position, which counts from the end if it is negative.
    pub(crate) fn at(&self, index: Int) -> Type {
        match (self.exact(), self.position(index)) {
            (Some(items), Some(position)) => items[position].clone(),
            _ => self.item(),
        }
    }

    /// Where an index leads, if that is known and inside.
    pub(crate) fn position(&self, index: Int) -> Option<usize> {
        let (index, length) = (index.exact()?, self.length().exact()?);
        let position = if index < 0 { index + length } else { index };
        (0..length).contains(&position).then_some(position as usize)
    }

    pub(crate) fn is_outside(&self, index: Int) -> bool {
        let is_known = index.exact().is_some() && self.length().exact().is_some();
        self.is_empty() || is_known && self.position(index).is_none()
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Self {
        match self {
            Self::Exact(items) => Self::Exact(Arc::new(items.iter().map(change).collect())),
            Self::Lumped { .. } if self.is_empty() => Self::EMPTY,
            Self::Lumped { item, length } => Self::repeating(change(item), *length),
        }
    }

    /// The same items in any order.
    pub(crate) fn lumped(&self) -> Self {
        self.with_length(self.length())
    }

    /// So many of the same items, in any order.
    pub(crate) fn with_length(&self, length: Int) -> Self {
        Self::repeating(self.item(), length)
    }

    /// Any number of the same items.
    pub(crate) fn some(&self) -> Self {
        self.with_length(Int::NATURAL)
    }

    /// The result of an edit, which is made on the items themselves if each is known.
    pub(crate) fn edited(&self, edit: impl FnOnce(&mut Vec<Type>)) -> Option<Self> {
        let mut items = self.exact()?.to_vec();
        edit(&mut items);
        Some(Self::of(items))
    }

    pub(crate) fn concat(&self, other: &Self) -> Self {
        match (self.exact(), other.exact()) {
            (Some(left), Some(right)) => Self::of([left, right].concat()),
            _ => Self::repeating(self.item().join(&other.item()), self.length().plus(other.length()).clamped()),
        }
    }

    pub(crate) fn pushed(&self, item: Type) -> Self {
        self.concat(&Self::of(vec![item]))
    }

    /// With one item replaced, at a position that may not be known.
    pub(crate) fn replaced(&self, position: Option<usize>, item: &Type) -> Self {
        let exact = position.and_then(|position| self.edited(|items| items[position] = item.clone()));
        exact.unwrap_or_else(|| self.map(|old| old.join(item)))
    }

    /// With one item less, at a position that may not be known.
    pub(crate) fn removed(&self, position: Option<usize>) -> Self {
        let exact = position.and_then(|position| self.edited(|items| drop(items.remove(position))));
        exact.unwrap_or_else(|| self.with_length(self.length().minus(Int::ONE).clamped()))
    }

    pub(crate) fn reversed(&self) -> Self {
        self.edited(|items| items.reverse()).unwrap_or_else(|| self.clone())
    }

    pub(crate) fn repeated(&self, times: Int) -> Self {
        let length = self.length().times(times.clamped()).clamped();
        match (self.exact(), length.exact()) {
            (Some(items), Some(length)) if length <= MAX_EXACT_ITEMS as i64 => {
                Self::of(items.iter().cycle().take(length as usize).cloned().collect())
            }
            _ => self.with_length(length),
        }
    }

    /// Tuples of the items that stand at the same position, as long as the shortest.
    pub(crate) fn zip(columns: &[Self]) -> Self {
        let row = |index| Type::tuple(Self::of(columns.iter().map(|column| column.at(index)).collect()));
        let shortest = columns.iter().map(|column| column.length().minimum().unwrap_or(0)).min().unwrap_or(0);
        if columns.iter().all(|column| column.length() != Int::Exactly(shortest)) && !columns.is_empty() {
            Self::repeating(row(Int::Any), Int::AtLeast(shortest))
        } else if shortest <= MAX_EXACT_ITEMS as i64 {
            Self::of((0..shortest).map(|index| row(Int::Exactly(index))).collect())
        } else {
            Self::repeating(row(Int::Any), Int::Exactly(shortest))
        }
    }
}

impl Join for Sequence {
    fn never() -> Self {
        Self::EMPTY
    }

    fn join(&self, other: &Self) -> Self {
        match (self, other) {
            _ if self == other => self.clone(),
            (Self::Exact(left), Self::Exact(right)) if left.len() == right.len() => {
                Self::Exact(Arc::new(left.iter().zip(right.iter()).map(|(left, right)| left.join(right)).collect()))
            }
            (Self::Lumped { item, length }, _) => {
                Self::repeating(item.join(&other.item()), length.join(other.length()))
            }
            _ => Self::repeating(self.item().join(&other.item()), self.length().join(other.length())),
        }
    }
}

/// By halves, so that a table of many lists takes no quadratic time.
fn union(types: &[Type]) -> Type {
    match types.split_at(types.len() / 2) {
        ([], only) => only.first().cloned().unwrap_or_default(),
        (left, right) => union(left).join(&union(right)),
    }
}
