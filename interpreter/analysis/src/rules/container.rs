//! Making lists, tuples, sets and dictionaries, and putting keys into them.

use minipy_source::Span;
use minipy_syntax::{DictEntry, Expr, ExprKind};

use crate::codes::{BAD_KEY, BAD_OPERANDS};
use crate::domain::{Address, Atom, Cell, Int, Join, Kind, Search, Sequence, Type};
use crate::infer::{Inference, Outcome, Problem, Typed};

/// The keys of a dictionary with its values, or the items of a set.
#[derive(Clone)]
pub(crate) struct Store {
    pub(crate) keys: Sequence,
    pub(crate) values: Sequence,
}

impl Inference<'_, '_> {
    ///   ρ ⊢ e₁ : τ₁  …  ρ ⊢ eₙ : τₙ
    /// ─────────────────────────────────── List
    /// ρ ⊢ [e₁, …, eₙ] : list[τ₁ ∪ … ∪ τₙ]
    pub(super) fn list(&mut self, span: Span, items: &[Expr]) -> Type {
        let items = self.elements(items);
        self.container(span, Kind::List, items)
    }

    ///   ρ ⊢ e₁ : τ₁  …  ρ ⊢ eₙ : τₙ
    /// ────────────────────────────────── Tuple
    /// ρ ⊢ (e₁, …, eₙ) : tuple[τ₁, …, τₙ]
    pub(super) fn tuple(&mut self, items: &[Expr]) -> Type {
        let items = self.elements(items);
        self.memory.tuple(items)
    }

    pub(super) fn set(&mut self, span: Span, items: &[Expr]) -> Type {
        let items = self.elements(items);
        self.operate(span, |this| this.new_set(span, &items))
    }

    pub(super) fn dict(&mut self, span: Span, entries: &[DictEntry]) -> Type {
        let mut store = Store::EMPTY;
        for entry in entries {
            match entry {
                DictEntry::Pair(key, value) => {
                    let (key, value) = (self.expr(key), self.value(value));
                    self.attempt(Span::new(key.span.start, key.span.end + 1), |this| this.require_hashable(&key));
                    self.put(&mut store, &key.value, &value);
                }
                DictEntry::Spread(other) => {
                    let other = self.expr(other);
                    let site = Span::new(other.span.start.saturating_sub(1), other.span.end);
                    let more = self.attempt(site, |this| this.spread_dict(&other)).unwrap_or(Store::UNKNOWN);
                    self.put_all(&mut store, &more);
                }
            }
        }
        self.allocate(span, Cell::dict(store.keys, store.values))
    }

    pub(crate) fn allocate(&mut self, site: Span, cell: Cell) -> Type {
        Atom::Object(cell.kind, self.memory.allocate(site, cell)).into()
    }

    pub(crate) fn container(&mut self, site: Span, kind: Kind, items: Sequence) -> Type {
        self.allocate(site, Cell::new(kind, items))
    }

    pub(crate) fn new_set(&mut self, site: Span, items: &Sequence) -> Outcome {
        self.require_hashable_items(site, items)?;
        let mut store = Store::EMPTY;
        self.put_all(&mut store, &Store::of_keys(items));
        Ok(self.container(site, Kind::Set, store.keys))
    }

    pub(crate) fn store_at(&self, address: Address) -> Store {
        let cell = self.memory.cell(address);
        match cell.kind {
            Kind::Set => Store::of_keys(&cell.items),
            _ => Store { keys: cell.items.clone(), values: cell.values.clone() },
        }
    }

    /// Adds to a dictionary or a set.
    pub(crate) fn store_all(&mut self, address: Address, more: &Store) {
        let mut store = self.store_at(address);
        self.put_all(&mut store, more);
        self.replace_store(address, store);
    }

    pub(crate) fn replace_store(&mut self, address: Address, store: Store) {
        self.memory.update(address, |cell| {
            cell.items = store.keys;
            if cell.kind != Kind::Set {
                cell.values = store.values;
            }
        });
    }

    pub(crate) fn put_all(&mut self, store: &mut Store, more: &Store) {
        if let (Some(keys), Some(values)) = (more.keys.exact(), more.values.exact()) {
            return keys.iter().zip(values).for_each(|(key, value)| self.put(store, key, value));
        }
        store.lump(&more.keys.item(), &more.values.item(), more.keys.length().roughly());
    }

    pub(crate) fn require_hashable(&mut self, key: &Typed) -> Outcome<()> {
        self.require(key, |this, operand| {
            let part = this.memory.unhashable_part(operand.atom)?;
            let message = format!("{} cannot be a key of a dictionary or an item of a set", part.description());
            let problem = Problem::of_type(BAD_KEY, operand.span, message).blaming(operand);
            Some(problem.with_help("these must be values that cannot change: use a tuple"))
        })
    }

    pub(crate) fn require_hashable_items(&mut self, span: Span, items: &Sequence) -> Outcome<()> {
        let typed =
            |item: &Type| Typed { span, value: if items.exact().is_some() { item.clone() } else { items.item() } };
        items.types().iter().filter(|item| !item.is_never()).try_for_each(|item| self.require_hashable(&typed(item)))
    }

    /// What `**e` gives.
    pub(super) fn spread_dict(&mut self, source: &Typed) -> Outcome<Store> {
        let store = self.cases(source, |this, operand| match operand.atom {
            Atom::Object(Kind::Dict, dict) => Ok(Some(this.store_at(*dict))),
            Atom::Unknown { .. } => Ok(Some(Store::UNKNOWN)),
            _ => {
                let message = format!("`**` takes a dictionary, not {}", operand.description());
                Err(this.fail(Problem::of_type(BAD_OPERANDS, operand.span, message).blaming(operand)))
            }
        })?;
        Ok(store.unwrap_or(Store::EMPTY))
    }

    /// What `*e` gives.
    pub(super) fn spread(&mut self, source: &Expr) -> Sequence {
        let source = self.expr(source);
        let site = Span::new(source.span.start.saturating_sub(1), source.span.end);
        self.attempt(site, |this| this.all_items(&source)).unwrap_or(Sequence::UNKNOWN)
    }

    fn put(&mut self, store: &mut Store, key: &Type, value: &Type) {
        match self.memory.search(&store.keys, key) {
            Search::At(position) => {
                store.values = store.values.replaced(store.values.position(Int::of(position)), value)
            }
            Search::Absent => {
                *store = Store { keys: store.keys.pushed(key.clone()), values: store.values.pushed(value.clone()) }
            }
            Search::Unsure => store.lump(key, value, Int::POSITIVE),
        }
        if store.keys.exact().is_none() {
            store.keys = store.keys.map(|key| self.memory.bounded(key.clone()));
            store.values = store.values.map(|value| self.memory.bounded(value.clone()));
        }
    }

    fn elements(&mut self, elements: &[Expr]) -> Sequence {
        let (mut done, mut run) = (Sequence::EMPTY, Vec::with_capacity(elements.len()));
        for element in elements {
            match &element.kind {
                ExprKind::Starred(inner) => {
                    done = done.concat(&Sequence::of(std::mem::take(&mut run))).concat(&self.spread(inner))
                }
                _ => run.push(self.value(element)),
            }
        }
        match if done.is_empty() { Sequence::of(run) } else { done.concat(&Sequence::of(run)) } {
            Sequence::Lumped { item, length } => Sequence::repeating(self.memory.bounded(item), length),
            exact => exact,
        }
    }
}

impl Store {
    pub(crate) const EMPTY: Self = Self { keys: Sequence::EMPTY, values: Sequence::EMPTY };
    pub(crate) const UNKNOWN: Self = Self { keys: Sequence::UNKNOWN, values: Sequence::UNKNOWN };

    pub(crate) fn one(key: &Type, value: &Type) -> Self {
        Self { keys: Sequence::of(vec![key.clone()]), values: Sequence::of(vec![value.clone()]) }
    }

    pub(crate) fn of_keys(keys: &Sequence) -> Self {
        Self { keys: keys.clone(), values: keys.map(|_| Type::NONE) }
    }

    /// Without the entry that a search has found, if it has.
    pub(crate) fn without(&self, search: Search) -> Self {
        let remove = |items: &Sequence| match search {
            Search::At(position) => items.removed(items.position(Int::of(position))),
            Search::Absent => items.clone(),
            Search::Unsure => items.some(),
        };
        Self { keys: remove(&self.keys), values: remove(&self.values) }
    }

    /// Takes in entries whose keys may be there already. There are then at least `least` of them.
    fn lump(&mut self, key: &Type, value: &Type, least: Int) {
        let length = Int::at_least(self.keys.length().minimum().max(least.minimum()));
        self.keys = Sequence::repeating(self.keys.item().join(key), length);
        self.values = Sequence::repeating(self.values.item().join(value), length);
    }
}

impl Join for Store {
    fn never() -> Self {
        Self::EMPTY
    }

    fn join(&self, other: &Self) -> Self {
        Self { keys: self.keys.join(&other.keys), values: self.values.join(&other.values) }
    }
}
