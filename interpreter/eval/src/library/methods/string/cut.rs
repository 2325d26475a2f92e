//! Taking parts of a string.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use std::rc::Rc;

use super::End;
use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce::{self, flag};
use crate::library::text::split::{fields, lines, words, words_from_end};
use crate::library::text::unicode::is_space;
use crate::limits::{make_room, reserve};
use crate::machine::Machine;
use crate::value::{Str, Value};

pub(super) fn split(machine: &Machine, end: End, text: &str, call: &Call) -> Result<Value> {
    let ([], [separator, cuts]) = call.bind()?;
    let cuts = usize::try_from(cuts.map_or(Ok(-1), Value::to_index)?).unwrap_or(usize::MAX);
    let count = cuts.saturating_add(1);
    let separator = unless_none(separator).map(|separator| match separator.as_str() {
        Some(separator) => not_empty(separator),
        None => Err(error!(TypeError, "must be str or None, not {}", separator.type_name())),
    });
    reserve(text.len())?;
    let mut parts = match (end, separator.transpose()?) {
        (End::Left, None) => gather(machine, words(text, cuts)),
        (End::Right, None) => gather(machine, words_from_end(text, cuts)),
        (End::Left, Some(mark)) if mark.len() == 1 => gather(machine, fields(text, mark.as_bytes()[0], count)),
        (End::Left, Some(separator)) => gather(machine, text.splitn(count, separator)),
        (End::Right, Some(separator)) => gather(machine, text.rsplitn(count, separator)),
    }?;
    if end == End::Right {
        parts.reverse();
    }
    Ok(Value::list(parts))
}

pub(super) fn split_lines(machine: &Machine, text: &str, call: &Call) -> Result<Value> {
    let ([], [keep_ends]) = call.bind()?;
    reserve(text.len())?;
    gather(machine, lines(text, flag(keep_ends)?)).map(Value::list)
}

pub(super) fn partition(end: End, text: &str, separator: &Value) -> Result<Value> {
    let separator = not_empty(coerce::text(separator)?)?;
    let found = |(before, after)| [before, separator, after];
    let parts = match end {
        End::Left => text.split_once(separator).map_or([text, "", ""], found),
        End::Right => text.rsplit_once(separator).map_or(["", "", text], found),
    };
    reserve(text.len())?;
    Ok(Value::tuple(parts.map(Value::from).to_vec()))
}

pub(super) fn strip(ends: &[End], text: &Rc<Str>, call: &Call) -> Result<Value> {
    let ([], [characters]) = call.unpack()?;
    let characters = unless_none(characters).map(|characters| {
        characters.as_str().ok_or_else(|| error!(TypeError, "{} arg must be None or str", call.name()))
    });
    let characters = characters.transpose()?;
    let goes = |c| characters.map_or_else(|| is_space(c), |characters| characters.contains(c));
    let rest = ends.iter().fold(text.as_str(), |rest, end| match end {
        End::Left => rest.trim_start_matches(goes),
        End::Right => rest.trim_end_matches(goes),
    });
    part_of(text, rest)
}

/// `removeprefix` and `removesuffix`.
pub(super) fn remove(end: End, text: &Rc<Str>, call: &Call) -> Result<Value> {
    let part = call.text("argument", call.one()?)?;
    let rest = if end == End::Left { text.strip_prefix(part) } else { text.strip_suffix(part) };
    part_of(text, rest.unwrap_or(text))
}

fn part_of(text: &Rc<Str>, part: &str) -> Result<Value> {
    if part.len() == text.len() { Ok(Value::Str(text.clone())) } else { reserve(part.len()).map(|()| part.into()) }
}

fn not_empty(separator: &str) -> Result<&str> {
    if separator.is_empty() { Err(error!(ValueError, "empty separator")) } else { Ok(separator) }
}

const MANY_PARTS: usize = 1 << 11;

fn gather<'a>(machine: &Machine, parts: impl Iterator<Item = &'a str>) -> Result<Vec<Value>> {
    let mut values = Vec::with_capacity(8);
    // A long text repeats its words, and equal ones can be one string. This has where each was last seen.
    let mut seen: Vec<u32> = Vec::new();
    for part in parts {
        machine.tick()?;
        make_room(&mut values, 1)?;
        if values.len() == MANY_PARTS {
            seen = vec![0; 16 * MANY_PARTS];
        }
        let earlier = (!seen.is_empty()).then(|| {
            let place = FxBuildHasher.hash_one(part) as usize % (16 * MANY_PARTS);
            &values[std::mem::replace(&mut seen[place], values.len() as u32) as usize]
        });
        let same = earlier.filter(|earlier: &&Value| earlier.as_str() == Some(part));
        values.push(same.map_or_else(|| part.into(), Value::clone));
    }
    Ok(values)
}
