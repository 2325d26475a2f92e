//! Summaries, kept from call to call and from edit to edit.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Root, Summary};

/// How many summaries are kept that differ only by the globals that they saw.
const MAX_VERSIONS: usize = 4;

#[derive(Default)]
pub(crate) struct Cache(FxHashMap<u64, Vec<Arc<Summary>>>);

impl Cache {
    /// What the roots lead to.
    pub(crate) fn of<'s>(roots: impl Iterator<Item = &'s Root>) -> Self {
        let mut cache = Self::default();
        Summary::walk(roots, |summary| cache.insert(summary));
        cache
    }

    pub(super) fn insert(&mut self, summary: &Arc<Summary>) {
        if summary.is_provisional {
            return;
        }
        let versions = self.0.entry(summary.key.digest()).or_insert_with(|| Vec::with_capacity(1));
        if versions.len() == MAX_VERSIONS {
            versions.remove(0);
        }
        versions.push(Arc::clone(summary));
    }

    pub(super) fn candidates(&self, digest: u64) -> &[Arc<Summary>] {
        self.0.get(&digest).map_or(&[], Vec::as_slice)
    }
}

impl Summary {
    /// Visits once each summary that the roots lead to.
    pub(crate) fn walk<'s>(roots: impl Iterator<Item = &'s Root>, mut visit: impl FnMut(&'s Arc<Self>)) {
        let mut pending: Vec<_> = roots.map(|root| &root.summary).collect();
        let mut seen = FxHashSet::with_capacity_and_hasher(2 * pending.len(), Default::default());
        while let Some(summary) = pending.pop() {
            if seen.insert(Arc::as_ptr(summary)) {
                visit(summary);
                pending.extend(&summary.callees);
            }
        }
    }
}
