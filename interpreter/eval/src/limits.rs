//! Time, memory and depth.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicUsize};

use minipy_source::{Code, Phase};

use crate::error::{Error, Result, error};
use crate::failure::RUNTIME_ERROR;
use crate::memory;

pub(crate) const MAX_CALL_DEPTH: usize = 100_000;
const MAX_DATA_DEPTH: usize = 10_000;

/// A smaller request is left for whoever measures the memory to notice.
const LARGE_BYTES: usize = 1 << 16;

#[derive(Clone)]
pub struct Limits {
    /// No request is granted that would take [`Alarm::set_memory_used`] past this.
    pub max_bytes: usize,
    /// How much stack calls may take. The thread needs [`Limits::STACK_MARGIN`] more.
    pub stack_bytes: usize,
    pub alarm: Arc<Alarm>,
}

/// How another thread stops a run. The evaluator looks at it at each call and each turn of a loop.
#[derive(Default)]
pub struct Alarm {
    /// A [`Halt`], or 0.
    halt: AtomicU8,
    memory_used: AtomicUsize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// Ctrl-C, which becomes a `KeyboardInterrupt`. A program can catch none of the others.
    Interrupt = 1,
    Time,
    Memory,
    /// The host or the observer wants no more.
    Stopped,
}

thread_local! {
    static CURRENT: RefCell<Limits> = RefCell::default();
    static STACK_END: Cell<usize> = const { Cell::new(0) };
}

impl Limits {
    /// Room for the deepest expression in the deepest block, between two looks at the stack.
    pub const STACK_MARGIN: usize = 16 << 20;

    /// Makes these the limits of this thread, with the stack counted from here.
    pub(crate) fn enforce(&self) {
        CURRENT.set(self.clone());
        STACK_END.set(stack_position().saturating_sub(self.stack_bytes));
    }
}

impl Default for Limits {
    /// Modest ones, for an ordinary thread.
    fn default() -> Self {
        Self { max_bytes: 256 << 20, stack_bytes: 1 << 20, alarm: Arc::default() }
    }
}

impl Alarm {
    pub fn ring(&self, halt: Halt) {
        self.halt.fetch_max(halt as u8, Relaxed);
    }

    /// Whether it has rung and the evaluator has not yet answered.
    #[inline(always)]
    pub fn is_ringing(&self) -> bool {
        self.halt.load(Relaxed) != 0
    }

    /// Silences it, and says why it rang.
    pub fn answer(&self) -> Option<Halt> {
        let rung = self.halt.swap(0, Relaxed);
        [Halt::Interrupt, Halt::Time, Halt::Memory, Halt::Stopped].into_iter().find(|&halt| halt as u8 == rung)
    }

    pub fn set_memory_used(&self, bytes: usize) {
        self.memory_used.store(bytes, Relaxed);
    }
}

impl Halt {
    pub fn code(self) -> Code {
        match self {
            Self::Time => Code::new("time-limit", Phase::Runtime),
            Self::Memory => Code::new("memory-limit", Phase::Runtime),
            Self::Interrupt | Self::Stopped => RUNTIME_ERROR,
        }
    }

    pub fn message(self) -> &'static str {
        match self {
            Self::Interrupt => "KeyboardInterrupt",
            Self::Time => "the program reached its time limit",
            Self::Memory => "the program reached its memory limit",
            Self::Stopped => "the program was stopped",
        }
    }
}

/// Asks leave to allocate so many bytes.
#[inline]
pub(crate) fn reserve(bytes: usize) -> Result<()> {
    if bytes >= LARGE_BYTES {
        reserve_large(bytes)?;
    }
    memory::count_allocation(bytes);
    Ok(())
}

#[cold]
fn reserve_large(bytes: usize) -> Result<()> {
    let room = CURRENT.with_borrow(|limits| limits.max_bytes.saturating_sub(limits.alarm.memory_used.load(Relaxed)));
    if bytes > room { Err(Halt::Memory.into()) } else { Ok(()) }
}

/// An empty vector with room for so many items.
#[inline(always)]
pub(crate) fn allocate<T>(count: usize) -> Result<Vec<T>> {
    if count < LARGE_BYTES / size_of::<T>() {
        memory::count_allocation(count * size_of::<T>());
        return Ok(Vec::with_capacity(count));
    }
    let mut items = Vec::new();
    grow(&mut items, count).map(|()| items)
}

/// Makes room for `more` items, or fails at the memory limit.
#[inline(always)]
pub(crate) fn make_room<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    if items.capacity() - items.len() < more { grow(items, more) } else { Ok(()) }
}

#[inline(never)]
fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    reserve(more.max(items.len()).saturating_mul(size_of::<T>()))?;
    // Room that is not used yet takes no memory, but the blocks that were outgrown do, for a while.
    let is_hurried = (1 << 20..32 << 20).contains(&size_of_val(items.as_slice()));
    items.try_reserve(if is_hurried { more.max(3 * items.len()) } else { more }).map_err(|_| Halt::Memory.into())
}

/// Makes room for `more` bytes of text, or fails at the memory limit.
#[inline(always)]
pub(crate) fn make_text_room(text: &mut String, more: usize) -> Result<()> {
    if text.capacity() - text.len() < more { grow_text(text, more) } else { Ok(()) }
}

#[inline(never)]
fn grow_text(text: &mut String, more: usize) -> Result<()> {
    if text.len() >= LARGE_BYTES {
        poll()?;
    }
    reserve(more.max(text.len()))?;
    text.try_reserve(more).map_err(|_| Halt::Memory.into())
}

/// Answers the alarm, for a long operation that has no machine at hand.
pub(crate) fn poll() -> Result<()> {
    CURRENT.with_borrow(|limits| limits.alarm.answer()).map_or(Ok(()), |halt| Err(halt.into()))
}

#[inline(always)]
pub(crate) fn is_stack_full() -> bool {
    stack_position() < STACK_END.get()
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// The depth one level further into nested data. `doing` ends the message of the RecursionError.
#[inline(always)]
pub(crate) fn deeper(depth: usize, doing: &str) -> Result<usize> {
    if depth >= MAX_DATA_DEPTH || is_stack_full() {
        return Err(too_deep(doing));
    }
    // Shared parts can make a small value take for ever to walk.
    if depth % 8 == 7 {
        poll()?;
    }
    Ok(depth + 1)
}

#[cold]
pub(crate) fn too_deep(doing: &str) -> Error {
    error!(RecursionError, "maximum recursion depth exceeded{doing}")
}
