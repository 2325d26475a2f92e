//! Items that share no global cannot affect one another, so each group of them is inferred, and reused, on its own.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Cache, Root, Session, infer};
use crate::domain::ItemId;
use crate::file::File;

pub(crate) struct Group {
    items: Vec<ItemId>,
    pub(crate) roots: Vec<Root>,
    pub(crate) has_failures: bool,
}

/// One for each group of the file's links. Those whose items are as they were are not even looked into.
pub(crate) fn infer_groups(file: &File, earlier: &[Arc<Group>], is_stale: &dyn Fn() -> bool) -> Vec<Arc<Group>> {
    let ids = |indices: &[usize]| indices.iter().map(|&index| file.units[index].id).collect::<Vec<_>>();
    let mut outdated: FxHashMap<&[ItemId], _> = earlier.iter().map(|group| (group.items.as_slice(), group)).collect();
    let kept: Vec<_> = file.links.groups.iter().map(|indices| outdated.remove(ids(indices).as_slice())).collect();

    let cache = Cache::of(outdated.values().flat_map(|group| &group.roots));
    let mut session = Session::new(file, &cache, 0..0, is_stale);
    let group = |(kept, indices): (Option<&Arc<Group>>, &Vec<usize>)| {
        kept.cloned().unwrap_or_else(|| {
            let roots = infer(&mut session, indices);
            let has_failures = roots.iter().any(|root| !root.summary.failures.is_empty());
            Arc::new(Group { items: ids(indices), roots, has_failures })
        })
    };
    kept.into_iter().zip(&file.links.groups).map(group).collect()
}
