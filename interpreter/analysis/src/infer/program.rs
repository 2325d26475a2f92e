//! A group of items: first their top-level code in order, then each function alone.

use std::sync::Arc;

use minipy_builtins::Predefined;
use minipy_source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::link::{Caller, Importer};
use super::recursion::ROOM_OF_A_CALL;
use super::summary::Key;
use super::{Session, Summary};
use crate::domain::{Address, Atom, Cell, FunctionId, Memory, Type};
use crate::file::{File, Global, Unit};

/// Enough for some fifty nested calls, and little enough for the stack.
const FULL_ROOM: u32 = 1500;

/// An instance that no other one asked for.
pub(crate) struct Root {
    pub(crate) summary: Arc<Summary>,
    pub(crate) kind: RootKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RootKind {
    TopLevel,
    /// A function that no call reaches, with unknown arguments.
    Uncalled,
    /// A function that has other instances, with unknown arguments for the sake of the paths that they do not take.
    Called,
}

/// The globals, between two top-level items.
struct World<'a> {
    file: &'a File,
    memory: Memory,
    globals: FxHashMap<Global, Address>,
    /// For functions that are checked alone, the world after the last item.
    finished: Option<Box<World<'a>>>,
}

/// `group` has the indices of items that share no global with the others.
pub(crate) fn infer(session: &mut Session<'_>, group: &[usize]) -> Vec<Root> {
    let file = session.file;
    let units = || group.iter().map(|&index| &*file.units[index]);
    let mut roots = Vec::new();
    let mut world = World::new(file, None);
    for unit in units() {
        let function = FunctionId { item: unit.id, scope: None };
        if session.should_stop() {
            return roots;
        }
        let (summary, importer) = world.start(session, function, FULL_ROOM);
        world.resume(&summary, &importer);
        roots.push(Root { summary, kind: RootKind::TopLevel });
    }

    let mut world = World::new(file, Some(Box::new(world)));
    let mut entered: FxHashSet<_> = roots.iter().flat_map(|root| &root.summary.entered).copied().collect();
    for (function, is_mentioned) in functions_by_priority(file, units()) {
        let (kind, room) = match entered.contains(&function) {
            true => (RootKind::Called, 0),
            // Following a long chain of calls from each of its links would be quadratic.
            false if is_mentioned => (RootKind::Uncalled, 4 * ROOM_OF_A_CALL),
            false => (RootKind::Uncalled, FULL_ROOM),
        };
        if session.should_stop() {
            break;
        }
        let (summary, _) = world.start(session, function, room);
        entered.extend(&summary.entered);
        roots.push(Root { summary, kind });
    }
    roots
}

/// The functions that nothing mentions come first, since they may call the others.
fn functions_by_priority<'u>(file: &File, units: impl Iterator<Item = &'u Unit>) -> Vec<(FunctionId, bool)> {
    let mut functions = Vec::new();
    for unit in units {
        let is_mentioned = unit.defines.as_ref().is_none_or(|global| file.uses(global).is_read);
        functions.extend(unit.functions().enumerate().map(|(index, function)| (function, is_mentioned || index > 0)));
    }
    functions.sort_by_key(|&(_, is_mentioned)| is_mentioned);
    functions
}

impl<'a> World<'a> {
    fn new(file: &'a File, finished: Option<Box<Self>>) -> Self {
        Self { file, memory: Memory::new(Vec::new()), globals: FxHashMap::default(), finished }
    }

    fn start(&mut self, session: &mut Session<'_>, function: FunctionId, room: u32) -> (Arc<Summary>, Importer) {
        let key = Key { function, arguments: None, closure: Address::UNKNOWN, cells: Vec::new() };
        session.summarise(self, key, Importer::default(), room)
    }

    /// The next item is checked even if this one fails or never ends.
    fn resume(&mut self, summary: &Summary, importer: &Importer) {
        let imported = &importer.numbering.originals;
        match &summary.effects {
            Some(effects) => drop(effects.apply(&mut self.memory, imported, Span::default(), |origin| origin)),
            None => self.memory.escape_all(summary.touched.iter().map(|address| imported[address.index()]).collect()),
        }
        self.memory.is_clouded |= summary.is_clouded;
    }

    /// What a function may find in a global, whenever it is called.
    fn lasting_value(&mut self, global: &Global) -> Type {
        let address = self.global(global);
        let value = &self.memory.cell(address).value;
        let hides_builtin = Predefined::from_name(&global.name).is_some();
        match (self.file.uses(global).bindings, value.only()) {
            (0, Some(_)) => value.clone(),
            (1, Some(atom)) if *atom != Atom::Unset && (!hides_builtin || atom.is_callable()) => {
                value.rewrite(&mut |case| {
                    case.atom = if let Atom::Bool(_) = case.atom { Atom::Bool(None) } else { case.atom.roughly() };
                    case.relocate(|_| Address::UNKNOWN);
                })
            }
            _ => Type::UNKNOWN,
        }
    }
}

impl Caller for World<'_> {
    fn global(&mut self, global: &Global) -> Address {
        let address = self.globals.get(global).copied().unwrap_or_else(|| {
            let uses = self.file.uses(global);
            let cell = match &mut self.finished {
                // Any call may change it, and calls are not always followed from there.
                Some(_) if uses.bindings > 1 => Cell { is_many: false, ..Cell::UNKNOWN },
                Some(finished) => Cell::variable(finished.lasting_value(global)),
                None => Cell { is_shared: uses.is_shared && uses.bindings > 0, ..Cell::variable(Atom::Unset.into()) },
            };
            let address = self.memory.allocate(Span::default(), cell);
            self.globals.insert(global.clone(), address);
            address
        });
        self.memory.apply_cloud(address);
        address
    }

    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }
}
