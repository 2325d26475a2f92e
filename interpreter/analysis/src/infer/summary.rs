//! All that callers and reports need to know of an instance.

use std::hash::BuildHasher;
use std::sync::Arc;

use minipy_source::Span;
use rustc_hash::FxBuildHasher;

use super::Failure;
use super::link::Renumbering;
use crate::domain::{Address, Case, Cell, FunctionId, Memory, Origin, Type};
use crate::file::Global;

#[derive(Debug)]
pub(crate) struct Summary {
    pub(crate) key: Key,
    /// The globals that it used, in order. With the key, they decide everything below.
    pub(super) inputs: Vec<Input>,
    /// `None` if it never returns.
    pub(super) effects: Option<Effects>,
    /// The caller's cells that it changes on the way.
    pub(super) touched: Vec<Address>,
    pub(super) is_clouded: bool,
    pub(crate) failures: Vec<Failure>,
    /// The operations that worked, in order.
    pub(crate) passed: Vec<Span>,
    pub(crate) callees: Vec<Arc<Summary>>,
    /// The function and all those below it, in order.
    pub(crate) entered: Vec<FunctionId>,
    /// Whether it is a recursive call, or leads to one. It is then true only of the calls that were under way.
    pub(crate) is_provisional: bool,
    pub(super) cost: u64,
    pub(super) room: Room,
}

/// What an instance starts from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub(crate) function: FunctionId,
    /// One for each parameter. `None` for a function that is checked alone, with no call.
    pub(crate) arguments: Option<Vec<Type>>,
    pub(super) closure: Address,
    /// The cells that the arguments and the closure lead to.
    pub(super) cells: Vec<Arc<Cell>>,
}

#[derive(Debug, PartialEq)]
pub(super) struct Input {
    pub(super) global: Global,
    pub(super) address: Address,
    /// Those that it leads to and that were not imported yet.
    pub(super) cells: Vec<Arc<Cell>>,
}

#[derive(Debug)]
pub(super) struct Effects {
    pub(super) result: Type,
    pub(super) is_doomed: bool,
    /// Whether the result, or a change, leads to a cell of the caller.
    pub(super) shares_cells: bool,
    changed: Vec<(Address, Arc<Cell>)>,
    made: Vec<Arc<Cell>>,
}

/// For which limits on the depth of calls a summary holds.
#[derive(Clone, Copy, Debug)]
pub(super) enum Room {
    AtLeast(u32),
    /// It met the limit.
    Exactly(u32),
}

impl Key {
    pub(super) fn digest(&self) -> u64 {
        FxBuildHasher.hash_one(self)
    }
}

impl Room {
    pub(super) fn allows(self, room: u32) -> bool {
        match self {
            Self::AtLeast(needed) => room >= needed,
            Self::Exactly(had) => room == had,
        }
    }
}

impl Effects {
    /// Keeps of the final memory what the caller can reach.
    pub(super) fn of(memory: &Memory, candidates: &[Address], result: &Type, is_doomed: bool) -> Self {
        let (mut own, mut shares_cells) = (Renumbering::default(), false);
        let mut export = |value: &Type, own: &mut Renumbering| {
            value.rewrite(&mut |case| {
                case.relocate(|address| {
                    shares_cells |= address.is_imported();
                    if address.is_imported() { address } else { Address::own(own.number(address)) }
                });
            })
        };
        let result = export(result, &mut own);
        let is_changed = |address: &&Address| *memory.cell(**address) != *memory.imported[address.index()];
        let changed = (candidates.iter().filter(is_changed))
            .map(|&address| (address, Arc::new(memory.cell(address).map(|value| export(value, &mut own)))))
            .collect();
        let mut made = Vec::new();
        while let Some(&address) = own.originals.get(made.len()) {
            made.push(Arc::new(memory.cell(address).map(|value| export(value, &mut own))));
        }
        Self { result, is_doomed, shares_cells, changed, made }
    }

    pub(super) fn size(&self) -> usize {
        self.changed.len() + self.made.len()
    }

    /// Makes the same changes in the caller's memory, and gives the result in the caller's terms.
    pub(super) fn apply(
        &self,
        memory: &mut Memory,
        imported: &[Address],
        call: Span,
        trace: impl Fn(Origin) -> Origin,
    ) -> Type {
        let made: Vec<_> =
            self.made.iter().enumerate().map(|(nth, cell)| memory.address_for(call, cell.kind, nth)).collect();
        let translate = |value: &Type| {
            value.rewrite(&mut |case: &mut Case| {
                case.origin = trace(case.origin);
                case.relocate(|address| if address.is_imported() { imported } else { &made }[address.index()]);
            })
        };
        for (&address, cell) in made.iter().zip(&self.made).rev() {
            memory.create(address, Arc::new(cell.map(translate)));
        }
        for (address, cell) in &self.changed {
            memory.store(imported[address.index()], Arc::new(cell.map(translate)));
        }
        translate(&self.result)
    }
}
