//! The cells of one instance of a function, as they are at one point of its body.

use std::sync::Arc;

use minipy_source::Span;
use rustc_hash::FxHashMap;

use super::table::Table;
use super::{Address, Cell, Kind, Sequence, Type};

/// How sure it is that a run gets to some point. Surer ones come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reality {
    /// Each run that enters the function does.
    Certain,
    Possible,
    /// Only past a failure. The analysis goes on, to find the mistakes that lie behind it.
    Doomed,
    /// Only with other values of the same types.
    Imagined,
    Unreachable,
}

/// What differs from one point of a body to another.
#[derive(Clone, Debug)]
pub(crate) struct State {
    cells: Table<Cell>,
    pub(crate) reality: Reality,
}

#[derive(Debug)]
pub(crate) struct Memory {
    pub(crate) state: State,
    /// The cells that come from the caller, as they were at the call.
    pub(crate) imported: Vec<Arc<Cell>>,
    /// Those of them that were changed at some point.
    pub(crate) touched: Vec<Address>,
    /// How many loops around are being taken to a fixed point.
    pub(crate) repeats: u32,
    /// Inside a `try` or a generator, each change so far.
    pub(crate) log: Option<Vec<Change>>,
    /// Whether code that the analysis does not follow may have run, and changed the shared globals.
    pub(crate) is_clouded: bool,
    own_count: usize,
    made_at: FxHashMap<(Span, Kind, usize), Address>,
}

#[derive(Clone, Debug)]
pub(crate) enum Change {
    Made(Address),
    Set(Address, Arc<Cell>),
    /// By a callee, to who knows what on its way.
    Touched(Address),
}

static UNKNOWN_CELL: Cell = Cell::UNKNOWN;

impl Reality {
    /// Without the difference between certain and possible.
    pub(crate) fn rank(self) -> Self {
        self.max(Self::Possible)
    }
}

impl Default for State {
    fn default() -> Self {
        Self::UNREACHABLE
    }
}

impl State {
    pub(crate) const UNREACHABLE: Self = Self { cells: Table::EMPTY, reality: Reality::Unreachable };

    pub(crate) fn is_reachable(&self) -> bool {
        self.reality != Reality::Unreachable
    }

    pub(crate) fn lowered(mut self, reality: Reality) -> Self {
        self.reality = self.reality.max(reality);
        self
    }
}

impl Memory {
    pub(crate) fn new(imported: Vec<Arc<Cell>>) -> Self {
        Self {
            state: State { cells: Table::EMPTY, reality: Reality::Certain },
            imported,
            touched: Vec::new(),
            repeats: 0,
            log: None,
            is_clouded: false,
            own_count: 0,
            made_at: FxHashMap::default(),
        }
    }

    pub(crate) fn cell(&self, address: Address) -> &Cell {
        self.shared_cell(address).map_or(&UNKNOWN_CELL, Arc::as_ref)
    }

    pub(crate) fn shared_cell(&self, address: Address) -> Option<&Arc<Cell>> {
        self.state.cells.get(address.0).or_else(|| at_entry(&self.imported, address))
    }

    pub(crate) fn fresh_address(&mut self) -> Address {
        self.own_count += 1;
        Address::own(self.own_count - 1)
    }

    /// An address for the `nth` cell that `site` makes. A loop can settle only if its rounds reuse them.
    pub(crate) fn address_for(&mut self, site: Span, kind: Kind, nth: usize) -> Address {
        const MAX_CELLS_OF_A_SITE: usize = 8;
        let fresh = self.fresh_address();
        if self.repeats == 0 {
            return fresh;
        }
        *self.made_at.entry((site, kind, nth.min(MAX_CELLS_OF_A_SITE))).or_insert(fresh)
    }

    /// Fills an address from [`Self::address_for`].
    pub(crate) fn create(&mut self, address: Address, cell: Arc<Cell>) {
        let merged = self.shared_cell(address).map(|earlier| Arc::new(Cell { is_many: true, ..earlier.join(&cell) }));
        self.renew(address, merged.unwrap_or(cell));
    }

    /// Fills an address whose earlier cell nothing can reach any more.
    pub(crate) fn renew(&mut self, address: Address, cell: Arc<Cell>) {
        self.note(address, || Change::Made(address));
        self.store(address, cell);
    }

    pub(crate) fn allocate(&mut self, site: Span, cell: Cell) -> Address {
        let address = self.address_for(site, cell.kind, 0);
        self.create(address, Arc::new(cell));
        address
    }

    /// A tuple, less its items if they nest too deeply: that is what stops `t = (t,)` from growing for ever.
    pub(crate) fn tuple(&mut self, items: Sequence) -> Type {
        const MAX_DEPTH: usize = 4;
        const MAX_SIZE: usize = 400;
        let (mut size, mut deepest) = (0, 0);
        for item in items.types() {
            item.visit(1, &mut |_, depth| (size, deepest) = (size + 1, deepest.max(depth)));
        }
        if size <= MAX_SIZE && deepest <= MAX_DEPTH {
            return Type::tuple(items);
        }
        items.types().iter().for_each(|item| self.escape(item));
        Type::tuple(items.map(|_| Type::UNKNOWN))
    }

    pub(crate) fn bounded(&mut self, value: Type) -> Type {
        if !value.is_huge() {
            return value;
        }
        self.escape(&value);
        Type::UNKNOWN
    }

    /// Changes a cell as the program does.
    pub(crate) fn update(&mut self, address: Address, change: impl FnOnce(&mut Cell)) {
        let old = self.cell(address);
        let mut new = old.clone();
        change(&mut new);
        if old.is_many {
            new = old.join(&new);
        }
        self.store(address, Arc::new(new));
    }

    pub(crate) fn assign(&mut self, address: Address, value: Type) {
        self.update(address, |variable| (variable.value, variable.is_luckily_set) = (value, false));
    }

    /// Records what a test has shown about a cell.
    pub(crate) fn refine(&mut self, address: Address, change: impl FnOnce(&mut Cell)) {
        let mut cell = self.cell(address).clone();
        if !cell.is_many && !cell.is_escaped {
            change(&mut cell);
            self.state.cells.set(address.0, Arc::new(cell));
        }
    }

    /// Replaces a cell outright.
    pub(crate) fn store(&mut self, address: Address, cell: Arc<Cell>) {
        if cell.is_lost() {
            let mut held = Vec::new();
            cell.types().for_each(|value| value.collect_addresses(&mut held));
            self.put(address, Arc::new(cell.escaped()));
            self.escape_all(held);
        } else {
            self.put(address, cell);
        }
    }

    /// Gives up on all that a value leads to.
    pub(crate) fn escape(&mut self, value: &Type) {
        let mut addresses = Vec::new();
        value.collect_addresses(&mut addresses);
        self.escape_all(addresses);
    }

    pub(crate) fn escape_all(&mut self, mut addresses: Vec<Address>) {
        while let Some(address) = addresses.pop() {
            let cell = self.cell(address);
            if !cell.is_escaped {
                cell.types().for_each(|value| value.collect_addresses(&mut addresses));
                self.put(address, Arc::new(cell.escaped()));
            }
        }
    }

    /// To be called before a global is used.
    pub(crate) fn apply_cloud(&mut self, global: Address) {
        if self.is_clouded && self.cell(global).is_shared {
            self.escape_all(vec![global]);
        }
    }

    /// Notes a change that a callee made on its way, which an exception may leave standing.
    pub(crate) fn note_touched(&mut self, address: Address) {
        self.note(address, || Change::Touched(address));
    }

    /// Takes the state out, and leaves one that no run gets to.
    pub(crate) fn leave(&mut self) -> State {
        std::mem::replace(&mut self.state, State::UNREACHABLE)
    }

    /// Joins another path to this one, and says whether that added anything. A less real path counts for nothing.
    pub(crate) fn join(&mut self, other: State) -> bool {
        let (mine, theirs) = (self.state.reality.rank(), other.reality.rank());
        if theirs < mine {
            let other = std::mem::replace(&mut self.state, other);
            self.mark_luck(&other);
            return true;
        }
        if mine < theirs || !other.is_reachable() {
            self.mark_luck(&other);
            return false;
        }
        self.state.reality = mine;
        let (imported, mut lost) = (&self.imported, Vec::new());
        let has_changed = self.state.cells.merge(&other.cells, &mut |key, mine, theirs| {
            let theirs = theirs.or_else(|| at_entry(imported, Address(key)))?;
            let Some(mine) = mine.or_else(|| at_entry(imported, Address(key))) else {
                return Some(Arc::clone(theirs));
            };
            let mut joined = mine.join(theirs);
            if joined.is_lost() {
                joined.types().for_each(|value| value.collect_addresses(&mut lost));
                joined = joined.escaped();
            }
            (joined != **mine).then(|| Arc::new(joined))
        });
        self.escape_all(lost);
        has_changed
    }

    /// Joins a cell as it once was to the cell as it is.
    pub(crate) fn admit(&mut self, address: Address, cell: &Arc<Cell>) {
        let joined = self.shared_cell(address).map_or_else(|| Arc::clone(cell), |now| Arc::new(now.join(cell)));
        self.store(address, joined);
    }

    /// The join of two states that are not the current one.
    pub(crate) fn joined(&mut self, left: State, right: State) -> State {
        let current = std::mem::replace(&mut self.state, left);
        self.join(right);
        std::mem::replace(&mut self.state, current)
    }

    /// Marks the variables that have a value here, and would have none if other values had taken the other path.
    fn mark_luck(&mut self, other: &State) {
        if other.reality != Reality::Imagined {
            return;
        }
        let imported = &self.imported;
        self.state.cells.merge(&other.cells, &mut |key, mine, theirs| {
            let (mine, theirs) = (mine?, theirs.or_else(|| at_entry(imported, Address(key)))?);
            let is_lucky = !mine.is_luckily_set && !mine.may_be_unset() && theirs.may_be_unset();
            is_lucky.then(|| Arc::new(Cell { is_luckily_set: true, ..Cell::clone(mine) }))
        });
    }

    fn put(&mut self, address: Address, cell: Arc<Cell>) {
        if address.is_known() {
            self.note(address, || Change::Set(address, Arc::clone(&cell)));
            self.state.cells.set(address.0, cell);
        }
    }

    fn note(&mut self, address: Address, change: impl FnOnce() -> Change) {
        if self.state.reality == Reality::Imagined {
            return;
        }
        if address.is_imported() && self.touched.last() != Some(&address) {
            self.touched.push(address);
        }
        if let Some(log) = &mut self.log {
            log.push(change());
        }
    }
}

fn at_entry(imported: &[Arc<Cell>], address: Address) -> Option<&Arc<Cell>> {
    imported.get(address.index()).filter(|_| address.is_imported())
}
