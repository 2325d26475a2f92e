//! Constants, variables and operators.

use minipy_syntax::{BinaryOp, CompareOp, UnaryOp};

use super::Frame;
use crate::code::{Expr, Test};
use crate::error::Result;
use crate::operand::{Eval, Loan};
use crate::operations;
use crate::place::{Place, Store};
use crate::value::{Slice, Value};

impl Frame<'_, '_> {
    /// ```text
    /// ───────────────── Const
    /// m ⊢ c ⇝ (c, m, ε)
    /// ```
    #[inline(always)]
    pub(crate) fn constant(&self, constant: &Value) -> Result<Value> {
        Ok(constant.clone())
    }

    /// ```text
    ///    x ↦ v in m
    /// ───────────────── Var
    /// m ⊢ x ⇝ (v, m, ε)
    /// ```
    #[inline(always)]
    pub(crate) fn var(&self, content: &Option<Value>) -> Option<Value> {
        content.clone()
    }

    /// ```text
    /// m ⊢ e₁ ⇝ (v₁, m₁, o₁)    m₁ ⊢ e₂ ⇝ (v₂, m₂, o₂)
    /// ─────────────────────────────────────────────── Binop
    ///       m ⊢ e₁ op e₂ ⇝ (v₁ op v₂, m₂, o₁·o₂)
    /// ```
    #[inline(always)]
    pub(crate) fn binop(&mut self, op: BinaryOp, left: &impl Eval, right: &impl Eval) -> Result<Value> {
        let left = left.eval(self)?;
        let right = right.eval(self)?;
        operations::apply(self.machine, op, left, right)
    }

    /// Binop, for an operator that gives a truth.
    #[inline(always)]
    pub(crate) fn compare(&mut self, op: CompareOp, left: &impl Eval, right: &impl Eval) -> Result<bool> {
        let left = left.lend(self)?;
        let right = right.lend(self)?;
        operations::holds(self.machine, op, left.get(self.slots), right.get(self.slots))
    }

    /// ```text
    /// e₀ ⇝ v₀    e₁ ⇝ v₁  …  up to the first i for which vᵢ₋₁ opᵢ vᵢ is false
    /// ─────────────────────────────────────────────────────────────────────── Chain
    ///           e₀ op₁ e₁ … opₙ eₙ ⇝ whether there is no such i
    /// ```
    #[inline(always)]
    pub(crate) fn chain(&mut self, first: &Expr, rest: &[(CompareOp, Expr)]) -> Result<bool> {
        let mut left = first.eval(self)?;
        for (op, right) in rest {
            let right = right.eval(self)?;
            if !operations::holds(self.machine, *op, &left, &right)? {
                return Ok(false);
            }
            std::mem::replace(&mut left, right).discard();
        }
        left.discard();
        Ok(true)
    }

    /// ```text
    ///    e ⇝ v
    /// ─────────── Unop
    /// op e ⇝ op v
    /// ```
    #[inline(always)]
    pub(crate) fn unop(&mut self, op: UnaryOp, operand: &Expr) -> Result<Value> {
        let operand = operand.eval(self)?;
        operations::apply_unary(self.machine.dialect, op, operand)
    }

    /// ```text
    /// e₁ ⇝ v₁    v₁ is false               e₁ ⇝ v₁    v₁ is true    e₂ ⇝ v₂
    /// ────────────────────── And-Short     ──────────────────────────────── And-Right
    ///     e₁ and e₂ ⇝ v₁                            e₁ and e₂ ⇝ v₂
    /// ```
    #[inline(always)]
    pub(crate) fn and(&mut self, left: &Expr, right: &Expr) -> Result<Value> {
        let left = left.eval(self)?;
        if left.is_true() { right.eval(self) } else { Ok(left) }
    }

    /// ```text
    /// e₁ ⇝ v₁    v₁ is true              e₁ ⇝ v₁    v₁ is false    e₂ ⇝ v₂
    /// ───────────────────── Or-Short     ───────────────────────────────── Or-Right
    ///     e₁ or e₂ ⇝ v₁                            e₁ or e₂ ⇝ v₂
    /// ```
    #[inline(always)]
    pub(crate) fn or(&mut self, left: &Expr, right: &Expr) -> Result<Value> {
        let left = left.eval(self)?;
        if left.is_true() { Ok(left) } else { right.eval(self) }
    }

    /// ```text
    ///  c is true    e₁ ⇝ v                  c is false    e₂ ⇝ v
    /// ──────────────────── Choice-True     ───────────────────── Choice-False
    /// e₁ if c else e₂ ⇝ v                   e₁ if c else e₂ ⇝ v
    /// ```
    #[inline(always)]
    pub(crate) fn choice(&mut self, test: &Test, then: &Expr, otherwise: &Expr) -> Result<Value> {
        if test.holds(self)? { then.eval(self) } else { otherwise.eval(self) }
    }

    /// ```text
    ///        m ⊢ e ⇝ (v, m′, o)
    /// ──────────────────────────────── Walrus
    /// m ⊢ x := e ⇝ (v, m′[x ↦ v], o)
    /// ```
    pub(crate) fn walrus(&mut self, variable: &Place, value: &Expr) -> Result<Value> {
        let value = value.eval(self)?;
        variable.store(self, value.clone());
        Ok(value)
    }

    /// ```text
    /// e₁ ⇝ v₁    e₂ ⇝ v₂
    /// ────────────────── Index
    ///  e₁[e₂] ⇝ v₁[v₂]
    /// ```
    #[inline(always)]
    pub(crate) fn index(&mut self, object: &impl Eval, key: &impl Eval) -> Result<Value> {
        let object = object.lend(self)?;
        let key = key.lend(self)?;
        operations::item(self.machine, object.get(self.slots), key.get(self.slots))
    }

    /// Index, with a slice as the key.
    pub(crate) fn index_by_slice(&mut self, object: &impl Eval, bounds: &[Expr; 3]) -> Result<Value> {
        let object = object.lend(self)?;
        let bounds = self.slice(bounds)?;
        let part = operations::slice(object.get(self.slots), &bounds)?;
        bounds.discard();
        Ok(part)
    }

    /// ```text
    /// e₁ ⇝ v₁    e₂ ⇝ v₂    e₃ ⇝ v₃
    /// ───────────────────────────── Slice
    ///      e₁:e₂:e₃ ⇝ v₁:v₂:v₃
    /// ```
    #[inline(always)]
    pub(crate) fn slice(&mut self, [start, stop, step]: &[Expr; 3]) -> Result<Slice> {
        Ok(Slice { start: start.eval(self)?, stop: stop.eval(self)?, step: step.eval(self)? })
    }

    /// ```text
    ///      e ⇝ v
    /// ─────────────── Attribute
    /// e.name ⇝ v.name
    /// ```
    pub(crate) fn attribute(&mut self, object: &Expr, name: &str) -> Result<Value> {
        operations::attribute(&object.eval(self)?, name)
    }

    /// ```text
    ///    e ⇝ v
    /// ──────────── Len
    /// len(e) ⇝ |v|
    /// ```
    #[inline(always)]
    pub(crate) fn len(&mut self, object: &impl Eval) -> Result<Value> {
        let object = object.lend(self)?;
        operations::apply_length(self.machine, object.get(self.slots))
    }

    /// Whether an expression's value counts as true.
    #[inline(always)]
    pub(crate) fn truth(&mut self, test: &impl Eval) -> Result<bool> {
        Ok(test.lend(self)?.get(self.slots).is_true())
    }
}
