//! Sequences, conditions and loops.

use minipy_builtins::Builtin;
use minipy_source::Span;

use super::{Frame, Target};
use crate::code::{Block, Eval, Expr, Flow, Stmt, Test};
use crate::error::Result;
use crate::machine::Args;
use crate::value::{Iter, Steps, Value};
use crate::{library, operations};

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
            match statement.run(self)? {
                Flow::Next => {}
                flow => return Ok(flow),
            }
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
    pub(crate) fn if_else(&mut self, branches: &[Branch], otherwise: &[Stmt]) -> Result<Flow> {
        for Branch { test, body } in branches {
            if test.holds(self)? {
                return self.block(body);
            }
        }
        self.block(otherwise)
    }

    /// ```text
    /// c is true    s ⇝ null    while c: s ⇝ r                    c is false
    /// ─────────────────────────────────────── While-True     ───────────────── While-False
    ///             while c: s ⇝ r                             while c: s ⇝ null
    /// ```
    #[inline(always)]
    pub(crate) fn while_loop(&mut self, test: &Test, body: &[Stmt], otherwise: &[Stmt]) -> Result<Flow> {
        while test.holds(self)? {
            match self.block(body)? {
                Flow::Next | Flow::Continue => self.machine.tick()?,
                Flow::Break => return Ok(Flow::Next),
                flow => return Ok(flow),
            }
        }
        self.block(otherwise)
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
        while let Some(item) = items.next(self.machine)? {
            self.bind(target, item)?;
            match self.block(body)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => return Ok(Flow::Next),
                flow => return Ok(flow),
            }
        }
        self.block(otherwise)
    }

    /// Evaluates what a loop goes through, once.
    pub(super) fn iterate(&mut self, iterable: &Iterable) -> Result<Iter> {
        let (iter, span) = match iterable {
            Iterable::Value(value, span) => (operations::iterate(self.machine.dialect, &value.eval(self)?), span),
            Iterable::Count(count, span) => (operations::course_range(&count.eval(self)?).map(Iter::counting), span),
            Iterable::Range([start, stop, step], span) => match [start.eval(self)?, stop.eval(self)?, step.eval(self)?]
            {
                [Value::Int(start), Value::Int(stop), Value::Int(step)] if step != 0 => {
                    return Ok(Iter::counting(Steps::new(start, stop, step)));
                }
                bounds => {
                    let range = library::call_builtin(self.machine, Builtin::Range, Args::new(&bounds));
                    (range.and_then(|range| Iter::new(&range)), span)
                }
            },
        };
        iter.map_err(|error| error.at(*span))
    }
}
