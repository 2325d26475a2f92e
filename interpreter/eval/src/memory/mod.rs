//! Giving memory back. Values are counted references; this adds the two things that counting cannot do alone.

mod cycles;
mod release;
mod suspects;

pub(crate) use cycles::Tracer;
pub(crate) use release::{release, release_value};
pub(crate) use suspects::{Suspicion, collect, count_allocation};

use crate::value::Value;

/// Whether it can refer to other values.
#[inline(always)]
pub(crate) fn is_container(value: &Value) -> bool {
    !value.is_plain() && !matches!(value, Value::Big(_) | Value::Str(_) | Value::Range(_))
}

/// Whether it could be part of a cycle. A tuple of numbers and strings never is.
#[inline(always)]
fn may_be_in_cycle(value: &Value) -> bool {
    is_container(value) && !matches!(value, Value::Tuple(tuple) if !tuple.iter().any(is_container))
}
