//! What an instance gets from its caller: a copy of the cells that it can reach, numbered as they are met.
//!
//! So two calls with alike arguments start from equal memories, wherever the arguments were made, and aliases stay
//! aliases. A global is fetched only when it is first used, which makes the globals used a list of dependencies.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::summary::Input;
use crate::domain::{Address, Case, Cell, Kind, Memory, Origin, Sequence, Type};
use crate::file::Global;

/// What lies beyond so many cells from one argument or one global escapes.
const MAX_CELLS: usize = 128;

/// Whoever makes a call: an instance, or the file.
pub(super) trait Caller {
    fn global(&mut self, global: &Global) -> Address;

    fn memory(&mut self) -> &mut Memory;
}

/// An instance's tie to its caller.
pub(super) struct Link<'r> {
    caller: &'r mut dyn Caller,
    pub(super) importer: Importer,
    pub(super) inputs: Vec<Input>,
    globals: FxHashMap<Global, Address>,
}

/// An instance in the part of a caller.
pub(super) struct Calling<'c, 'r> {
    pub(super) link: &'c mut Link<'r>,
    pub(super) memory: &'c mut Memory,
}

#[derive(Clone, Default)]
pub(super) struct Importer {
    pub(super) numbering: Renumbering,
    /// Whether to forget the values of numbers and strings, and the positions in lists.
    pub(super) is_rough: bool,
}

/// Numbers addresses from zero, as they are met.
#[derive(Clone, Default)]
pub(super) struct Renumbering {
    pub(super) originals: Vec<Address>,
    numbers: FxHashMap<Address, usize>,
}

impl<'r> Link<'r> {
    pub(super) fn new(caller: &'r mut dyn Caller, importer: Importer) -> Self {
        Self { caller, importer, inputs: Vec::new(), globals: FxHashMap::default() }
    }

    /// The globals used so far.
    pub(super) fn globals(&self) -> impl Iterator<Item = Address> {
        self.inputs.iter().map(|input| input.address)
    }
}

impl Caller for Calling<'_, '_> {
    fn global(&mut self, global: &Global) -> Address {
        let link = &mut *self.link;
        let address = link.globals.get(global).copied().unwrap_or_else(|| {
            let input = link.importer.global(link.caller, global);
            let address = input.address;
            self.memory.imported.extend_from_slice(&input.cells);
            link.globals.insert(global.clone(), address);
            link.inputs.push(input);
            address
        });
        self.memory.apply_cloud(address);
        address
    }

    fn memory(&mut self) -> &mut Memory {
        self.memory
    }
}

impl Importer {
    pub(super) fn global(&mut self, caller: &mut dyn Caller, global: &Global) -> Input {
        let (outer, mut cells) = (caller.global(global), Vec::new());
        let address = self.address(caller.memory(), outer, &mut cells);
        Input { global: global.clone(), address, cells }
    }

    pub(super) fn address(&mut self, from: &mut Memory, address: Address, cells: &mut Vec<Arc<Cell>>) -> Address {
        if !address.is_known() {
            return address;
        }
        let first = self.numbering.originals.len();
        let number = self.numbering.number(address);
        self.copy_cells(from, first, None, cells);
        Address::imported(number)
    }

    pub(super) fn argument(
        &mut self,
        from: &mut Memory,
        value: &Type,
        position: u32,
        cells: &mut Vec<Arc<Cell>>,
    ) -> Type {
        let (first, origin) = (self.numbering.originals.len(), Some(Origin::Argument(position)));
        let value = self.translate(from, value, first, origin);
        self.copy_cells(from, first, origin, cells);
        value
    }

    /// Copies the cells that are numbered from `first` on, and those that they lead to.
    fn copy_cells(&mut self, from: &mut Memory, first: usize, origin: Option<Origin>, cells: &mut Vec<Arc<Cell>>) {
        let mut next = first;
        while let Some(&address) = self.numbering.originals.get(next) {
            let cell = from.shared_cell(address).cloned().unwrap_or_else(|| Arc::new(Cell::UNKNOWN));
            let mut copy = cell.map(|value| self.translate(from, value, first, origin));
            if self.is_rough && origin.is_some() && copy.kind != Kind::Closure {
                let roughly = |items: &Sequence| items.with_length(items.length().roughly());
                (copy.items, copy.values) = (roughly(&copy.items), roughly(&copy.values));
            }
            cells.push(if copy == *cell { cell } else { Arc::new(copy) });
            next += 1;
        }
    }

    fn translate(&mut self, from: &mut Memory, value: &Type, first: usize, origin: Option<Origin>) -> Type {
        value.rewrite(&mut |case: &mut Case| {
            if self.is_rough && origin.is_some() {
                case.atom = case.atom.roughly();
            }
            // The caller's own arguments mean nothing here.
            case.origin = origin.or(case.origin.place().map(|_| case.origin)).unwrap_or(Origin::Untold);
            case.relocate(|address| {
                if self.numbering.originals.len() - first < MAX_CELLS || self.numbering.find(address).is_some() {
                    return Address::imported(self.numbering.number(address));
                }
                from.escape_all(vec![address]);
                Address::UNKNOWN
            });
        })
    }
}

impl Renumbering {
    /// Most calls meet only a few, and need no hash table.
    const SEARCHED: usize = 8;

    fn find(&self, address: Address) -> Option<usize> {
        let first = self.originals.iter().take(Self::SEARCHED).position(|&original| original == address);
        first.or_else(|| self.numbers.get(&address).copied())
    }

    pub(super) fn number(&mut self, address: Address) -> usize {
        self.find(address).unwrap_or_else(|| {
            if self.originals.len() >= Self::SEARCHED {
                self.numbers.insert(address, self.originals.len());
            }
            self.originals.push(address);
            self.originals.len() - 1
        })
    }
}
