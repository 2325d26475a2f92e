//! The methods of sets.

use minipy_builtins::SetMethod;

use crate::domain::{Address, Kind, Search, Sequence, Type};
use crate::infer::{Inference, Outcome};
use crate::rules::{Bound, Store};

impl Inference<'_, '_> {
    pub(super) fn set_method(&mut self, method: SetMethod, set: Address, given: &Bound<'_>) -> Outcome {
        use SetMethod::*;
        let (site, mut store, first) = (self.journal.site, self.store_at(set), given.at(0));
        let mut result = Type::NONE;
        match method {
            Add => {
                self.require_hashable(first)?;
                self.put_all(&mut store, &Store::one(&first.value, &Type::NONE));
            }
            Discard | Remove => store = store.without(self.memory.search(&store.keys, &first.value)),
            Clear => store = Store::EMPTY,
            Pop => (result, store) = (store.keys.item(), store.without(Search::Unsure)),
            Copy => {}
            Isdisjoint | Issubset | Issuperset => return self.first_items(first).map(|_| Type::BOOL),
            Union | Update => {
                let others = self.other_items(given)?;
                self.put_all(&mut store, &Store::of_keys(&others));
            }
            Difference | DifferenceUpdate => store = self.other_items(given).map(|_| store.without(Search::Unsure))?,
            // Of two equal items, such as 1 and 1.0, an intersection may keep either.
            Intersection | IntersectionUpdate | SymmetricDifference | SymmetricDifferenceUpdate => {
                store = Store::of_keys(&store.keys.concat(&self.other_items(given)?).some());
            }
        }
        if matches!(method, Copy | Union | Difference | Intersection | SymmetricDifference) {
            return Ok(self.container(site, Kind::Set, store.keys));
        }
        self.replace_store(set, store);
        Ok(result)
    }

    fn other_items(&mut self, given: &Bound<'_>) -> Outcome<Sequence> {
        given.get(0).into_iter().chain(given.rest).try_fold(Sequence::EMPTY, |all, other| {
            let items = self.all_items(other)?;
            self.require_hashable_items(other.span, &items)?;
            Ok(all.concat(&items))
        })
    }
}
