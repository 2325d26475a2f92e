//! `sorted` and `list.sort`.

use std::cmp::Ordering;
use std::rc::Rc;

use minipy_builtins::{ListMethod, Method};

use super::call::{Call, unless_none};
use super::call_method;
use super::coerce::flag;
use super::merge_sort::merge_sort;
use crate::error::{Result, error};
use crate::limits::reserve;
use crate::machine::{Args, Machine};
use crate::operations::less;
use crate::value::{Items, List, Value};

pub(super) fn sorted(machine: &mut Machine, call: &Call) -> Result<Value> {
    let [items] = call.arguments.positional else { return Err(call.expected(1, 1)) };
    let list = Value::list(machine.collect(items)?);
    call_method(machine, Method::List(ListMethod::Sort), &list, Args { positional: &[], ..call.arguments })?;
    Ok(list)
}

/// The list looks empty to the key function, as in CPython.
pub(super) fn sort(machine: &mut Machine, list: &Rc<List>, call: &Call) -> Result<()> {
    let ([], [key, reverse]) = call.bind()?;
    let is_reversed = flag(reverse)?;
    let mut items = list.replace(Items::default());
    let sorted = sort_items(machine, &mut items, unless_none(key), is_reversed);
    let intruders = list.replace(items);
    sorted?;
    if intruders.is_empty() { Ok(()) } else { Err(error!(ValueError, "list modified during sort")) }
}

fn sort_items(machine: &mut Machine, items: &mut Items, key: Option<&Value>, is_reversed: bool) -> Result<()> {
    let mut keys = key.map(|key| keys_of(machine, items, key)).transpose()?;
    // Turning the items round before and after keeps equal ones in their order.
    if is_reversed {
        items.reverse();
        keys.iter_mut().for_each(Items::reverse);
    }
    let sorted = match (&mut *items, &keys) {
        (Items::Ints(ints), None) => {
            ints.sort_unstable();
            Ok(())
        }
        _ => {
            let mut order = Vec::new();
            let ordered = find_order(machine, keys.as_ref().unwrap_or(items), &mut order);
            permute(items, order);
            ordered
        }
    };
    if is_reversed {
        items.reverse();
    }
    sorted
}

fn keys_of(machine: &mut Machine, items: &Items, key: &Value) -> Result<Items> {
    let mut keys = Items::default();
    for item in items.iter() {
        machine.tick()?;
        keys.push(machine.call(key, &[item])?)?;
    }
    Ok(keys)
}

/// The positions of the keys, from the least key to the greatest. After a failure, as far as the sort came.
fn find_order(machine: &Machine, keys: &Items, order: &mut Vec<usize>) -> Result<()> {
    reserve(keys.len() * size_of::<(u64, &str, usize, usize)>())?;
    *order = match keys {
        Items::Ints(ints) => total_order(ints.iter().copied()),
        Items::Bools(bools) => total_order(bools.iter().copied()),
        Items::Floats(floats) if !floats.iter().any(|x| x.is_nan()) => total_order(floats.iter().map(rank)),
        Items::Floats(floats) => return order_by(order, floats, |a, b| Ok(a < b)),
        Items::Values(values) if values.iter().all(|value| matches!(value, Value::Str(_))) => {
            // Most comparisons are decided by the first bytes, which need no visit to the string.
            total_order(values.iter().filter_map(Value::as_str).map(|text| (first_bytes(text), text)))
        }
        Items::Values(values) if are_rows(values) => {
            total_order(values.iter().filter_map(Row::of).map(|row| (row.first_rank(), row)))
        }
        Items::Values(values) => return order_by(order, values, |a, b| machine.tick().and_then(|()| less(a, b))),
    };
    Ok(())
}

fn total_order<K: Ord>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut ranked: Vec<_> = keys.zip(0..).collect();
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, position)| position).collect()
}

fn first_bytes(text: &str) -> u64 {
    text.bytes().zip((0..8).rev()).map(|(byte, place)| u64::from(byte) << (8 * place)).sum()
}

fn order_by<K>(order: &mut Vec<usize>, keys: &[K], less: impl Fn(&K, &K) -> Result<bool>) -> Result<()> {
    order.extend(0..keys.len());
    merge_sort(order, &mut |a, b| less(&keys[a], &keys[b]))
}

/// A tuple among others that have numbers and strings in the same places, so that comparing cannot fail.
struct Row<'a>(&'a [Value]);

fn are_rows(values: &[Value]) -> bool {
    let Some(Row(model @ [_, ..])) = values.first().and_then(Row::of) else { return false };
    let is_like_model =
        |Row(row): Row| row.len() == model.len() && row.iter().zip(model).all(|pair| order_of(pair).is_some());
    values.iter().all(|value| Row::of(value).is_some_and(is_like_model))
}

#[inline(always)]
fn order_of(pair: (&Value, &Value)) -> Option<Ordering> {
    match pair {
        (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
        (Value::Float(a), Value::Float(b)) => a.get().partial_cmp(&b.get()),
        (Value::Str(a), Value::Str(b)) => Some(a.as_str().cmp(b)),
        _ => None,
    }
}

impl<'a> Row<'a> {
    fn of(value: &'a Value) -> Option<Self> {
        if let Value::Tuple(tuple) = value { Some(Self(tuple)) } else { None }
    }

    /// Decides most comparisons without a visit to the tuple.
    fn first_rank(&self) -> i64 {
        match &self.0[0] {
            Value::Float(x) => rank(&x.get()),
            Value::Str(text) => (first_bytes(text) >> 1) as i64,
            other => other.as_int().unwrap_or_default(),
        }
    }
}

impl Ord for Row<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().zip(other.0).filter_map(order_of).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Row<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Row<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Row<'_> {}

/// An integer that is ordered as the float is. Both zeros get the same.
fn rank(x: &f64) -> i64 {
    let size = x.abs().to_bits() as i64;
    if *x < 0.0 { -size } else { size }
}

/// Brings the item at `order[n]` to position `n`, one cycle after another.
fn permute(items: &mut Items, mut order: Vec<usize>) {
    for start in 0..order.len() {
        let mut position = start;
        loop {
            let source = std::mem::replace(&mut order[position], position);
            if source == start {
                break;
            }
            items.swap(position, source);
            position = source;
        }
    }
}
