//! Freeing deep data without a deep stack.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::value::Value;

const MAX_DEPTH: usize = 64;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static HAS_POSTPONED: Cell<bool> = const { Cell::new(false) };
    static POSTPONED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Drops what a container held. What lies too deep waits until the outermost container is done.
#[inline]
pub(crate) fn release<T: 'static>(contents: T) {
    let depth = DEPTH.get();
    if depth == MAX_DEPTH {
        return postpone(Box::new(contents));
    }
    DEPTH.set(depth + 1);
    drop(contents);
    if depth == 0 && HAS_POSTPONED.get() {
        release_postponed();
    }
    DEPTH.set(depth);
}

/// The same for one value. Most own nothing, or are held elsewhere too, and so lead no deeper.
#[inline(always)]
pub(crate) fn release_value(value: Value) {
    match value {
        _ if value.is_plain() => std::mem::forget(value),
        Value::Str(text) => drop(text),
        Value::List(list) if Rc::strong_count(&list) > 1 => drop(list),
        Value::Tuple(tuple) if Rc::strong_count(&tuple) > 1 => drop(tuple),
        Value::List(list) => release(list),
        Value::Tuple(tuple) => release(tuple),
        other => release(other),
    }
}

#[cold]
fn postpone(contents: Box<dyn Any>) {
    HAS_POSTPONED.set(true);
    POSTPONED.with_borrow_mut(|postponed| postponed.push(contents));
}

#[cold]
fn release_postponed() {
    while let Some(contents) = POSTPONED.with_borrow_mut(Vec::pop) {
        drop(contents);
    }
    HAS_POSTPONED.set(false);
}
