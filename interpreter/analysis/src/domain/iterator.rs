//! Iterators. Their items are worked out when they are made, and hold until a container that they read changes.

use super::{Address, Atom, Cell, Int, Kind, Memory, Sequence, Type};

impl Memory {
    /// The cell of an iterator whose items come from `sources`.
    pub(crate) fn iterator<'t>(&self, items: Sequence, sources: impl Iterator<Item = &'t Atom>) -> Cell {
        let mut watched = Vec::new();
        for source in sources {
            match source {
                Atom::Object(Kind::Iterator, inner) => {
                    watched.extend_from_slice(self.cell(*inner).values.exact().unwrap_or_default());
                }
                Atom::Object(..) | Atom::View(..) => {
                    watched
                        .extend([source.clone().into(), Type::tuple(self.items(source).unwrap_or(Sequence::UNKNOWN))]);
                }
                _ => {}
            }
        }
        Cell { values: Sequence::of(watched), ..Cell::new(Kind::Iterator, items) }
    }

    /// Gives the items that are left, and leaves those that `rest` picks.
    pub(crate) fn advance(&mut self, iterator: Address, rest: impl FnOnce(&Sequence) -> Sequence) -> Sequence {
        if self.is_upset(iterator) {
            self.escape_all(vec![iterator]);
        }
        let items = self.cell(iterator).items.clone();
        self.update(iterator, |cell| cell.items = rest(&items));
        items
    }

    /// The next item, and how many were left before it.
    pub(crate) fn next_item(&mut self, iterator: Address) -> (Type, Int) {
        let items = self.advance(iterator, |items| items.removed(items.position(Int::ZERO)));
        (items.at(Int::ZERO), items.length())
    }

    pub(super) fn is_upset(&self, iterator: Address) -> bool {
        let is_unchanged = |pair: &[Type]| match pair {
            [source, had] if let (Some(source), Some(Atom::Tuple(had))) = (source.only(), had.only()) => {
                self.items(source).as_ref() == Some(had)
            }
            _ => false,
        };
        !self.cell(iterator).values.exact().is_some_and(|watched| watched.chunks(2).all(is_unchanged))
    }
}
