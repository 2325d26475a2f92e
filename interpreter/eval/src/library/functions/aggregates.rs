//! The functions that go through an iterable and give one value.

use minipy_syntax::CompareOp;

use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::machine::Machine;
use crate::operations::{add_to_sum, compare};
use crate::value::{Items, Iter, Value};

/// Whether some item has this truth.
pub(super) fn has_truth(machine: &mut Machine, items: &Value, truth: bool) -> Result<bool> {
    let mut items = Iter::new(items)?;
    while let Some(item) = items.next(machine)? {
        if item.is_true() == truth {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn sum(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([items], [start]) = call.bind()?;
    if let (Value::List(list), None) = (items, start)
        && let Some(total) = packed_sum(&list.items())
    {
        return Ok(total);
    }
    let mut items = Iter::new(items)?;
    let mut total = start.cloned().unwrap_or(Value::Int(0));
    if let Value::Str(_) = total {
        return Err(error!(TypeError, "sum() can't sum strings [use ''.join(seq) instead]"));
    }
    while let Some(item) = items.next(machine)? {
        let next = add_to_sum(&total, &item)?;
        std::mem::replace(&mut total, next).discard();
        item.discard();
    }
    Ok(total)
}

fn packed_sum(items: &Items) -> Option<Value> {
    match items {
        Items::Ints(ints) => ints.iter().try_fold(0, |total: i64, &n| total.checked_add(n)).map(Value::from),
        Items::Floats(floats) if !floats.is_empty() => Some(floats.iter().fold(0.0, |total, x| total + x).into()),
        Items::Bools(bools) => Some(bools.iter().filter(|&&truth| truth).count().into()),
        _ => None,
    }
}

/// `max` or `min`. The first of equal items wins.
pub(super) fn extreme<const IS_MAX: bool>(machine: &mut Machine, call: &Call) -> Result<Value> {
    let plain = match call.arguments.positional {
        [] => return Err(call.expected(1, usize::MAX)),
        _ if !call.arguments.keywords.is_empty() => None,
        [Value::Float(a), Value::Float(b)] => best_of(&[a.get(), b.get()], IS_MAX),
        [Value::List(list)] => match &*list.items() {
            Items::Ints(ints) => best_of(ints, IS_MAX),
            Items::Floats(floats) => best_of(floats, IS_MAX),
            _ => None,
        },
        _ => None,
    };
    plain.map_or_else(|| search(machine, call, if IS_MAX { CompareOp::Greater } else { CompareOp::Less }), Ok)
}

#[inline(always)]
fn best_of<T: Copy + PartialOrd + Into<Value>>(numbers: &[T], is_max: bool) -> Option<Value> {
    let beats = |n, best| if is_max { n > best } else { n < best };
    numbers.iter().copied().reduce(|best, n| if beats(n, best) { n } else { best }).map(Into::into)
}

#[inline(never)]
fn search(machine: &mut Machine, call: &Call, beats: CompareOp) -> Result<Value> {
    let [key, default] = call.options()?;
    let mut leader = Leader { beats, key: unless_none(key), best: None };
    match call.arguments.positional {
        [items] => {
            let mut items = Iter::new(items)?;
            while let Some(item) = items.next(machine)? {
                leader.challenge(machine, &item)?;
                item.discard();
            }
        }
        _ if default.is_some() => {
            let name = call.name();
            return Err(error!(TypeError, "Cannot specify a default for {name}() with multiple positional arguments"));
        }
        items => items.iter().try_for_each(|item| leader.challenge(machine, item))?,
    }
    let best = leader.best.map(|(item, _)| item).or_else(|| default.cloned());
    best.ok_or_else(|| error!(ValueError, "{}() arg is an empty sequence", call.name()))
}

struct Leader<'a> {
    beats: CompareOp,
    key: Option<&'a Value>,
    /// The best item so far, and its key if there is a key function.
    best: Option<(Value, Option<Value>)>,
}

impl Leader<'_> {
    #[inline(always)]
    fn challenge(&mut self, machine: &mut Machine, item: &Value) -> Result<()> {
        let score = match self.key {
            Some(key) => Some(machine.call(key, std::slice::from_ref(item))?),
            None => None,
        };
        if let Some((best, record)) = &self.best
            && !compare(self.beats, score.as_ref().unwrap_or(item), record.as_ref().unwrap_or(best))?
        {
            return Ok(());
        }
        self.best = Some((item.clone(), score));
        Ok(())
    }
}
