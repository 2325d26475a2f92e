//! What the operators do to values. Each has a quick path for the common case, which the rules inline.

mod arithmetic;
pub(crate) mod arity;
mod attribute;
mod call;
mod compare;
mod course;
mod display;
mod float;
mod hash;
mod index;
mod int;
mod sequence;
mod sets;

pub(crate) use arithmetic::{add_to_sum, apply, apply_unary, binary, unary, update};
pub(crate) use attribute::{attribute, refuse_change};
pub(crate) use call::{ascii_test, call_builtin, call_member, call_method, call_native};
pub(crate) use compare::{compare, contains, equal, holds, less, same_or_equal, satisfies};
pub(crate) use course::course_range;
pub(crate) use display::{Printer, repr, write_str};
pub(crate) use float::quick as quick_on_floats;
pub(crate) use hash::{hash, hash_int, is_int_key, same_key, scramble};
pub(crate) use index::{
    apply_length, delete_item, index, item, iterate, length, range, replace_item, set_item, set_slice, slice,
};
pub(crate) use int::{quick as quick_on_ints, small as small_ints};
pub(crate) use sets::{to_set, update_set};
