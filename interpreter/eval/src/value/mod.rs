//! The values of both dialects.

mod convert;
mod dict;
mod exception;
mod function;
mod items;
mod iter;
mod list;
mod native;
mod range;
mod table;
mod text;
mod tuple;
mod types;

use std::rc::Rc;

use dashu_int::IBig;

pub(crate) use dict::{Dict, Part, Set, View};
pub(crate) use exception::ExceptionValue;
pub(crate) use function::{Function, Variable};
pub(crate) use items::Items;
pub(crate) use iter::{Iter, SharedIter, Source};
pub(crate) use list::List;
pub(crate) use native::Native;
pub(crate) use range::{Range, Slice, Steps};
pub(crate) use table::Table;
pub(crate) use text::Str;
pub(crate) use tuple::Tuple;
pub(crate) use types::Type;

/// Each payload is one integer or one pointer, so that a value travels in two registers. That is why the booleans
/// are two variants, and why a float is held as its bits.
#[derive(Default)]
pub(crate) enum Value {
    #[default]
    None,
    False,
    True,
    Int(i64),
    Float(Float),
    /// Never one that fits [`Value::Int`].
    Big(Rc<IBig>),
    Str(Rc<Str>),
    Range(Rc<Range>),
    List(Rc<List>),
    Tuple(Rc<Tuple>),
    Dict(Rc<Dict>),
    Set(Rc<Set>),
    View(Rc<View>),
    Iterator(Rc<SharedIter>),
    Exception(Rc<ExceptionValue>),
    Slice(Rc<Slice>),
    Function(Rc<Function>),
    Native(Rc<Native>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Float(u64);

const _: () = assert!(size_of::<crate::error::Result<Option<Value>>>() == 16);

impl Float {
    #[inline(always)]
    pub(crate) fn new(x: f64) -> Self {
        Self(x.to_bits())
    }

    #[inline(always)]
    pub(crate) fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Int(n) => Self::Int(*n),
            Self::Float(x) => Self::Float(*x),
            Self::List(list) => Self::List(list.clone()),
            _ => self.clone_any(),
        }
    }
}

impl Value {
    #[inline(never)]
    pub(crate) fn clone_any(&self) -> Self {
        match self {
            Self::None => Self::None,
            Self::False => Self::False,
            Self::True => Self::True,
            Self::Int(n) => Self::Int(*n),
            Self::Float(x) => Self::Float(*x),
            Self::Big(shared) => Self::Big(shared.clone()),
            Self::Str(shared) => Self::Str(shared.clone()),
            Self::Range(shared) => Self::Range(shared.clone()),
            Self::List(shared) => Self::List(shared.clone()),
            Self::Tuple(shared) => Self::Tuple(shared.clone()),
            Self::Dict(shared) => Self::Dict(shared.clone()),
            Self::Set(shared) => Self::Set(shared.clone()),
            Self::View(shared) => Self::View(shared.clone()),
            Self::Iterator(shared) => Self::Iterator(shared.clone()),
            Self::Exception(shared) => Self::Exception(shared.clone()),
            Self::Slice(shared) => Self::Slice(shared.clone()),
            Self::Function(shared) => Self::Function(shared.clone()),
            Self::Native(shared) => Self::Native(shared.clone()),
        }
    }

    #[inline(always)]
    pub(crate) fn is_true(&self) -> bool {
        match self {
            Self::True => true,
            Self::None | Self::False => false,
            Self::Int(n) => *n != 0,
            _ => self.is_filled(),
        }
    }

    fn is_filled(&self) -> bool {
        match self {
            Self::Float(x) => x.get() != 0.0,
            Self::Range(range) => !range.len().is_zero(),
            _ => self.size() != Some(0),
        }
    }

    /// The number of items that it holds. A range holds none: it computes them.
    #[inline(always)]
    pub(crate) fn size(&self) -> Option<usize> {
        match self {
            Self::List(list) => Some(list.len()),
            Self::Str(text) => Some(text.char_count()),
            Self::Tuple(tuple) => Some(tuple.len()),
            Self::Dict(dict) => Some(dict.len()),
            Self::Set(set) => Some(set.len()),
            Self::View(view) => Some(view.dict.len()),
            _ => None,
        }
    }

    /// Whether it owns nothing.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        matches!(self, Self::None | Self::False | Self::True | Self::Int(_) | Self::Float(_))
    }

    /// Drops it, without a call in the commonest cases.
    #[inline(always)]
    pub(crate) fn discard(self) {
        match self {
            _ if self.is_plain() => std::mem::forget(self),
            Self::List(list) => drop(list),
            other => other.discard_shared(),
        }
    }

    #[inline(never)]
    fn discard_shared(self) {
        match self {
            Self::Str(text) => drop(text),
            Self::Tuple(tuple) => drop(tuple),
            Self::Dict(dict) => drop(dict),
            other => drop(other),
        }
    }

    /// Where it lives and how many references it has, unless it is plain.
    #[inline]
    pub(crate) fn allocation(&self) -> Option<(usize, usize)> {
        fn of<T>(shared: &Rc<T>) -> Option<(usize, usize)> {
            Some((Rc::as_ptr(shared).addr(), Rc::strong_count(shared)))
        }
        match self {
            Self::None | Self::False | Self::True | Self::Int(_) | Self::Float(_) => None,
            Self::Big(shared) => of(shared),
            Self::Str(shared) => of(shared),
            Self::Range(shared) => of(shared),
            Self::List(shared) => of(shared),
            Self::Tuple(shared) => of(shared),
            Self::Dict(shared) => of(shared),
            Self::Set(shared) => of(shared),
            Self::View(shared) => of(shared),
            Self::Iterator(shared) => of(shared),
            Self::Exception(shared) => of(shared),
            Self::Slice(shared) => of(shared),
            Self::Function(shared) => of(shared),
            Self::Native(shared) => of(shared),
        }
    }

    /// Where it lives, or 0 if it is plain.
    #[inline]
    pub(crate) fn address(&self) -> usize {
        self.allocation().map_or(0, |(address, _)| address)
    }
}
