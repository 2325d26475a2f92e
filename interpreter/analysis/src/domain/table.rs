//! A map from small numbers whose copies share what they have in common.
//!
//! Each `if` copies the memory and joins two copies. With sharing, that costs only what the branches changed.

use std::sync::Arc;

const WIDTH: u32 = 16;

#[derive(Debug)]
pub(super) struct Table<T>(Option<Arc<Node<T>>>);

/// Holds the keys below `WIDTH`. Any other goes to the child for its last digit, without that digit.
#[derive(Debug)]
struct Node<T> {
    values: [Option<Arc<T>>; WIDTH as usize],
    children: [Table<T>; WIDTH as usize],
}

/// Gives the new value for a key at which two tables differ, or `None` to leave the first as it is.
pub(super) type Merge<'f, T> = dyn FnMut(u32, Option<&Arc<T>>, Option<&Arc<T>>) -> Option<Arc<T>> + 'f;

impl<T> Table<T> {
    pub(super) const EMPTY: Self = Self(None);

    pub(super) fn get(&self, key: u32) -> Option<&Arc<T>> {
        let node = self.0.as_ref()?;
        let digit = (key % WIDTH) as usize;
        if key < WIDTH { node.values[digit].as_ref() } else { node.children[digit].get(key / WIDTH) }
    }

    pub(super) fn set(&mut self, key: u32, value: Arc<T>) {
        let empty = || Node { values: [const { None }; WIDTH as usize], children: [Self::EMPTY; WIDTH as usize] };
        let node = Arc::make_mut(self.0.get_or_insert_with(|| Arc::new(empty())));
        let digit = (key % WIDTH) as usize;
        if key < WIDTH { node.values[digit] = Some(value) } else { node.children[digit].set(key / WIDTH, value) }
    }

    /// Says whether anything changed.
    pub(super) fn merge(&mut self, other: &Self, merge: &mut Merge<'_, T>) -> bool {
        let mut changes = Vec::new();
        Self::compare(self, other, (0, 1), merge, &mut changes);
        let has_changed = !changes.is_empty();
        changes.into_iter().for_each(|(key, value)| self.set(key, value));
        has_changed
    }

    /// The keys here are `low + scale * key`.
    fn compare(
        &self,
        other: &Self,
        (low, scale): (u32, u32),
        merge: &mut Merge<'_, T>,
        changes: &mut Vec<(u32, Arc<T>)>,
    ) {
        if is_same(self.0.as_ref(), other.0.as_ref()) {
            return;
        }
        for digit in 0..WIDTH {
            let (key, mine, theirs) = (low + scale * digit, self.get(digit), other.get(digit));
            if !is_same(mine, theirs) {
                changes.extend(merge(key, mine, theirs).map(|value| (key, value)));
            }
            if let (mine, theirs) = (self.child(digit), other.child(digit))
                && mine.or(theirs).is_some()
            {
                let (mine, theirs) = (Self(mine.cloned()), Self(theirs.cloned()));
                mine.compare(&theirs, (key, scale * WIDTH), merge, changes);
            }
        }
    }

    fn child(&self, digit: u32) -> Option<&Arc<Node<T>>> {
        self.0.as_ref()?.children[digit as usize].0.as_ref()
    }
}

fn is_same<T>(left: Option<&Arc<T>>, right: Option<&Arc<T>>) -> bool {
    left.map(Arc::as_ptr) == right.map(Arc::as_ptr)
}

impl<T> Clone for Table<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Clone for Node<T> {
    fn clone(&self) -> Self {
        Self { values: self.values.clone(), children: self.children.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_merge_sees_only_the_keys_that_differ() {
        let mut left = Table::EMPTY;
        (0..5000).for_each(|key| left.set(key, Arc::new(key)));
        let mut right = left.clone();
        [3, 16, 4097, 9000].into_iter().for_each(|key| right.set(key, Arc::new(0)));
        let mut seen = Vec::new();
        left.merge(&right, &mut |key, _, theirs| {
            seen.push(key);
            theirs.cloned()
        });
        seen.sort_unstable();
        assert_eq!(seen, [3, 16, 4097, 9000]);
        assert_eq!([4096, 4097, 9001].map(|key| left.get(key).map(|value| **value)), [Some(4096), Some(0), None]);
    }
}
