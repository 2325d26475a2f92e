use std::ops::Deref;

use super::Value;
use crate::memory;

pub(crate) struct Tuple(Parts);

/// Most tuples are pairs, and those take one allocation.
enum Parts {
    Pair([Value; 2]),
    Other {
        items: Box<[Value]>,
        /// Whether it is a position of the turtle.
        is_vector: bool,
    },
}

impl Tuple {
    pub(crate) fn vector(coordinates: [Value; 2]) -> Self {
        Self(Parts::Other { items: coordinates.into(), is_vector: true })
    }
}

impl Parts {
    fn other(items: Vec<Value>) -> Self {
        Self::Other { items: items.into(), is_vector: false }
    }
}

impl Value {
    pub(crate) fn as_vector(&self) -> Option<&[Value; 2]> {
        match self {
            Self::Tuple(tuple) if matches!(tuple.0, Parts::Other { is_vector: true, .. }) => tuple.first_chunk(),
            _ => None,
        }
    }
}

impl Deref for Tuple {
    type Target = [Value];

    #[inline(always)]
    fn deref(&self) -> &[Value] {
        match &self.0 {
            Parts::Pair(pair) => pair,
            Parts::Other { items, .. } => items,
        }
    }
}

impl From<[Value; 2]> for Tuple {
    #[inline]
    fn from(pair: [Value; 2]) -> Self {
        Self(Parts::Pair(pair))
    }
}

impl From<Vec<Value>> for Tuple {
    fn from(items: Vec<Value>) -> Self {
        memory::count_allocation(size_of_val(items.as_slice()));
        Self(items.try_into().map_or_else(Parts::other, Parts::Pair))
    }
}

impl Drop for Tuple {
    #[inline]
    fn drop(&mut self) {
        if self.iter().any(memory::is_container) {
            memory::release(std::mem::replace(&mut self.0, Parts::other(Vec::new())));
        }
    }
}
