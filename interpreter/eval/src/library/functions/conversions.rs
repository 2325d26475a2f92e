//! Making numbers, strings and ranges from other values.

use dashu_int::IBig;
use minipy_builtins::{Parameter, Passing};

use crate::error::{Result, error};
use crate::library::call::Call;
use crate::library::coerce::{c_int, character, clamped, integer, shown};
use crate::library::number::{parse_float, parse_int};
use crate::machine::Machine;
use crate::operations::repr;
use crate::value::{Range, Value};

pub(super) fn int(call: &Call) -> Result<Value> {
    if let ([value], []) = (call.arguments.positional, call.arguments.keywords) {
        return to_int(value);
    }
    match call.bind()? {
        ([], [None, None]) => Ok(Value::Int(0)),
        ([], [None, Some(_)]) => Err(error!(TypeError, "int() missing string argument")),
        ([], [Some(value), None]) => to_int(value),
        ([], [Some(value), Some(base)]) => match (clamped(base)?, value.as_str()) {
            (..=-1 | 1 | 37.., _) => Err(error!(ValueError, "int() base must be >= 2 and <= 36, or 0")),
            (base, Some(text)) => read_int(text, base as u32),
            (_, None) => Err(error!(TypeError, "int() can't convert non-string with explicit base")),
        },
    }
}

pub(in crate::library) fn to_int(value: &Value) -> Result<Value> {
    match value {
        Value::Float(x) => Value::truncated(x.get()),
        Value::Str(text) => text.parse().map_or_else(|_| read_int(text, 10), |n| Ok(Value::Int(n))),
        Value::Big(_) => Ok(value.clone()),
        _ => value.as_int().map(Value::Int).ok_or_else(|| {
            let kind = value.type_name();
            error!(TypeError, "int() argument must be a string, a bytes-like object or a real number, not '{kind}'")
        }),
    }
}

fn read_int(text: &str, base: u32) -> Result<Value> {
    match parse_int(text, base) {
        Some(n) => Ok(n.into()),
        None => Err(error!(ValueError, "invalid literal for int() with base {base}: {:.200}", repr(&text.into())?)),
    }
}

pub(super) fn float(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([], [Some(value)]) = call.unpack()? else { return Ok(Value::from(0.0)) };
    let number = match value.as_str() {
        Some(text) => match parse_float(text) {
            None => Err(error!(ValueError, "could not convert string to float: {}", repr(value)?)),
            Some(number) => Ok(number),
        },
        None => value.to_float()?.ok_or_else(|| {
            error!(TypeError, "float() argument must be a string or a real number, not '{}'", value.type_name())
        }),
    }?;
    Ok(if number.is_nan() && value.as_str().is_some() { new_nan(machine).copysign(number) } else { number }.into())
}

/// A NaN is found in a container only if it is the very same one. Its spare bits tell it from the others.
fn new_nan(machine: &mut Machine) -> f64 {
    machine.library.nans = machine.library.nans.wrapping_add(1);
    f64::from_bits(f64::NAN.to_bits() | u64::from(machine.library.nans))
}

pub(super) fn str(call: &Call) -> Result<Value> {
    const fn optional(name: &'static str) -> Parameter {
        Parameter { text: name, name, passing: Passing::Either, accepts: "any", default: Some("...") }
    }
    let ([], [value, encoding, errors]) = match (call.arguments.positional, call.arguments.keywords) {
        ([value], []) => ([], [Some(value), None, None]),
        _ => call.bind_to(const { &[optional("object"), optional("encoding"), optional("errors")] })?,
    };
    // These ask to decode bytes, and no value is one.
    let encoding = encoding.map(|option| call.text("argument 'encoding'", option)).transpose()?;
    let errors = errors.map(|option| call.text("argument 'errors'", option)).transpose()?;
    match (value, encoding.or(errors)) {
        (None, _) => Ok("".into()),
        (Some(text @ Value::Str(_)), None) => Ok(text.clone()),
        (Some(Value::Int(n)), None) => Ok(itoa::Buffer::new().format(*n).into()),
        (Some(value), None) => shown(value).map(Value::from),
        (Some(Value::Str(_)), _) => Err(error!(TypeError, "decoding str is not supported")),
        (Some(value), _) => {
            Err(error!(TypeError, "decoding to str: need a bytes-like object, {} found", value.type_name()))
        }
    }
}

pub(super) fn chr(code: &Value) -> Result<Value> {
    character(c_int(code)?.into())?
        .map(Value::from)
        .ok_or_else(|| error!(ValueError, "chr() arg not in range(0x110000)"))
}

pub(super) fn ord(value: &Value) -> Result<Value> {
    let Value::Str(text) = value else {
        return Err(error!(TypeError, "ord() expected string of length 1, but {} found", value.type_name()));
    };
    match (text.chars().next(), text.char_count()) {
        (Some(only), 1) => Ok(Value::Int(u32::from(only).into())),
        (_, length) => Err(error!(TypeError, "ord() expected a character, but string of length {length} found")),
    }
}

pub(super) fn range(call: &Call) -> Result<Value> {
    let (start, stop, step) = match call.unpack()? {
        ([stop], [None, _]) => (IBig::ZERO, integer(stop)?, IBig::ONE),
        ([start], [Some(stop), step]) => (integer(start)?, integer(stop)?, step.map_or(Ok(IBig::ONE), integer)?),
    };
    if step.is_zero() {
        return Err(error!(ValueError, "range() arg 3 must not be zero"));
    }
    Ok(Range::new(start, stop, step).into())
}
