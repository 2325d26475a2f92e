//! Where cycles can be, and when to look for them.
//!
//! A new value refers only to older ones. So each cycle goes through a list, a dictionary, a set or a variable that
//! was given a container after it was made. Only those are suspects, and most programs have few.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::cycles::{self, Node};
use super::may_be_in_cycle;
use crate::value::{Dict, List, Set, Value, Variable};

/// So much is allocated between two collections, at least.
const MIN_PAUSE_BYTES: usize = 1 << 20;

/// The pause grows with the references that the last collection followed in vain, which keeps the total work linear.
const PAUSE_BYTES_PER_REFERENCE: usize = 256;

thread_local! {
    static SUSPECTS: RefCell<Vec<Weak<dyn Suspect>>> = const { RefCell::new(Vec::new()) };
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    static PAUSE: Cell<usize> = const { Cell::new(MIN_PAUSE_BYTES) };
}

/// Whether its owner is among the suspects.
#[derive(Default)]
pub(crate) struct Suspicion(Cell<bool>);

pub(crate) trait Suspect: 'static {
    fn into_node(self: Rc<Self>) -> Node;
}

impl Suspicion {
    /// May collect, so no list or table may be borrowed for writing.
    #[inline(always)]
    pub(crate) fn before_storing(&self, owner: &Rc<impl Suspect>, stored: &Value) {
        if may_be_in_cycle(stored) && !self.0.replace(true) {
            suspect(Rc::downgrade(owner) as _);
        }
    }
}

#[inline(always)]
pub(crate) fn count_allocation(bytes: usize) {
    ALLOCATED.set(ALLOCATED.get().wrapping_add(bytes));
}

#[inline(never)]
fn suspect(owner: Weak<dyn Suspect>) {
    SUSPECTS.with_borrow_mut(|suspects| suspects.push(owner));
    if ALLOCATED.get() > PAUSE.get() {
        collect();
    }
}

/// Frees the cycles that nothing else refers to.
pub(crate) fn collect() {
    let mut suspects = SUSPECTS.take();
    let references = cycles::free_unreachable(suspects.iter().filter_map(Weak::upgrade).map(Suspect::into_node));
    suspects.retain(|suspect| suspect.strong_count() > 0);
    SUSPECTS.set(suspects);
    ALLOCATED.set(0);
    PAUSE.set(MIN_PAUSE_BYTES + references * PAUSE_BYTES_PER_REFERENCE);
}

impl Suspect for List {
    fn into_node(self: Rc<Self>) -> Node {
        Node::Value(Value::List(self))
    }
}

impl Suspect for Dict {
    fn into_node(self: Rc<Self>) -> Node {
        Node::Value(Value::Dict(self))
    }
}

impl Suspect for Set {
    fn into_node(self: Rc<Self>) -> Node {
        Node::Value(Value::Set(self))
    }
}

impl Suspect for Variable {
    fn into_node(self: Rc<Self>) -> Node {
        Node::Variable(self)
    }
}
