//! `sorted`, `sort`, `min` and `max`.

use std::cmp::Ordering;

use minipy_builtins::{Builtin, Declared};

use crate::domain::{Incomparable, Int, Join, Sequence};
use crate::infer::{Failed, Inference, Outcome, Typed};
use crate::rules::Bound;

impl Inference<'_, '_> {
    pub(super) fn sort(
        &mut self,
        source: &Typed,
        items: &Sequence,
        key: Option<&Typed>,
        reverse: Option<&Typed>,
    ) -> Outcome<Sequence> {
        let keys = self.keys(source, items, key)?;
        let is_reversed = reverse.map_or(Some(false), |reverse| reverse.value.agree(|atom| self.memory.truth(atom)));
        let first = if is_reversed == Some(true) { Ordering::Greater } else { Ordering::Less };
        let order = self.ranking(&keys, first).map_err(|reason| self.cannot_order(source, &reason))?;
        Ok(match (items.exact(), order.filter(|_| is_reversed.is_some())) {
            (Some(items), Some(order)) => {
                Sequence::of(order.into_iter().map(|position| items[position].clone()).collect())
            }
            _ => items.lumped(),
        })
    }

    pub(super) fn extreme(&mut self, builtin: Builtin, given: &Bound<'_>) -> Outcome {
        let (source, default) = (given.at(0), given.get(3));
        let items = match given.rest {
            [] => self.all_items(source)?,
            rest => Sequence::of([source].into_iter().chain(rest).map(|item| item.value.clone()).collect()),
        };
        if items.is_empty() && default.is_none() {
            let message = format!("`{}` is empty here, so it has no `{}`", self.quote(source.span), builtin.name());
            return Err(self.bad_value(message, "check first that it has items, or give a `default=…`"));
        }
        let keys = self.keys(source, &items, given.unless_none(2))?;
        let wanted = if builtin == Builtin::Max { Ordering::Greater } else { Ordering::Less };
        let best = self.best(&keys, wanted).map_err(|reason| self.cannot_order(source, &reason))?;
        let item = items.at(best.map_or(Int::Any, Int::of));
        Ok(match default.filter(|_| items.length().truth() != Some(true)) {
            Some(default) => item.join(&default.value),
            None => item,
        })
    }

    /// The position of the first key that no other comes before, if it is known.
    fn best(&self, keys: &Sequence, wanted: Ordering) -> Result<Option<usize>, Incomparable> {
        let Some(exact) = keys.exact() else { return self.ranking(keys, wanted).map(|_| None) };
        let mut best = 0;
        for (position, key) in exact.iter().enumerate().skip(1) {
            match self.memory.order(key, &exact[best])? {
                Some(order) if order == wanted => best = position,
                Some(_) => {}
                None => return Ok(None),
            }
        }
        Ok(Some(best))
    }

    /// The positions of the keys in a stable order, if it is known.
    fn ranking(&self, keys: &Sequence, first: Ordering) -> Result<Option<Vec<usize>>, Incomparable> {
        let Some(keys) = keys.exact() else {
            let has_two = Int::ONE.is_less_than(keys.length()) == Some(true);
            return if has_two { self.memory.order(&keys.item(), &keys.item()).map(|_| None) } else { Ok(None) };
        };
        let mut ranking: Vec<usize> = Vec::new();
        for (position, key) in keys.iter().enumerate() {
            let mut place = ranking.len();
            while place > 0 {
                match self.memory.order(key, &keys[ranking[place - 1]])? {
                    Some(order) if order == first => place -= 1,
                    Some(_) => break,
                    None => return Ok(None),
                }
            }
            ranking.insert(place, position);
        }
        Ok(Some(ranking))
    }

    fn cannot_order(&mut self, source: &Typed, reason: &Incomparable) -> Failed {
        let problem = self.incomparable(self.journal.site, reason).blaming(source.example());
        self.fail(
            problem.with_help("the items are put in order with `<`, so they must be of one kind that has an order"),
        )
    }
}
