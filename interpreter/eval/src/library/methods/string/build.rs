//! Making a longer string. Each method asks for the memory first.

use std::rc::Rc;

use crate::error::{Error, Result, error};
use crate::library::call::Call;
use crate::library::coerce::c_int;
use crate::library::text::{push_many, split};
use crate::limits::reserve;
use crate::machine::Machine;
use crate::value::{Items, Iter, Str, Value};

pub(super) fn join(machine: &mut Machine, separator: &str, parts: &Value) -> Result<Value> {
    match parts {
        Value::List(list) => join_items(separator, &list.items()),
        Value::Tuple(tuple) => join_values(separator, tuple),
        _ if Iter::of(parts).is_none() => Err(error!(TypeError, "can only join an iterable")),
        _ => join_items(separator, &machine.collect(parts)?),
    }
}

fn join_items(separator: &str, items: &Items) -> Result<Value> {
    match items {
        Items::Values(values) => join_values(separator, values),
        // Numbers: the first one makes the error.
        packed => join_values(separator, packed.get(0).as_slice()),
    }
}

fn join_values(separator: &str, parts: &[Value]) -> Result<Value> {
    let mut bytes = separator.len().saturating_mul(parts.len().saturating_sub(1));
    for (place, part) in parts.iter().enumerate() {
        let Value::Str(part) = part else { return Err(not_a_string(place, part)) };
        bytes = bytes.saturating_add(part.len());
    }
    let mut joined = with_room(bytes)?;
    let mut gap = "";
    for part in parts {
        push(&mut joined, std::mem::replace(&mut gap, separator));
        push(&mut joined, part.as_str().unwrap_or_default());
    }
    Ok(joined.into())
}

#[cold]
fn not_a_string(place: usize, part: &Value) -> Error {
    error!(TypeError, "sequence item {place}: expected str instance, {} found", part.type_name())
}

/// Spares the call that copies memory when there is one byte or none.
#[inline(always)]
fn push(out: &mut String, text: &str) {
    match *text.as_bytes() {
        [] => {}
        [byte] => out.push(char::from(byte & 0x7f)),
        _ => out.push_str(text),
    }
}

pub(super) fn replace(text: &Rc<Str>, call: &Call) -> Result<Value> {
    let ([old, new], [most]) = call.unpack()?;
    let (old, new) = (call.text("argument 1", old)?, call.text("argument 2", new)?);
    let most = usize::try_from(most.map_or(Ok(-1), Value::to_index)?).unwrap_or(usize::MAX);
    let growth = match new.len().saturating_sub(old.len()) {
        0 => 0,
        each => each.saturating_mul(text.matches(old).take(most).count()),
    };
    let (mut replaced, mut copied) = (with_room(text.len().saturating_add(growth))?, 0);
    for (start, _) in text.match_indices(old).take(most) {
        push(&mut replaced, &text[copied..start]);
        push(&mut replaced, new);
        copied = start + old.len();
    }
    replaced.push_str(&text[copied..]);
    Ok(replaced.into())
}

/// `on_left` says how much of the gap goes there, given the gap and the width.
pub(super) fn pad(text: &Str, call: &Call, on_left: fn(usize, usize) -> usize) -> Result<Value> {
    let ([width], [fill]) = call.unpack()?;
    let (gap, fill) = (gap(text, width)?, fill.map_or(Ok(' '), fill_character)?);
    let before = on_left(gap, gap + text.char_count());
    let mut padded = with_room(gap.saturating_mul(fill.len_utf8()).saturating_add(text.len()))?;
    push_many(&mut padded, fill, before);
    padded.push_str(text);
    push_many(&mut padded, fill, gap - before);
    Ok(padded.into())
}

pub(super) fn fill_with_zeros(text: &Str, width: &Value) -> Result<Value> {
    let gap = gap(text, width)?;
    let (sign, digits) = text.split_at(usize::from(text.starts_with(['+', '-'])));
    let mut filled = with_room(gap + text.len())?;
    filled.push_str(sign);
    push_many(&mut filled, '0', gap);
    filled.push_str(digits);
    Ok(filled.into())
}

pub(super) fn expand_tabs(text: &str, call: &Call) -> Result<Value> {
    let ([], [size]) = call.bind()?;
    let size = usize::try_from(size.map_or(Ok(8), c_int)?).unwrap_or(0);
    reserve(text.matches('\t').count().saturating_mul(size).saturating_add(text.len()))?;
    Ok(split::expand_tabs(text, size).into())
}

fn gap(text: &Str, width: &Value) -> Result<usize> {
    Ok(usize::try_from(width.to_index()?).unwrap_or(0).saturating_sub(text.char_count()))
}

fn fill_character(fill: &Value) -> Result<char> {
    let wrong = || error!(TypeError, "The fill character must be a unicode character, not {}", fill.type_name());
    let fill = fill.as_str().ok_or_else(wrong)?;
    fill.parse().map_err(|_| error!(TypeError, "The fill character must be exactly one character long"))
}

fn with_room(bytes: usize) -> Result<String> {
    reserve(bytes).map(|()| String::with_capacity(bytes))
}
