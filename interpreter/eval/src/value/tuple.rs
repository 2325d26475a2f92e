use std::mem::{ManuallyDrop, take};
use std::ops::Deref;

use super::Value;
use crate::memory;

pub(crate) struct Tuple(Parts);

/// Most tuples are pairs, and those take one allocation.
enum Parts {
    /// Dropped by [`Tuple`], which knows when there is nothing to do.
    Pair(ManuallyDrop<[Value; 2]>),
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
            Parts::Pair(pair) => &**pair,
            Parts::Other { items, .. } => items,
        }
    }
}

impl<const N: usize> From<[Value; N]> for Tuple {
    #[inline(always)]
    fn from(mut items: [Value; N]) -> Self {
        if let [first, second] = items.as_mut_slice() {
            let pair = ManuallyDrop::new([take(first), take(second)]);
            std::mem::forget(items);
            return Self(Parts::Pair(pair));
        }
        memory::count_allocation(size_of_val(&items));
        Self(Parts::Other { items: items.into(), is_vector: false })
    }
}

impl From<Vec<Value>> for Tuple {
    fn from(items: Vec<Value>) -> Self {
        memory::count_allocation(size_of_val(items.as_slice()));
        <[Value; 2]>::try_from(items)
            .map_or_else(|items| Self(Parts::Other { items: items.into(), is_vector: false }), Self::from)
    }
}

impl Drop for Tuple {
    #[inline]
    fn drop(&mut self) {
        match &mut self.0 {
            Parts::Pair(pair) if pair.iter().all(Value::is_plain) => {}
            parts => parts.release(),
        }
    }
}

impl Parts {
    #[inline(never)]
    fn release(&mut self) {
        match self {
            Self::Pair(pair) => pair.iter_mut().map(take).for_each(memory::release_value),
            Self::Other { items, .. } => take(items).into_iter().for_each(memory::release_value),
        }
    }
}
