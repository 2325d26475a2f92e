//! Sequences, conditions and loops.

use super::Frame;
use crate::code::{Block, Flow, Stmt, Test};
use crate::error::Result;
use crate::iteration::Head;
use crate::operand::{Eval, Run};
use crate::value::Value;

pub(crate) struct Branch {
    pub(crate) test: Test,
    pub(crate) body: Block,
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
    pub(crate) fn if_else(&mut self, test: &Test, then: &impl Run, otherwise: &impl Run) -> Result<Flow> {
        if test.holds(self)? { then.run(self) } else { otherwise.run(self) }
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
        while test.holds(self)? {
            if let Some(ending) = self.turn(body)? {
                return Ok(ending);
            }
            self.machine.tick()?;
        }
        self.block(otherwise)
    }

    /// ```text
    /// m[x ↦ v] ⊢ s ⇝ null    for x in rest: s ⇝ r
    /// ─────────────────────────────────────────── For-Next     ───────────────────── For-End
    ///        m ⊢ for x in v, rest: s ⇝ r                       for x in []: s ⇝ null
    /// ```
    #[inline(always)]
    pub(crate) fn for_loop(&mut self, head: &Head, body: &[Stmt], otherwise: &[Stmt]) -> Result<Flow> {
        let ending = self.for_each(
            head,
            #[inline(always)]
            |frame| frame.turn(body),
        )?;
        ending.map_or_else(|| self.block(otherwise), Ok)
    }

    /// Runs a loop's body once. If that ends the loop, says how.
    #[inline(always)]
    fn turn(&mut self, body: &[Stmt]) -> Result<Option<Flow>> {
        let outcome = self.block(body);
        if !matches!(outcome, Ok(Flow::Next | Flow::Continue)) {
            return outcome.map(|flow| Some(if matches!(flow, Flow::Break) { Flow::Next } else { flow }));
        }
        std::mem::forget(outcome);
        Ok(None)
    }
}
