//! How the items of a file are tied together by their globals.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::file::{Global, Unit, Uses};

/// It names items by their indices, so it outlasts an edit that keeps the ties of each.
pub(crate) struct Links {
    /// Only for the globals that can get a value. The others, such as `len`, tie nothing together.
    uses: FxHashMap<Global, Uses>,
    /// The items that share globals, directly or through others. Each group is in order, and so are their firsts.
    pub(crate) groups: Vec<Vec<usize>>,
    pub(crate) group_of: Vec<usize>,
}

impl Links {
    pub(crate) fn of(units: &[Arc<Unit>]) -> Self {
        let mut uses = FxHashMap::<Global, Uses>::with_capacity_and_hasher(units.len(), Default::default());
        for (global, more) in units.iter().flat_map(|unit| &unit.uses) {
            uses.entry(global.clone()).or_default().add(*more);
        }
        uses.retain(|_, uses| uses.gives_value());

        let (mut leaders, mut first_user) = (Leaders((0..units.len()).collect()), FxHashMap::default());
        for (index, unit) in units.iter().enumerate() {
            for (global, _) in unit.uses.iter().filter(|(global, _)| uses.contains_key(global)) {
                leaders.unite(index, *first_user.entry(global).or_insert(index));
            }
        }
        let (mut groups, mut group_of) = (Vec::new(), Vec::with_capacity(units.len()));
        for index in 0..units.len() {
            let group = group_of.get(leaders.find(index)).copied().unwrap_or(groups.len());
            groups.resize_with(groups.len().max(group + 1), Vec::new);
            groups[group].push(index);
            group_of.push(group);
        }
        Self { uses, groups, group_of }
    }

    pub(crate) fn uses(&self, global: &Global) -> Uses {
        self.uses.get(global).copied().unwrap_or_default()
    }

    /// Whether these links of the `old` items are those of the `new` ones too.
    pub(crate) fn outlast(&self, old: &[Arc<Unit>], new: &[Arc<Unit>]) -> bool {
        let is_tie = |(global, uses): &&(Global, Uses)| uses.gives_value() || self.uses.contains_key(global);
        let are_alike = |(old, new): (&Arc<Unit>, &Arc<Unit>)| {
            Arc::ptr_eq(old, new) || old.uses.iter().filter(is_tie).eq(new.uses.iter().filter(is_tie))
        };
        old.len() == new.len() && old.iter().zip(new).all(are_alike)
    }
}

/// Union-find, in which the first item of a group leads it.
struct Leaders(Vec<usize>);

impl Leaders {
    fn find(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    fn unite(&mut self, one: usize, other: usize) {
        let (one, other) = (self.find(one), self.find(other));
        self.0[one.max(other)] = one.min(other);
    }
}
