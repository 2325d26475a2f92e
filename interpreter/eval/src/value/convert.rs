//! Between values and Rust's own types.

use std::rc::Rc;

use dashu_int::IBig;

use super::{Dict, Float, Items, List, Set, SharedIter, Source, Str, Table, Tuple, Value};
use crate::error::{Result, error};
use crate::memory;

impl Value {
    #[inline(always)]
    pub(crate) fn list(items: impl Into<Items>) -> Self {
        Self::List(List::new(items.into()))
    }

    #[inline(always)]
    pub(crate) fn tuple(items: impl Into<Tuple>) -> Self {
        memory::count_allocation(size_of::<Tuple>());
        Self::Tuple(Rc::new(items.into()))
    }

    pub(crate) fn dict(table: Table<Value>) -> Self {
        Self::Dict(Dict::new(table))
    }

    pub(crate) fn set(table: Table<()>) -> Self {
        Self::Set(Set::new(table))
    }

    pub(crate) fn iterator(source: impl Source + 'static) -> Self {
        Self::Iterator(SharedIter::new(source))
    }

    /// A small integer or a boolean.
    #[inline(always)]
    pub(crate) fn as_int(&self) -> Option<i64> {
        match self {
            Self::Int(n) => Some(*n),
            Self::False => Some(0),
            Self::True => Some(1),
            _ => None,
        }
    }

    /// Any integer or a boolean.
    pub(crate) fn to_big(&self) -> Option<IBig> {
        match self {
            Self::Big(n) => Some(IBig::clone(n)),
            _ => self.as_int().map(IBig::from),
        }
    }

    /// Any integer or a boolean, brought to the nearest small integer.
    pub(crate) fn as_clamped_int(&self) -> Option<i64> {
        match self {
            Self::Big(n) => Some(if **n < IBig::ZERO { i64::MIN } else { i64::MAX }),
            _ => self.as_int(),
        }
    }

    /// An argument that must be a small integer.
    #[inline]
    pub(crate) fn to_index(&self) -> Result<i64> {
        self.as_int().ok_or_else(|| match self {
            Self::Big(_) => error!(OverflowError, "Python int too large to convert to C ssize_t"),
            _ => error!(TypeError, "'{}' object cannot be interpreted as an integer", self.type_name()),
        })
    }

    /// Any number, or `None` for what is no number.
    #[inline]
    pub(crate) fn to_float(&self) -> Result<Option<f64>> {
        match self {
            Self::Float(x) => Ok(Some(x.get())),
            Self::Big(n) => match n.to_f64().value() {
                x if x.is_finite() => Ok(Some(x)),
                _ => Err(error!(OverflowError, "int too large to convert to float")),
            },
            _ => Ok(self.as_int().map(|n| n as f64)),
        }
    }

    #[inline]
    pub(crate) fn as_str(&self) -> Option<&str> {
        match self {
            Self::Str(text) => Some(text.as_str()),
            _ => None,
        }
    }

    /// The integer part of a float.
    pub(crate) fn truncated(x: f64) -> Result<Self> {
        if x.abs() < i64::MAX as f64 {
            return Ok(Self::Int(x as i64));
        }
        match IBig::try_from(x) {
            Ok(n) => Ok(n.into()),
            Err(_) if x.is_nan() => Err(error!(ValueError, "cannot convert float NaN to integer")),
            Err(_) => Err(error!(OverflowError, "cannot convert float infinity to integer")),
        }
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl From<i64> for Value {
    #[inline(always)]
    fn from(n: i64) -> Self {
        Self::Int(n)
    }
}

/// For lengths and positions, which all fit.
impl From<usize> for Value {
    #[inline(always)]
    fn from(n: usize) -> Self {
        Self::Int(n as i64)
    }
}

impl From<f64> for Value {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self::Float(Float::new(x))
    }
}

impl From<IBig> for Value {
    fn from(n: IBig) -> Self {
        i64::try_from(&n).map_or_else(|_| Self::Big(Rc::new(n)), Self::Int)
    }
}

impl From<char> for Value {
    #[inline]
    fn from(character: char) -> Self {
        Self::Str(Str::of_char(character))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Str(Str::new(text))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Str(Str::from_string(text))
    }
}
