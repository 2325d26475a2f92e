//! The methods of each type.

mod dict;
mod list;
mod sequence;
mod set;
mod string;

use dashu_int::ops::{BitTest, UnsignedAbs};
use minipy_builtins::{DictMethod, FloatMethod, IntMethod, Method, ViewMethod};

pub(super) use self::dict::update as update_dict;
pub(super) use self::set::update as update_set;
use super::call::Call;
use super::coerce::integer;
use crate::error::{Result, error};
use crate::machine::Machine;
use crate::value::Value;

#[inline]
pub(super) fn call(machine: &mut Machine, method: Method, receiver: &Value, call: &Call) -> Result<Value> {
    match (method, receiver) {
        (Method::List(method), Value::List(list)) => list::call(machine, method, list, call),
        (Method::Str(method), Value::Str(text)) => string::call(machine, method, text, call),
        (Method::Dict(method), Value::Dict(dict)) => dict::call(machine, method, dict, call),
        (Method::Set(method), Value::Set(set)) => set::call(machine, method, set, call),
        _ => call_rare(machine, method, receiver, call),
    }
}

#[inline(never)]
fn call_rare(machine: &mut Machine, method: Method, receiver: &Value, call: &Call) -> Result<Value> {
    match (method, receiver) {
        (Method::Tuple(method), Value::Tuple(tuple)) => sequence::call_on_tuple(method, tuple, call),
        (Method::Range(method), Value::Range(range)) => sequence::call_on_range(method, range, call),
        (Method::Dict(DictMethod::Fromkeys), _) => dict::from_keys(machine, call),
        (Method::View(ViewMethod::Isdisjoint), _) => set::is_view_disjoint(machine, receiver, call.one()?),
        (Method::Float(FloatMethod::IsInteger), Value::Float(x)) => {
            call.none().map(|()| (x.get().fract() == 0.0).into())
        }
        (Method::Int(IntMethod::BitLength), _) => {
            call.none()?;
            Ok(integer(receiver)?.unsigned_abs().bit_len().into())
        }
        _ => Err(error!(AttributeError, "'{}' object has no attribute '{}'", receiver.type_name(), method.name())),
    }
}
