//! Looking for a part of a string.

use super::End;
use crate::error::{Result, error};
use crate::library::call::Call;
use crate::library::coerce;
use crate::library::methods::sequence::place;
use crate::value::{Slice, Str, Value};

/// The part of a string that is searched.
struct Window<'a> {
    text: &'a str,
    /// In characters.
    start: usize,
}

pub(super) fn count(text: &Str, call: &Call) -> Result<Value> {
    let (part, window) = arguments(text, call)?;
    let part = coerce::text(part)?;
    Ok(Value::from(window.map_or(0, |window| match part.as_bytes() {
        &[byte] => window.text.bytes().filter(|&other| other == byte).count(),
        _ => window.text.matches(part).count(),
    })))
}

pub(super) fn find(end: End, text: &Str, call: &Call) -> Result<Value> {
    Ok(position(end, text, call)?.map_or(Value::Int(-1), Value::from))
}

pub(super) fn index(end: End, text: &Str, call: &Call) -> Result<Value> {
    position(end, text, call)?.map(Value::from).ok_or_else(|| error!(ValueError, "substring not found"))
}

/// `startswith` and `endswith`.
pub(super) fn has_at(end: End, text: &Str, call: &Call) -> Result<Value> {
    let (wanted, window) = arguments(text, call)?;
    let has = |part: &str| {
        window.as_ref().is_some_and(|window| match end {
            End::Left => window.text.starts_with(part),
            End::Right => window.text.ends_with(part),
        })
    };
    let choices = match wanted {
        Value::Str(part) => return Ok(has(part).into()),
        Value::Tuple(choices) => choices,
        _ => {
            let (name, kind) = (call.name(), wanted.type_name());
            return Err(error!(TypeError, "{name} first arg must be str or a tuple of str, not {kind}"));
        }
    };
    match choices.iter().find(|choice| choice.as_str().is_none_or(has)) {
        None => Ok(Value::False),
        Some(Value::Str(_)) => Ok(Value::True),
        Some(other) => {
            Err(error!(TypeError, "tuple for {} must only contain str, not {}", call.name(), other.type_name()))
        }
    }
}

fn position(end: End, text: &Str, call: &Call) -> Result<Option<usize>> {
    let (part, window) = arguments(text, call)?;
    let (part, Some(window)) = (coerce::text(part)?, window) else { return Ok(None) };
    // To look for one character takes no preparation.
    let offset = match (end, part.as_bytes()) {
        (End::Left, &[byte]) => window.text.find(char::from(byte)),
        (End::Left, _) => window.text.find(part),
        (End::Right, _) => window.text.rfind(part),
    };
    Ok(offset.map(|offset| window.start + if text.is_ascii() { offset } else { window.text[..offset].chars().count() }))
}

/// What is looked for, and where. There is no window if it would end before it starts.
#[inline]
fn arguments<'a>(text: &'a Str, call: &Call<'a>) -> Result<(&'a Value, Option<Window<'a>>)> {
    let ([part], [Some(start), stop]) = call.parse()? else {
        return Ok((&call.arguments.positional[0], Some(Window { text, start: 0 })));
    };
    let length = text.char_count();
    let start = Slice::bound(start)?.map_or(0, |start| place(start, if start < 0 { length } else { usize::MAX }));
    let stop = stop.map_or(Ok(None), Slice::bound)?.map_or(length, |stop| place(stop, length));
    Ok((part, (start <= stop).then(|| Window { text: text.between(start..stop), start })))
}
