//! Algorithms on text that know nothing of values.

pub(crate) mod case;
pub(crate) mod quote;
pub(crate) mod split;
pub(crate) mod unicode;
