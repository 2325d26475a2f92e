//! Hashing. Values that are equal hash alike, whatever their types.

use std::hash::BuildHasher;
use std::mem::discriminant;

use rustc_hash::FxBuildHasher;

use super::same_or_equal;
use crate::error::{Result, error};
use crate::limits::deeper;
use crate::value::{Native, Part, Value};

#[inline(always)]
pub(crate) fn hash(value: &Value) -> Result<u32> {
    match value {
        Value::Tuple(tuple) if let [Value::Int(a), Value::Int(b)] = ***tuple => {
            Ok(follow(follow(2, hash_int(a)), hash_int(b)))
        }
        _ => hash_at(value, 0),
    }
}

/// Whether two values that could be hashed are one key.
#[inline(always)]
pub(crate) fn same_key(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::Str(a), Value::Str(b)) => a.hash() == b.hash() && a == b,
        (Value::Tuple(left), Value::Tuple(right))
            if let ([Value::Int(a), Value::Int(b)], [Value::Int(c), Value::Int(d)]) = (&***left, &***right) =>
        {
            a == c && b == d
        }
        _ => same_compound_key(left, right),
    }
}

/// [`same_key`], for a small integer.
#[inline(always)]
pub(crate) fn is_int_key(key: &Value, n: i64) -> bool {
    match key {
        Value::Int(key) => *key == n,
        Value::Float(x) => x.get() == n as f64 && x.get() as i128 == n.into(),
        _ => key.as_int() == Some(n),
    }
}

#[inline(never)]
fn same_compound_key(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Tuple(a), Value::Tuple(b)) => a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| same_key(a, b)),
        _ => same_or_equal(left, right).unwrap_or(false),
    }
}

/// Neighbouring integers get neighbouring hashes, and so do tuples that end with them.
#[inline(always)]
fn hash_at(value: &Value, depth: usize) -> Result<u32> {
    match value {
        Value::Int(n) => Ok(hash_int(*n)),
        Value::Str(text) => Ok(text.hash()),
        _ => hash_any(value, depth),
    }
}

#[inline(always)]
pub(crate) fn hash_int(n: i64) -> u32 {
    ((n >> 32) as u32).wrapping_mul(0x9e37_79b9).wrapping_add(n as u32)
}

#[inline(always)]
fn follow(state: u32, next: u32) -> u32 {
    scramble(state.into()).wrapping_add(next)
}

#[inline(never)]
fn hash_any(value: &Value, depth: usize) -> Result<u32> {
    Ok(match value {
        Value::Tuple(tuple) => {
            let depth = deeper(depth, " while hashing")?;
            let mut state = tuple.len() as u32;
            for item in tuple.iter() {
                state = follow(state, hash_at(item, depth)?);
            }
            state
        }
        Value::False | Value::True => value.is_true().into(),
        Value::Float(x) if x.get().fract() == 0.0 => hash_at(&Value::truncated(x.get())?, depth)?,
        Value::Float(x) => scramble(x.get().to_bits()),
        Value::Big(n) => FxBuildHasher.hash_one(n) as u32,
        Value::Range(range) => FxBuildHasher.hash_one(range.len()) as u32,
        Value::Native(native) => FxBuildHasher.hash_one(discriminant::<Native>(native)) as u32,
        Value::View(view) if view.part == Part::Values => scramble(value.address() as u64),
        Value::List(_) | Value::Dict(_) | Value::Set(_) | Value::View(_) | Value::Slice(_) => {
            return Err(error!(TypeError, "unhashable type: '{}'", value.type_name()));
        }
        _ => scramble(value.address() as u64),
    })
}

/// Each bit of the result depends on each bit of the word, and 0 gives 0.
#[inline(always)]
pub(crate) fn scramble(word: u64) -> u32 {
    const GOLDEN_RATIO: u128 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(word) * GOLDEN_RATIO;
    let folded = (product >> 64) as u64 ^ product as u64;
    (folded >> 32 ^ folded) as u32
}
