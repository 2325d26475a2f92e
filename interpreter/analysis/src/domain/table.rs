//! A map from small numbers whose copies share what they have in common.
//!
//! Each `if` copies the memory and joins two copies. With sharing, that costs only what the branches changed.

use std::sync::Arc;

const WIDTH: u32 = 16;

#[derive(Debug)]
pub(super) struct Table<T>(Option<Arc<Node<T>>>);

/// Holds a block of `WIDTH` neighbouring keys, which tend to change together. This one has block 0. Any other block
/// goes to the child for its last digit, without that digit.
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
        let (mut node, mut block) = (self.0.as_ref()?, key / WIDTH);
        while block > 0 {
            (node, block) = (node.children[last_digit(block)].0.as_ref()?, block / WIDTH);
        }
        node.values[last_digit(key)].as_ref()
    }

    pub(super) fn set(&mut self, key: u32, value: Arc<T>) {
        let (mut node, mut block) = (self.own_node(), key / WIDTH);
        while block > 0 {
            (node, block) = (node.children[last_digit(block)].own_node(), block / WIDTH);
        }
        node.values[last_digit(key)] = Some(value);
    }

    /// Says whether anything changed.
    pub(super) fn merge(&mut self, other: &Self, merge: &mut Merge<'_, T>) -> bool {
        let mut changes = Vec::new();
        compare([&*self, other].map(|table| table.0.as_ref()), (0, 1), &mut |key, mine, theirs| {
            changes.extend(merge(key, mine, theirs).map(|value| (key, value)));
        });
        let has_changed = !changes.is_empty();
        changes.into_iter().for_each(|(key, value)| self.set(key, value));
        has_changed
    }

    fn own_node(&mut self) -> &mut Node<T> {
        let empty = || Node { values: [const { None }; WIDTH as usize], children: [Self::EMPTY; WIDTH as usize] };
        Arc::make_mut(self.0.get_or_insert_with(|| Arc::new(empty())))
    }
}

/// Visits the keys at which two nodes differ. They hold `block`, and their children's blocks are `scale` apart.
fn compare<T>(
    nodes: [Option<&Arc<Node<T>>>; 2],
    (block, scale): (u32, u32),
    visit: &mut impl FnMut(u32, Option<&Arc<T>>, Option<&Arc<T>>),
) {
    if is_same(nodes[0], nodes[1]) {
        return;
    }
    for digit in 0..WIDTH {
        let [mine, theirs] = nodes.map(|node| node?.values[digit as usize].as_ref());
        if !is_same(mine, theirs) {
            visit(block * WIDTH + digit, mine, theirs);
        }
        let children = nodes.map(|node| node?.children[digit as usize].0.as_ref());
        compare(children, (block + scale * digit, scale.saturating_mul(WIDTH)), visit);
    }
}

fn last_digit(number: u32) -> usize {
    (number % WIDTH) as usize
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
