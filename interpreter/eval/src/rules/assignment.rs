//! Giving variables and items a value, and taking it away.

use minipy_source::Span;
use minipy_syntax::BinaryOp;

use super::{Frame, Target, Unpacking};
use crate::code::Expr;
use crate::error::Result;
use crate::operand::{Eval, Loan};
use crate::operations;
use crate::place::{Place, Store};

impl Frame<'_, '_> {
    /// ```text
    ///         m ⊢ e ⇝ (v, m′, o)
    /// ────────────────────────────────── Assign
    /// m ⊢ x = e ⇝ (null, m′[x ↦ v], o)
    /// ```
    #[inline(always)]
    pub(crate) fn assign(&mut self, variable: &impl Store, value: &impl Eval) -> Result<()> {
        let value = value.eval(self)?;
        variable.store(self, value);
        Ok(())
    }

    /// ```text
    ///   e₃ ⇝ v₃    e₁ ⇝ v₁    e₂ ⇝ v₂
    /// ───────────────────────────────────── Assign-Index
    /// e₁[e₂] = e₃ ⇝ null, with v₁[v₂] ↦ v₃
    /// ```
    #[inline(always)]
    pub(crate) fn assign_index(&mut self, object: &impl Eval, key: &impl Eval, value: &Expr) -> Result<()> {
        let value = value.eval(self)?;
        self.bind_item(object, key, value)
    }

    /// Assign-Index, with a slice as the key.
    pub(crate) fn assign_slice(&mut self, object: &impl Eval, bounds: &[Expr; 3], value: &Expr) -> Result<()> {
        let value = value.eval(self)?;
        let object = object.lend(self)?;
        let bounds = self.slice(bounds)?;
        operations::set_slice(self.machine, object.get(self.slots), &bounds, &value)?;
        bounds.discard();
        Ok(())
    }

    /// Assign, for `t₁, …, tₙ = e`.
    #[inline(always)]
    pub(crate) fn assign_parts(&mut self, targets: &Unpacking, value: &impl Eval) -> Result<()> {
        let value = value.eval(self)?;
        self.unpack(targets, value)
    }

    /// Assign, for any number of targets of any form: `t₁ = … = tₙ = e`.
    pub(crate) fn assign_each(&mut self, targets: &[Target], value: &Expr) -> Result<()> {
        let value = value.eval(self)?;
        let Some((last, others)) = targets.split_last() else { return Ok(()) };
        others.iter().try_for_each(|target| self.bind(target, value.clone()))?;
        self.bind(last, value)
    }

    /// Assign, for `t₁, t₂ = e₁, e₂`, without making the pair.
    #[inline(always)]
    pub(crate) fn assign_both(&mut self, targets: &[Target; 2], values: &[Expr; 2]) -> Result<()> {
        let first = values[0].eval(self)?;
        let second = values[1].eval(self)?;
        self.bind(&targets[0], first)?;
        self.bind(&targets[1], second)
    }

    /// ```text
    ///        x ⇝ v₁    e ⇝ v₂
    /// ──────────────────────────────── Update
    /// x op= e ⇝ null, with x ↦ v₁ op v₂
    /// ```
    /// It serves `x = x op e` too, which differs only in that it never changes v₁ `in_place`.
    #[inline(always)]
    pub(crate) fn update(&mut self, op: BinaryOp, name: &impl Store, value: &impl Eval, in_place: bool) -> Result<()> {
        let old = name.eval(self)?;
        let value = value.eval(self)?;
        let new = operations::update(self, op, old, value, in_place, |frame| drop(name.take(frame)))?;
        name.store(self, new);
        Ok(())
    }

    /// ```text
    ///       e₁ ⇝ v₁    e₂ ⇝ v₂    v₁[v₂] = v    e₃ ⇝ v₃
    /// ───────────────────────────────────────────────── Update-Index
    /// e₁[e₂] op= e₃ ⇝ null, with v₁[v₂] ↦ v op v₃
    /// ```
    #[inline(always)]
    pub(crate) fn update_index(
        &mut self,
        op: BinaryOp,
        item: &(impl Eval, impl Eval, Span),
        value: &Expr,
    ) -> Result<()> {
        let (object, key, span) = item;
        let object = object.lend(self)?;
        let key = key.lend(self)?;
        let old = operations::item(self.machine, object.get(self.slots), key.get(self.slots));
        let old = old.map_err(|error| error.at(*span))?;
        let value = value.eval(self)?;
        let new = operations::update(self, op, old, value, true, |_| ())?;
        operations::replace_item(self.machine, object.get(self.slots), key.get(self.slots), new)
    }

    /// Update, on an attribute. None can be changed, so this only finds out which error comes first.
    pub(crate) fn update_attribute(&mut self, op: BinaryOp, object: &Expr, name: &str, value: &Expr) -> Result<()> {
        let object = object.eval(self)?;
        let old = operations::attribute(&object, name)?;
        let value = value.eval(self)?;
        operations::update(self, op, old, value, true, |_| ())?;
        Err(operations::refuse_change(&object, name))
    }

    /// ```text
    ///            x ↦ v in m
    /// ──────────────────────────────── Delete
    /// m ⊢ del x ⇝ (null, m less x, ε)
    /// ```
    pub(crate) fn delete(&mut self, variable: &Place) -> Result<()> {
        variable.take(self).map(drop).ok_or_else(|| variable.mention.unset())
    }

    /// Delete, of an item.
    pub(crate) fn delete_item(&mut self, object: &Expr, key: &Expr) -> Result<()> {
        operations::delete_item(&object.eval(self)?, &key.eval(self)?)
    }

    /// Delete, of an attribute.
    pub(crate) fn delete_attribute(&mut self, object: &Expr, name: &str) -> Result<()> {
        Err(operations::refuse_change(&object.eval(self)?, name))
    }
}
