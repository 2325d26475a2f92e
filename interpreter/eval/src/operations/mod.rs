//! What the operators do to values. Each has a quick path for the common case, which the rules inline.

mod arithmetic;
mod attribute;
mod compare;
mod course;
mod display;
mod float;
mod hash;
mod index;
mod int;
mod sequence;
mod sets;

pub(crate) use arithmetic::{apply, apply_in_place, apply_unary, binary, unary};
pub(crate) use attribute::{attribute, refuse_change, suggestion};
pub(crate) use compare::{compare, contains, equal, holds, less, same_or_equal};
pub(crate) use display::{Printer, repr, write_repr, write_str};
pub(crate) use hash::{hash, same_key};
pub(crate) use index::{delete_item, index, item, length, set_item, slice};
pub(crate) use sets::{combine, is_subset, to_set, update_set};

pub(crate) use course::{course_length, course_range};
