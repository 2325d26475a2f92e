//! The type of each expression. Checking a file keeps none of them: they are worked out again when someone asks.
//!
//! A hover asks about one item, so the first few are recorded alone. Whoever asks for more gets a stretch at a time.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::OnceLock;

use crate::Analysis;
use crate::infer::{Cache, Recorded, Session, infer};

const MAX_STRETCHES: usize = 12;
const MIN_STRETCH: usize = 64;

pub(crate) struct Records {
    singles: [OnceLock<Stretch>; 2],
    stretches: Vec<OnceLock<Stretch>>,
    length: usize,
}

struct Stretch {
    items: Range<usize>,
    instances: Vec<Vec<Recorded>>,
}

impl Records {
    pub(crate) fn new(items: usize) -> Self {
        let length = items.div_ceil(MAX_STRETCHES).max(MIN_STRETCH);
        Self {
            singles: Default::default(),
            stretches: (0..items.div_ceil(length)).map(|_| OnceLock::new()).collect(),
            length,
        }
    }
}

impl Analysis {
    /// The instances of the top-level code and of the functions of one item.
    pub(crate) fn recorded(&self, item: usize) -> &[Recorded] {
        let Records { singles, stretches, length } = &self.records;
        let first = item - item % length;
        let singles = singles.iter().filter(|_| stretches.len() > 1);
        let single =
            singles.map(|single| single.get_or_init(|| self.record(item..item + 1))).find(|it| it.items.start == item);
        let stretch =
            single.unwrap_or_else(|| stretches[item / length].get_or_init(|| self.record(first..first + length)));
        &stretch.instances[item - stretch.items.start]
    }

    fn record(&self, items: Range<usize>) -> Stretch {
        let links = &self.file.links;
        let groups: BTreeSet<_> = items.clone().filter_map(|item| links.group_of.get(item).copied()).collect();
        let cache = Cache::of(groups.iter().flat_map(|&group| &self.groups[group].roots));
        let mut session = Session::new(&self.file, &cache, items.clone(), &|| false);
        for group in groups {
            infer(&mut session, &links.groups[group]);
        }
        let mut instances: Vec<_> = items.clone().map(|_| Vec::new()).collect();
        for recorded in session.recorded {
            instances[self.file.index_of(recorded.function.item) - items.start].push(recorded);
        }
        Stretch { items, instances }
    }
}
