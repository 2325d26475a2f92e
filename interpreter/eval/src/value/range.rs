//! Ranges and slices.

use std::rc::Rc;

use dashu_int::IBig;

use super::{Items, Value};
use crate::error::{Result, error};
use crate::limits::allocate;

pub(crate) struct Range {
    pub(crate) start: IBig,
    pub(crate) stop: IBig,
    pub(crate) step: IBig,
    /// The same in machine integers, if they fit.
    pub(crate) steps: Option<Steps>,
}

/// `count` small integers, `step` apart.
#[derive(Clone, Copy, Default)]
pub(crate) struct Steps {
    pub(crate) start: i64,
    pub(crate) step: i64,
    pub(crate) count: usize,
}

/// `start:stop:step`, with None for what is left out.
#[derive(Clone)]
pub(crate) struct Slice {
    pub(crate) start: Value,
    pub(crate) stop: Value,
    pub(crate) step: Value,
}

impl Range {
    /// `step` is not zero.
    pub(crate) fn new(start: IBig, stop: IBig, step: IBig) -> Self {
        let small = |n: &IBig| i64::try_from(n).ok();
        let steps = (|| Some(Steps::new(small(&start)?, small(&stop)?, small(&step)?)))();
        Self { start, stop, step, steps }
    }

    pub(crate) fn len(&self) -> IBig {
        match self.steps {
            Some(steps) => steps.count.into(),
            None => ((&self.stop - &self.start + &self.step - self.step.signum()) / &self.step).max(IBig::ZERO),
        }
    }

    #[inline]
    pub(crate) fn get(&self, position: usize) -> Option<Value> {
        match self.steps {
            Some(steps) => (position < steps.count).then(|| Value::Int(steps.at(position))),
            None => self.get_far(&position.into()),
        }
    }

    pub(crate) fn get_far(&self, position: &IBig) -> Option<Value> {
        (IBig::ZERO..self.len()).contains(position).then(|| (&self.start + position * &self.step).into())
    }

    /// The position of the item that equals this value.
    pub(crate) fn position_of(&self, item: &Value) -> Option<IBig> {
        let item = match item {
            Value::Float(x) if x.get().fract() == 0.0 => Value::truncated(x.get()).ok()?.to_big()?,
            _ => item.to_big()?,
        };
        let distance = item - &self.start;
        let position = &distance / &self.step;
        ((distance % &self.step).is_zero() && (IBig::ZERO..self.len()).contains(&position)).then_some(position)
    }

    pub(crate) fn to_items(&self) -> Result<Items> {
        if let Some(steps) = self.steps {
            return steps.to_items();
        }
        let count = Value::from(self.len()).to_index()? as usize;
        let mut values = allocate(count)?;
        values.extend((0..count).filter_map(|position| self.get(position)));
        Ok(values.into())
    }
}

impl Steps {
    /// Those of `range(start, stop, step)`, if its arguments are small integers and will do.
    #[inline(always)]
    pub(crate) fn of(bounds: &[Value; 3]) -> Option<Self> {
        let &[Value::Int(start), Value::Int(stop), Value::Int(step)] = bounds else { return None };
        (step != 0).then(|| Self::new(start, stop, step))
    }

    /// `step` is not zero.
    #[inline(always)]
    pub(crate) fn new(start: i64, stop: i64, step: i64) -> Self {
        let distance = if (step > 0) == (start < stop) { start.abs_diff(stop) } else { 0 };
        let count = if step.unsigned_abs() == 1 { distance } else { distance.div_ceil(step.unsigned_abs()) };
        Self { start, step, count: count as usize }
    }

    #[inline(always)]
    pub(crate) fn at(self, position: usize) -> i64 {
        self.start.wrapping_add(self.step.wrapping_mul(position as i64))
    }

    #[inline(always)]
    pub(crate) fn values(self) -> impl Iterator<Item = Value> {
        let mut next = self.start;
        (0..self.count).map(move |_| {
            let value = Value::Int(next);
            next = next.wrapping_add(self.step);
            value
        })
    }

    pub(crate) fn positions(self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.count).map(move |position| self.at(position) as usize)
    }

    pub(crate) fn position_of(self, item: i64) -> Option<usize> {
        let position = usize::try_from(item.checked_sub(self.start)?.checked_div(self.step)?).ok()?;
        (position < self.count && self.at(position) == item).then_some(position)
    }

    /// The positions of a slice whose step is 1.
    pub(crate) fn contiguous(self) -> Option<std::ops::Range<usize>> {
        (self.step == 1).then(|| self.start as usize..self.start as usize + self.count)
    }

    /// The positions of a slice whose step is -1, from the lowest.
    pub(crate) fn backwards(self) -> Option<std::ops::Range<usize>> {
        let end = (self.start + 1) as usize;
        (self.step == -1).then(|| end - self.count..end)
    }

    pub(crate) fn to_items(self) -> Result<Items> {
        let mut ints = allocate(self.count)?;
        ints.extend((0..self.count).map(|position| self.at(position)));
        Ok(Items::Ints(ints))
    }
}

impl Slice {
    /// The positions that it picks in a sequence of this length.
    #[inline(always)]
    pub(crate) fn steps(&self, length: usize) -> Result<Steps> {
        let length = length as i64;
        let step = Self::bound(&self.step)?.unwrap_or(1);
        if step == 0 {
            return Err(error!(ValueError, "slice step cannot be zero"));
        }
        let (low, high) = if step > 0 { (0, length) } else { (-1, length - 1) };
        let (first, last) = if step > 0 { (low, high) } else { (high, low) };
        let place = |bound: i64| if bound < 0 { (bound + length).max(low) } else { bound.min(high) };
        let start = Self::bound(&self.start)?.map_or(first, place);
        Ok(Steps::new(start, Self::bound(&self.stop)?.map_or(last, place), step))
    }

    /// A bound of a slice, brought to the nearest small integer.
    #[inline(always)]
    pub(crate) fn bound(value: &Value) -> Result<Option<i64>> {
        match value {
            Value::None => Ok(None),
            Value::Int(n) => Ok(Some(*n)),
            _ => Self::unusual_bound(value).map(Some),
        }
    }

    #[cold]
    fn unusual_bound(value: &Value) -> Result<i64> {
        let refuse = || error!(TypeError, "slice indices must be integers or None or have an __index__ method");
        value.as_clamped_int().ok_or_else(refuse)
    }

    #[inline(always)]
    pub(crate) fn discard(self) {
        self.start.discard();
        self.stop.discard();
        self.step.discard();
    }
}

impl From<Range> for Value {
    fn from(range: Range) -> Self {
        Self::Range(Rc::new(range))
    }
}
