//! Equality, order, identity and membership.

use std::cmp::Ordering;
use std::mem::discriminant;

use dashu_int::IBig;
use minipy_syntax::{CompareOp, Dialect};

use super::{course, sets};
use crate::error::{Error, Result, error};
use crate::limits::deeper;
use crate::machine::Machine;
use crate::value::{Dict, Items, Iter, Native, Part, Range, Value};

const COMPARING: &str = " in comparison";

/// `left op right`
#[inline(always)]
pub(crate) fn holds(machine: &mut Machine, op: CompareOp, left: &Value, right: &Value) -> Result<bool> {
    match (op, left, right) {
        (CompareOp::In | CompareOp::NotIn, ..) => Ok(contains(machine, right, left)? == (op == CompareOp::In)),
        (CompareOp::Is | CompareOp::IsNot, _, Value::None) => Ok(matches!(left, Value::None) == (op == CompareOp::Is)),
        (CompareOp::Is | CompareOp::IsNot, ..) => Ok(is_same(left, right) == (op == CompareOp::Is)),
        (_, Value::Int(a), Value::Int(b)) => Ok(satisfies(op, a, b)),
        (_, Value::Float(a), Value::Float(b)) => Ok(satisfies(op, a.get(), b.get())),
        (CompareOp::Equal | CompareOp::NotEqual, ..) => Ok(equal(left, right)? == (op == CompareOp::Equal)),
        (_, Value::Tuple(a), Value::Tuple(b))
            if let (Some(Value::Int(a)), Some(Value::Int(b))) = (a.first(), b.first())
                && a != b =>
        {
            Ok(satisfies(op, a, b))
        }
        _ => ordered(machine.dialect, op, left, right, 0),
    }
}

#[inline(always)]
pub(crate) fn satisfies<T: PartialOrd>(op: CompareOp, a: T, b: T) -> bool {
    match op {
        CompareOp::Less => a < b,
        CompareOp::LessEqual => a <= b,
        CompareOp::Greater => a > b,
        CompareOp::GreaterEqual => a >= b,
        CompareOp::NotEqual => a != b,
        _ => a == b,
    }
}

/// One of the four order comparisons, in the `python` dialect.
#[inline]
pub(crate) fn compare(op: CompareOp, left: &Value, right: &Value) -> Result<bool> {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => Ok(satisfies(op, a, b)),
        _ => ordered(Dialect::Python, op, left, right, 0),
    }
}

#[inline]
pub(crate) fn less(left: &Value, right: &Value) -> Result<bool> {
    compare(CompareOp::Less, left, right)
}

/// `left == right`
#[inline(never)]
pub(crate) fn equal(left: &Value, right: &Value) -> Result<bool> {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => Ok(a == b),
        (Value::Str(a), Value::Str(b)) => Ok(a == b),
        _ => equal_at(left, right, 0),
    }
}

/// How containers compare their items: even a NaN is equal to itself.
#[inline]
pub(crate) fn same_or_equal(left: &Value, right: &Value) -> Result<bool> {
    match_at(left, right, 0)
}

#[inline(always)]
fn match_at(left: &Value, right: &Value, depth: usize) -> Result<bool> {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => Ok(a == b),
        (Value::Str(a), Value::Str(b)) => Ok(a == b),
        (Value::Float(a), Value::Float(b)) => Ok(a == b || a.get() == b.get()),
        _ => Ok(is_same(left, right) || equal_at(left, right, depth)?),
    }
}

/// `left is right`. A number has no identity but its value.
fn is_same(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::Float(a), Value::Float(b)) => a == b,
        (Value::Str(a), Value::Str(b)) if a.is_empty() => b.is_empty(),
        (Value::Tuple(a), Value::Tuple(b)) if a.is_empty() => b.is_empty(),
        (Value::Native(a), Value::Native(b)) if !matches!(**a, Native::Bound(..)) => same_native(a, b),
        _ => discriminant(left) == discriminant(right) && left.address() == right.address(),
    }
}

fn same_native(left: &Native, right: &Native) -> bool {
    match (left, right) {
        (Native::Function(a), Native::Function(b)) => a == b,
        (Native::Type(a), Native::Type(b)) => a == b,
        (Native::Module(a), Native::Module(b)) => a == b,
        (Native::Member(a), Native::Member(b)) => a == b,
        (Native::Unbound(a), Native::Unbound(b)) => a == b,
        (Native::Bound(a, x), Native::Bound(b, y)) => a == b && is_same(x, y),
        (Native::Generic(_, a), Native::Generic(_, b)) => a == b,
        (Native::Union(a), Native::Union(b)) => a.len() == b.len() && a.iter().all(|x| b.iter().any(|y| is_same(x, y))),
        (Native::Ellipsis, Native::Ellipsis) => true,
        _ => false,
    }
}

fn equal_at(left: &Value, right: &Value, depth: usize) -> Result<bool> {
    Ok(match (left, right) {
        (Value::Str(a), Value::Str(b)) => a == b,
        (Value::List(a), Value::List(b)) => {
            a.len() == b.len() && first_difference_of_lists(&a.items(), &b.items(), depth)?.is_none()
        }
        (Value::Tuple(a), Value::Tuple(b)) => a.len() == b.len() && first_difference(a, b, depth)?.is_none(),
        (Value::Dict(a), Value::Dict(b)) => a.len() == b.len() && has_entries(a, b, depth)?,
        (Value::Range(a), Value::Range(b)) => equal_ranges(a, b),
        (Value::Native(a), Value::Native(b)) => same_native(a, b),
        _ if sets::is_set_like(left) && sets::is_set_like(right) => {
            left.size() == right.size() && is_within(left, right, depth)?
        }
        _ => match order_of_numbers(left, right) {
            Some(order) => order == Some(Ordering::Equal),
            None => is_same(left, right),
        },
    })
}

fn ordered(dialect: Dialect, op: CompareOp, left: &Value, right: &Value, depth: usize) -> Result<bool> {
    let by_item = |a: &Value, b: &Value| ordered(dialect, op, a, b, deeper(depth, COMPARING)?);
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => Ok(satisfies(op, a, b)),
        (Value::Float(a), Value::Float(b)) => Ok(satisfies(op, a.get(), b.get())),
        (Value::Float(a), Value::Int(b)) if let Ok(b) = i32::try_from(*b) => Ok(satisfies(op, a.get(), b.into())),
        (Value::Str(a), Value::Str(b)) => Ok(satisfies(op, a.as_str().cmp(b), Ordering::Equal)),
        (Value::Tuple(a), Value::Tuple(b)) => match first_difference(a, b, depth)? {
            Some(position) => by_item(&a[position], &b[position]),
            None => Ok(satisfies(op, a.len(), b.len())),
        },
        (Value::List(a), Value::List(b)) => {
            match first_difference_of_lists(&a.items(), &b.items(), depth)?.and_then(|at| a.get(at).zip(b.get(at))) {
                Some((a, b)) => by_item(&a, &b),
                None => Ok(satisfies(op, a.len(), b.len())),
            }
        }
        _ if sets::is_set_like(left) && sets::is_set_like(right) => {
            let (part, whole) = if satisfies(op, 0, 1) { (left, right) } else { (right, left) };
            Ok(satisfies(op, left.size(), right.size()) && is_within(part, whole, depth)?)
        }
        _ => match order_of_numbers(left, right) {
            Some(order) => Ok(order.is_some_and(|order| satisfies(op, order, Ordering::Equal))),
            None => Err(unordered(dialect, op, left, right)),
        },
    }
}

#[cold]
fn unordered(dialect: Dialect, op: CompareOp, left: &Value, right: &Value) -> Error {
    if dialect == Dialect::Course {
        return course::unordered(op, left, right);
    }
    let (symbol, left, right) = (op.symbol(), left.type_name(), right.type_name());
    error!(TypeError, "'{symbol}' not supported between instances of '{left}' and '{right}'")
}

/// `None` unless both are numbers, and `Some(None)` if one is a NaN. Nothing is rounded.
fn order_of_numbers(left: &Value, right: &Value) -> Option<Option<Ordering>> {
    Some(match (left, right) {
        (Value::Float(a), Value::Float(b)) => a.get().partial_cmp(&b.get()),
        (Value::Float(a), Value::Int(b)) if i32::try_from(*b).is_ok() => a.get().partial_cmp(&(*b as f64)),
        (Value::Float(a), _) => {
            let (a, b) = (a.get(), right.to_big()?);
            match IBig::try_from(a.trunc()) {
                Ok(whole) => a.fract().partial_cmp(&0.0).map(|fraction| whole.cmp(&b).then(fraction)),
                Err(_) => a.partial_cmp(&0.0),
            }
        }
        (_, Value::Float(_)) => order_of_numbers(right, left)?.map(Ordering::reverse),
        (Value::Big(a), Value::Big(b)) => Some(a.cmp(b)),
        (Value::Big(a), _) => right.as_int().map(|_| Some((**a).cmp(&IBig::ZERO)))?,
        (_, Value::Big(_)) => order_of_numbers(right, left)?.map(Ordering::reverse),
        _ => Some(left.as_int()?.cmp(&right.as_int()?)),
    })
}

#[inline]
fn first_difference(left: &[Value], right: &[Value], depth: usize) -> Result<Option<usize>> {
    let depth = deeper(depth, COMPARING)?;
    for (position, (a, b)) in left.iter().zip(right).enumerate() {
        if !match_at(a, b, depth)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn first_difference_of_lists(left: &Items, right: &Items, depth: usize) -> Result<Option<usize>> {
    match (left, right) {
        (Items::Values(a), Items::Values(b)) => first_difference(a, b, depth),
        (Items::Ints(a), Items::Ints(b)) => Ok(a.iter().zip(b).position(|(a, b)| a != b)),
        // One side holds only numbers, so nothing can fail.
        _ => Ok(left.iter().zip(right.iter()).position(|(a, b)| !same_or_equal(&a, &b).unwrap_or(false))),
    }
}

fn has_entries(whole: &Dict, part: &Dict, depth: usize) -> Result<bool> {
    let depth = deeper(depth, COMPARING)?;
    for (key, value) in part.table().iter() {
        if !has_entry(whole, key, value, depth)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn has_entry(dict: &Dict, key: &Value, value: &Value, depth: usize) -> Result<bool> {
    dict.table().get(key)?.map_or(Ok(false), |held| match_at(held, value, depth))
}

fn equal_ranges(left: &Range, right: &Range) -> bool {
    let length = left.len();
    length == right.len()
        && (length.is_zero() || left.start == right.start && (length.is_one() || left.step == right.step))
}

/// Both are like sets.
fn is_within(part: &Value, whole: &Value, depth: usize) -> Result<bool> {
    let depth = deeper(depth, COMPARING)?;
    let is_missing = |item: &Value| has_member(whole, item, depth).map(|is_in| (!is_in).then_some(())).transpose();
    let missing = match part {
        Value::Set(set) => set.table().keys().find_map(is_missing),
        Value::View(view) => view.dict.table().iter().find_map(|(key, value)| is_missing(&view.part.of(key, value))),
        _ => None,
    };
    Ok(missing.transpose()?.is_none())
}

/// `whole` is like a set.
fn has_member(whole: &Value, item: &Value, depth: usize) -> Result<bool> {
    match (whole, item) {
        (Value::Set(_), Value::Set(_)) => Ok(false),
        (Value::Set(set), _) => set.contains(item),
        (Value::View(view), _) if view.part == Part::Keys => view.dict.contains(item),
        (Value::View(view), Value::Tuple(pair)) if pair.len() == 2 => has_entry(&view.dict, &pair[0], &pair[1], depth),
        _ => Ok(false),
    }
}

/// `item in container`
#[inline(always)]
pub(crate) fn contains(machine: &mut Machine, container: &Value, item: &Value) -> Result<bool> {
    match container {
        Value::Dict(dict) => dict.contains(item),
        Value::Set(set) if !matches!(item, Value::Set(_)) => set.contains(item),
        _ => search(machine, container, item),
    }
}

#[inline(never)]
fn search(machine: &mut Machine, container: &Value, item: &Value) -> Result<bool> {
    match (container, item) {
        (Value::Str(text), Value::Str(part)) => Ok(match *part.as_bytes() {
            [byte] => text.as_bytes().contains(&byte),
            _ => text.contains(part.as_str()),
        }),
        (Value::Str(_), _) => {
            Err(error!(TypeError, "'in <string>' requires string as left operand, not {}", item.type_name()))
        }
        (Value::Range(range), _) => Ok(range.position_of(item).is_some()),
        (Value::Tuple(tuple), _) => is_among(item, tuple),
        (Value::List(list), Value::Int(n)) if let Items::Ints(ints) = &*list.items() => Ok(ints.contains(n)),
        (Value::List(list), _) if let Items::Values(values) = &*list.items() => is_among(item, values),
        _ if sets::is_set_like(container) => has_member(container, item, 0),
        _ => {
            let refuse = || error!(TypeError, "argument of type '{}' is not iterable", container.type_name());
            let mut iter = Iter::of(container).ok_or_else(refuse)?;
            while let Some(candidate) = iter.next(machine)? {
                if same_or_equal(&candidate, item)? {
                    return Ok(true);
                }
            }
            Ok(false)
        }
    }
}

fn is_among(item: &Value, candidates: &[Value]) -> Result<bool> {
    for candidate in candidates {
        if same_or_equal(candidate, item)? {
            return Ok(true);
        }
    }
    Ok(false)
}
