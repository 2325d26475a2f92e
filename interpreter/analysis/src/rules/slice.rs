//! `e[start:stop:step]`

use std::sync::Arc;

use crate::domain::{Address, Atom, Int, Kind, Range, Sequence, Text, Type};
use crate::infer::{Inference, Outcome, Typed};

pub(super) struct Slice(pub(super) [Option<Typed>; 3]);

/// Start, stop and step. `None` is one that is left out.
struct Bounds([Option<Int>; 3]);

impl Inference<'_, '_> {
    /// ρ ⊢ e : list[τ]    ρ ⊢ e₁ : int    ρ ⊢ e₂ : int
    /// ─────────────────────────────────────────────── Slice
    ///            ρ ⊢ e[e₁:e₂] : list[τ]
    pub(super) fn sliced(&mut self, object: &Atom, slice: &Slice) -> Outcome {
        let (bounds, items) = (self.bounds(slice)?, self.memory.items(object).unwrap_or(Sequence::UNKNOWN));
        let part = match (items.exact().and_then(|all| Some((all, bounds.positions(all.len())?))), bounds.0) {
            (Some((all, positions)), _) => Sequence::of(positions.into_iter().map(|at| all[at].clone()).collect()),
            (_, [None, None, None | Some(Int::Exactly(1 | -1))]) => items.lumped(),
            _ => items.some(),
        };
        Ok(self.rebuild(object, part))
    }

    /// Replaces a slice of a list by the items of a value, or deletes it.
    pub(super) fn splice(&mut self, list: Address, slice: &Slice, value: Option<&Typed>) -> Outcome<()> {
        let bounds = self.bounds(slice)?;
        let new = value.map_or(Ok(Sequence::EMPTY), |value| self.all_items(value))?;
        let old = self.memory.cell(list).items.clone();
        let exact = || {
            let (start, stop, 1) = bounds.limits(old.exact()?.len())? else { return None };
            let new = new.exact()?.iter().cloned();
            old.edited(|items| drop(items.splice(start as usize..stop.max(start) as usize, new)))
        };
        let items = exact().unwrap_or_else(|| old.concat(&new).some());
        self.memory.update(list, |cell| cell.items = items);
        Ok(())
    }

    /// A new sequence of the same type as `model`.
    pub(super) fn rebuild(&mut self, model: &Atom, items: Sequence) -> Type {
        match model {
            Atom::Str(_) => {
                let text = items
                    .exact()
                    .and_then(|characters| characters.iter().map(Type::as_text).collect::<Option<String>>());
                Atom::Str(text.map_or(Text::OfLength(items.length()), |text| Text::of(&text))).into()
            }
            Atom::Range(_) => Atom::Range(Arc::new(Range { length: items.length(), ..Range::ANY })).into(),
            Atom::Tuple(_) => self.memory.tuple(items),
            _ => self.container(self.journal.site, Kind::List, items),
        }
    }

    fn bounds(&mut self, slice: &Slice) -> Outcome<Bounds> {
        for bound in slice.0.iter().flatten() {
            self.require(bound, |this, bound| this.bad_index(bound).filter(|_| *bound.atom != Atom::None))?;
        }
        let given = |bound: &Typed| (bound.value.only() != Some(&Atom::None)).then(|| bound.value.as_int());
        Ok(Bounds(slice.0.each_ref().map(|bound| bound.as_ref().and_then(given))))
    }
}

impl Bounds {
    /// Start, stop and step inside a sequence of this length, if all are known.
    fn limits(&self, length: usize) -> Option<(i64, i64, i64)> {
        let (length, [start, stop, step]) = (length as i64, self.0);
        let step = step.map_or(Some(1), Int::exact).filter(|&step| step != 0)?;
        let (low, high) = if step > 0 { (0, length) } else { (-1, length - 1) };
        let limit = |bound: Option<Int>, default| match bound {
            Some(bound) => bound.exact().map(|bound| if bound < 0 { bound + length } else { bound }.clamp(low, high)),
            None => Some(default),
        };
        let (first, last) = if step > 0 { (low, high) } else { (high, low) };
        Some((limit(start, first)?, limit(stop, last)?, step))
    }

    fn positions(&self, length: usize) -> Option<Vec<usize>> {
        let (start, stop, step) = self.limits(length)?;
        let all = std::iter::successors(Some(start), |at| at.checked_add(step));
        Some(all.take_while(|&at| if step > 0 { at < stop } else { at > stop }).map(|at| at as usize).collect())
    }
}
