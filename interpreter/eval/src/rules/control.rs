//! Sequences, conditions and loops.

use minipy_source::Span;

use super::{Frame, Target};
use crate::code::{Block, Expr, Flow, Stmt, Test};
use crate::error::Result;
use crate::operand::Eval;
use crate::operations;
use crate::place::{Local, Store};
use crate::value::{Iter, Value};

pub(crate) struct Branch {
    pub(crate) test: Test,
    pub(crate) body: Block,
}

/// What a loop goes through. A range that is only counted through is never made.
pub(crate) enum Iterable {
    Value(Expr, Span),
    /// `range(start, stop, step)`
    Range([Expr; 3], Span),
    /// `list(range(count))`, in `course`.
    Count(Expr, Span),
}

impl Frame<'_, '_> {
    /// ```text
    ///                            s ⇝ null    rest ⇝ r           s ⇝ r    r ≠ null
    /// ──────────────── Empty     ──────────────────── Block     ───────────────── Block
    /// (nothing) ⇝ null               s; rest ⇝ r                   s; rest ⇝ r
    /// ```
    #[inline(always)]
    pub(crate) fn block(&mut self, statements: &[Stmt]) -> Result<Flow> {
        for statement in statements {
            let outcome = statement.run(self);
            if !matches!(outcome, Ok(Flow::Next)) {
                return outcome;
            }
            std::mem::forget(outcome);
        }
        Ok(Flow::Next)
    }

    /// ```text
    ///   m ⊢ e ⇝ (v, m′, o)
    /// ───────────────────── Eval
    /// m ⊢ e ⇝ (null, m′, o)
    /// ```
    #[inline(always)]
    pub(crate) fn evaluate(&mut self, value: &impl Eval) -> Result<()> {
        value.eval(self).map(Value::discard)
    }

    /// ```text
    ///     m ⊢ e ⇝ (v, m′, o)
    /// ───────────────────────── Return
    /// m ⊢ return e ⇝ (v, m′, o)
    /// ```
    #[inline(always)]
    pub(crate) fn return_value(&mut self, value: &impl Eval) -> Result<Flow> {
        value.eval(self).map(Flow::Return)
    }

    /// ```text
    ///   c is true    s₁ ⇝ r                 c is false    s₂ ⇝ r
    /// ─────────────────────── If-True     ─────────────────────── If-False
    /// if c: s₁ else: s₂ ⇝ r               if c: s₁ else: s₂ ⇝ r
    /// ```
    #[inline(always)]
    pub(crate) fn if_else(&mut self, test: &Test, then: &[Stmt], otherwise: &[Stmt]) -> Result<Flow> {
        let chosen = if test.holds(self)? { then } else { otherwise };
        self.block(chosen)
    }

    /// If-True and If-False, along a chain of `elif`.
    #[inline(always)]
    pub(crate) fn if_chain(&mut self, branches: &[Branch], otherwise: &[Stmt]) -> Result<Flow> {
        for Branch { test, body } in branches {
            if test.holds(self)? {
                return self.block(body);
            }
        }
        self.block(otherwise)
    }

    /// If-True and If-False, for `if c: return e`.
    #[inline(always)]
    pub(crate) fn if_return(&mut self, test: &Test, value: &impl Eval) -> Result<Flow> {
        if test.holds(self)? { self.return_value(value) } else { Ok(Flow::Next) }
    }

    /// ```text
    /// c is true    s ⇝ null    while c: s ⇝ r                    c is false
    /// ─────────────────────────────────────── While-True     ───────────────── While-False
    ///             while c: s ⇝ r                             while c: s ⇝ null
    /// ```
    #[inline(always)]
    pub(crate) fn while_loop(&mut self, test: &Test, body: &[Stmt], otherwise: &[Stmt]) -> Result<Flow> {
        self.repeat(|frame| test.holds(frame), body, otherwise)
    }

    /// ```text
    /// m[x ↦ v] ⊢ s ⇝ null    for x in rest: s ⇝ r
    /// ─────────────────────────────────────────── For-Next     ───────────────────── For-End
    ///        m ⊢ for x in v, rest: s ⇝ r                       for x in []: s ⇝ null
    /// ```
    #[inline(always)]
    pub(crate) fn for_loop(&mut self, head: &(Target, Iterable), body: &[Stmt], otherwise: &[Stmt]) -> Result<Flow> {
        let (target, iterable) = head;
        let mut items = self.iterate(iterable)?;
        match (target, items.as_steps(), items.source()) {
            (Target::Local(local), Some(steps), _) => self.turns(local, steps.values(), body, otherwise),
            (Target::Local(local), _, Value::List(list)) => self.turns(local, list.live_items(), body, otherwise),
            (Target::Local(local), _, Value::Tuple(tuple)) => self.turns(local, tuple.iter().cloned(), body, otherwise),
            (Target::Local(local), _, Value::Str(text)) => {
                self.turns(local, text.chars().map(Value::from), body, otherwise)
            }
            _ => self.repeat(|frame| frame.bind_next(target, &mut items), body, otherwise),
        }
    }

    /// For-Next and For-End, for `for counter, target in enumerate(iterable)`.
    pub(crate) fn for_numbered(
        &mut self,
        counter: &Local,
        head: &(Target, Iterable),
        body: &[Stmt],
        otherwise: &[Stmt],
    ) -> Result<Flow> {
        let (target, iterable) = head;
        let (mut items, mut count) = (self.iterate(iterable)?, 0);
        let goes_on = |frame: &mut Self| {
            let Some(item) = items.next(frame.machine)? else { return Ok(false) };
            counter.store(frame, Value::Int(count));
            count += 1;
            frame.bind(target, item).map(|()| true)
        };
        self.repeat(goes_on, body, otherwise)
    }

    #[inline(never)]
    fn turns(
        &mut self,
        local: &Local,
        mut items: impl Iterator<Item = Value>,
        body: &[Stmt],
        otherwise: &[Stmt],
    ) -> Result<Flow> {
        self.repeat(
            #[inline(always)]
            |frame| Ok(items.next().map(|item| local.store(frame, item)).is_some()),
            body,
            otherwise,
        )
    }

    /// Runs the body for as long as `goes_on` says so, or until it breaks out.
    #[inline(always)]
    fn repeat(
        &mut self,
        mut goes_on: impl FnMut(&mut Self) -> Result<bool>,
        body: &[Stmt],
        otherwise: &[Stmt],
    ) -> Result<Flow> {
        while goes_on(self)? {
            let outcome = self.block(body);
            if !matches!(outcome, Ok(Flow::Next | Flow::Continue)) {
                return outcome.map(|flow| if matches!(flow, Flow::Break) { Flow::Next } else { flow });
            }
            std::mem::forget(outcome);
            self.machine.tick()?;
        }
        self.block(otherwise)
    }

    /// Evaluates what a loop goes through, once.
    pub(super) fn iterate(&mut self, iterable: &Iterable) -> Result<Iter> {
        let (iter, span) = match iterable {
            Iterable::Value(value, span) => (operations::iterate(self.machine.dialect, &value.eval(self)?), span),
            Iterable::Count(count, span) => (operations::course_range(&count.eval(self)?).map(Iter::counting), span),
            Iterable::Range([start, stop, step], span) => {
                let bounds = [start.eval(self)?, stop.eval(self)?, step.eval(self)?];
                (operations::iterate_range(self.machine, bounds), span)
            }
        };
        iter.map_err(|error| error.at(*span))
    }
}
