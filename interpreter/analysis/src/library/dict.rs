//! The methods of dictionaries.

use minipy_builtins::DictMethod;

use crate::domain::{Address, Atom, Cell, Int, Join, Kind, Search, Sequence, Type, View};
use crate::infer::{Inference, Outcome, Typed};
use crate::rules::{Bound, Store};

impl Inference<'_, '_> {
    pub(super) fn dict_method(&mut self, method: DictMethod, dict: Address, given: &Bound<'_>) -> Outcome {
        let (site, store, key) = (self.journal.site, self.store_at(dict), given.at(0));
        let default = given.get(1).map_or(Type::NONE, |default| default.value.clone());
        Ok(match method {
            DictMethod::Keys => Atom::View(View::Keys, dict).into(),
            DictMethod::Values => Atom::View(View::Values, dict).into(),
            DictMethod::Items => Atom::View(View::Items, dict).into(),
            DictMethod::Copy => self.allocate(site, Cell::dict(store.keys, store.values)),
            DictMethod::Clear => {
                self.replace_store(dict, Store::EMPTY);
                Type::NONE
            }
            DictMethod::Fromkeys => {
                let (keys, mut new) = (self.all_items(key)?, Store::EMPTY);
                self.require_hashable_items(key.span, &keys)?;
                self.put_all(&mut new, &Store { values: keys.map(|_| default.clone()), keys });
                self.allocate(site, Cell::dict(new.keys, new.values))
            }
            DictMethod::Get => self.value_or(dict, key, default)?.0,
            DictMethod::Setdefault => {
                let (value, _) = self.value_or(dict, key, default)?;
                self.store_all(dict, &Store::one(&key.value, &value));
                value
            }
            DictMethod::Pop => {
                let (value, search) = match given.get(1) {
                    Some(_) => self.value_or(dict, key, default)?,
                    None => self.find_key(dict, key).map(|search| (self.value_at(dict, search), search))?,
                };
                self.replace_store(dict, store.without(search));
                value
            }
            DictMethod::Popitem => {
                let last = self.memory.entries(dict).at(Int::Exactly(-1));
                self.replace_store(dict, store.without(Search::Unsure));
                last
            }
            DictMethod::Update => {
                let more = self.given_entries(given)?;
                self.store_all(dict, &more);
                Type::NONE
            }
        })
    }

    /// The entries that `dict` and `update` are given: first a dictionary or pairs, then keywords.
    pub(super) fn given_entries(&mut self, given: &Bound<'_>) -> Outcome<Store> {
        let mut store = given.get(0).map_or(Ok(Store::EMPTY), |source| self.entries_of(source))?;
        for (name, value) in &given.named_rest {
            self.put_all(&mut store, &Store::one(&Type::text(name), &value.value));
        }
        Ok(store)
    }

    /// The entries of a dictionary, or those that some pairs make.
    pub(crate) fn entries_of(&mut self, source: &Typed) -> Outcome<Store> {
        let store = self.cases(source, |this, source| {
            if let Atom::Object(Kind::Dict, dict) = source.atom {
                return Ok(Some(this.store_at(*dict)));
            }
            let (pairs, mut store) = (this.all_items(&source.typed())?, Store::EMPTY);
            for pair in pairs.types().iter().filter(|pair| !pair.is_never()) {
                let parts = this.all_items(&Typed { span: source.span, value: pair.clone().doubtful() })?;
                let column = |position| Sequence::repeating(parts.at(Int::Exactly(position)), pairs.length());
                let entries = match pairs.exact() {
                    Some(_) => Store::one(&parts.at(Int::ZERO), &parts.at(Int::ONE)),
                    None => Store { keys: column(0), values: column(1) },
                };
                this.put_all(&mut store, &entries);
            }
            Ok(Some(store))
        })?;
        Ok(store.unwrap_or(Store::EMPTY))
    }

    fn value_or(&mut self, dict: Address, key: &Typed, default: Type) -> Outcome<(Type, Search)> {
        self.require_hashable(key)?;
        let search = self.memory.search(&self.memory.cell(dict).items, &key.value);
        let value = match search {
            Search::At(_) => self.value_at(dict, search),
            Search::Absent => default,
            Search::Unsure if default.only() == Some(&Atom::None) => self.value_at(dict, search).join(&default),
            Search::Unsure => self.value_at(dict, search).join(&default).doubtful(),
        };
        Ok((value, search))
    }
}
