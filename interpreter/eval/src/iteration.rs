//! The head of a `for`, in a statement or in a comprehension.

use minipy_source::Span;
use minipy_syntax::Dialect;

use crate::code::Expr;
use crate::error::Result;
use crate::operand::Eval;
use crate::operations;
use crate::place::{Local, Store};
use crate::rules::{Frame, Target, Unpacking};
use crate::value::{Iter, Steps, Value};

/// `for target in iterable`
pub(crate) struct Head {
    pub(crate) target: Target,
    pub(crate) iterable: Iterable,
}

/// What a loop goes through. A range that is only counted through is never made, nor is a pair that is unpacked.
pub(crate) enum Iterable {
    Value(Expr, Span),
    /// `range(start, stop, step)`
    Range([Expr; 3], Span),
    /// `list(range(count))`, in `course`.
    Count(Expr, Span),
    /// `enumerate(items)`, for two targets.
    Enumerate(Expr, Span),
    /// `zip(left, right)`, for two targets.
    Zip([Expr; 2], Span),
}

impl Frame<'_, '_> {
    /// Binds each item and takes a `turn`, until one of those gives something.
    #[inline(always)]
    pub(crate) fn for_each<T>(
        &mut self,
        head: &Head,
        turn: impl FnMut(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (local, items, span) = match (&head.target, &head.iterable) {
            (Target::Local(local), Iterable::Range([start, stop, step], span)) => {
                let bounds = [start.eval(self)?, stop.eval(self)?, step.eval(self)?];
                if let Some(steps) = Steps::of(&bounds) {
                    std::mem::forget(bounds);
                    return self.turns(local, steps.values(), turn);
                }
                (local, operations::range(self.machine, bounds).map_err(|error| error.at(*span))?, span)
            }
            (Target::Local(local), Iterable::Count(count, span)) => {
                let steps = operations::course_range(&count.eval(self)?).map_err(|error| error.at(*span))?;
                return self.turns(local, steps.values(), turn);
            }
            (Target::Local(local), Iterable::Value(items, span)) => (local, items.eval(self)?, span),
            (target, iterable) => return self.iterate(iterable).and_then(|items| self.any_turns(target, items, turn)),
        };
        match items {
            Value::List(list) => self.turns(local, list.live_items(), turn),
            Value::Tuple(tuple) => self.turns(local, tuple.iter().cloned(), turn),
            Value::Str(text) if self.machine.dialect == Dialect::Python => {
                self.turns(local, text.chars().map(Value::from), turn)
            }
            items => {
                let items = operations::iterate(self.machine.dialect, &items).map_err(|error| error.at(*span))?;
                self.any_turns(&head.target, items, turn)
            }
        }
    }

    /// Evaluates what a loop goes through, once.
    #[inline(never)]
    pub(crate) fn iterate(&mut self, iterable: &Iterable) -> Result<Iter> {
        let (iter, span) = match iterable {
            Iterable::Value(value, span) => (operations::iterate(self.machine.dialect, &value.eval(self)?), span),
            Iterable::Count(count, span) => (operations::course_range(&count.eval(self)?).map(Iter::counting), span),
            Iterable::Range([start, stop, step], span) => {
                let bounds = [start.eval(self)?, stop.eval(self)?, step.eval(self)?];
                let counting = Steps::of(&bounds).map(Iter::counting);
                (counting.map_or_else(|| Iter::new(&operations::range(self.machine, bounds)?), Ok), span)
            }
            Iterable::Enumerate(items, span) => {
                let numbers = Iter::counting(Steps::new(0, i64::MAX, 1));
                (Iter::new(&items.eval(self)?).map(|items| numbers.beside(items)), span)
            }
            Iterable::Zip([left, right], span) => {
                let (left, right) = (left.eval(self)?, right.eval(self)?);
                (Iter::new(&left).and_then(|left| Ok(left.beside(Iter::new(&right)?))), span)
            }
        };
        iter.map_err(|error| error.at(*span))
    }

    #[inline(never)]
    fn any_turns<T>(
        &mut self,
        target: &Target,
        mut items: Iter,
        mut turn: impl FnMut(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        while self.bind_next(target, &mut items)? {
            if let Some(ending) = turn(self)? {
                return Ok(Some(ending));
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn turns<T>(
        &mut self,
        local: &Local,
        items: impl Iterator<Item = Value>,
        mut turn: impl FnMut(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        for item in items {
            local.store(self, item);
            if let Some(ending) = turn(self)? {
                return Ok(Some(ending));
            }
            self.machine.tick()?;
        }
        Ok(None)
    }

    /// Binds the next item, and says whether there was one.
    #[inline(always)]
    pub(crate) fn bind_next(&mut self, target: &Target, items: &mut Iter) -> Result<bool> {
        match target {
            Target::Local(local) => Ok(items.next(self.machine)?.map(|item| local.store(self, item)).is_some()),
            Target::Unpack(unpacking) => self.unpack_next(unpacking, items),
            _ => items.next(self.machine)?.map_or(Ok(false), |item| self.bind(target, item).map(|()| true)),
        }
    }

    #[inline(always)]
    fn unpack_next(&mut self, unpacking: &Unpacking, items: &mut Iter) -> Result<bool> {
        if let ([first, second], None) = (&*unpacking.targets, unpacking.starred)
            && items.gives_pairs()
        {
            let Some([left, right]) = items.next_pair(self.machine)? else { return Ok(false) };
            self.bind(first, left)?;
            return self.bind(second, right).map(|()| true);
        }
        let Some(item) = items.next(self.machine)? else { return Ok(false) };
        self.unpack(unpacking, item).map(|()| true)
    }
}
