//! Paths on their way to one point, each with a value.

use std::cmp::Ordering;

use super::{Join, Memory, Reality, State};

/// Neighbours differ little, so they are joined two by two. Joining each to all the earlier ones would be quadratic.
pub(crate) struct Paths<T = ()>(Vec<Bundle<T>>);

struct Bundle<T> {
    count: usize,
    state: State,
    value: T,
}

impl<T: Join> Paths<T> {
    pub(crate) fn add(&mut self, memory: &mut Memory, state: State, value: T) {
        if state.is_reachable() {
            let mut bundle = Bundle { count: 1, state, value };
            while let Some(earlier) = self.0.pop_if(|earlier| earlier.count == bundle.count) {
                bundle = earlier.joined(bundle, memory);
            }
            self.0.push(bundle);
        }
    }

    pub(crate) fn meet(self, memory: &mut Memory) -> (State, T) {
        let all = self.0.into_iter().rev().reduce(|later, earlier| earlier.joined(later, memory));
        all.map_or_else(|| (State::UNREACHABLE, T::never()), |all| (all.state, all.value))
    }
}

impl<T> Default for Paths<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Join> Bundle<T> {
    fn joined(self, other: Self, memory: &mut Memory) -> Self {
        let value = pick(self.state.reality, self.value, other.state.reality, other.value);
        Self { count: self.count + other.count, state: memory.joined(self.state, other.state), value }
    }
}

/// The values of two paths, of which a less real one counts for nothing.
pub(crate) fn pick<T: Join>(reality: Reality, value: T, other_reality: Reality, other: T) -> T {
    match reality.rank().cmp(&other_reality.rank()) {
        Ordering::Less => value,
        Ordering::Equal => value.join(&other),
        Ordering::Greater => other,
    }
}
