//! The type of each expression. Checking a file keeps none of them: they are worked out again when someone asks, for
//! a stretch of items at a time.

use std::sync::OnceLock;

use crate::Analysis;
use crate::infer::{Recorded, Session, infer};

const MAX_STRETCHES: usize = 12;
const MIN_STRETCH: usize = 64;

pub(crate) struct Records {
    length: usize,
    /// For each item of each stretch, the instances of its code.
    stretches: Vec<OnceLock<Vec<Vec<Recorded>>>>,
}

impl Records {
    pub(crate) fn new(items: usize) -> Self {
        let length = items.div_ceil(MAX_STRETCHES).max(MIN_STRETCH);
        Self { length, stretches: (0..items.div_ceil(length)).map(|_| OnceLock::new()).collect() }
    }
}

impl Analysis {
    /// The instances of the top-level code and of the functions of one item.
    pub(crate) fn recorded(&self, item: usize) -> &[Recorded] {
        let Records { length, stretches } = &self.records;
        let first = item - item % length;
        let record = || {
            let mut session = Session::new(&self.file, &self.cache, first..first + length, &|| false);
            infer(&mut session);
            let mut by_item: Vec<_> = (0..*length).map(|_| Vec::new()).collect();
            for recorded in session.recorded {
                by_item[self.file.index_of(recorded.function.item) - first].push(recorded);
            }
            by_item
        };
        &stretches[item / length].get_or_init(record)[item - first]
    }
}
