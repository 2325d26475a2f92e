//! Room on the stack for the variables or the arguments of a call.

use std::mem::ManuallyDrop;

use crate::error::Result;
use crate::value::Value;

pub(super) trait Holder {
    const EMPTY: Self;

    fn owns_something(&self) -> bool;
}

impl Holder for Value {
    const EMPTY: Self = Self::None;

    #[inline(always)]
    fn owns_something(&self) -> bool {
        !self.is_plain()
    }
}

impl Holder for Option<Value> {
    const EMPTY: Self = None;

    #[inline(always)]
    fn owns_something(&self) -> bool {
        self.as_ref().is_some_and(Holder::owns_something)
    }
}

/// Lends `N` empty places, and then drops what they own.
#[inline(always)]
pub(super) fn with_scratch<T: Holder, const N: usize>(run: impl FnOnce(&mut [T; N]) -> Result<Value>) -> Result<Value> {
    let mut places = ManuallyDrop::new([const { T::EMPTY }; N]);
    let result = ManuallyDrop::new(run(&mut places));
    for place in places.iter_mut().filter(|place| place.owns_something()) {
        empty(place);
    }
    ManuallyDrop::into_inner(result)
}

/// Lends at least so many empty slots.
#[inline(always)]
pub(super) fn with_slots(count: usize, mut run: impl FnMut(&mut [Option<Value>]) -> Result<Value>) -> Result<Value> {
    match count {
        ..=3 => with_scratch::<_, 3>(|slots| run(slots)),
        4..=12 => with_scratch::<_, 12>(|slots| run(slots)),
        _ => run(&mut vec![None; count]),
    }
}

#[inline(never)]
fn empty<T: Holder>(place: &mut T) {
    *place = T::EMPTY;
}

/// The place is known to be empty.
#[inline(always)]
pub(super) fn fill<T: Holder>(place: &mut T, content: T) {
    std::mem::forget(std::mem::replace(place, content));
}
