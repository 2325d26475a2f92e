//! Giving variables and items a value, and taking it away.

use minipy_source::Span;
use minipy_syntax::BinaryOp;
use smol_str::SmolStr;

use super::Frame;
use crate::code::Expr;
use crate::error::{Result, error};
use crate::operand::{Eval, Loan};
use crate::operations;
use crate::place::{Local, Place, Store};
use crate::value::{Items, Iter, Value};

pub(crate) enum Target {
    Local(Local),
    Variable(Place),
    Item(Box<Item>),
    Attribute(Box<Expr>, SmolStr),
    Unpack(Unpacking),
}

/// `object[key]`
pub(crate) struct Item {
    pub(crate) object: Expr,
    pub(crate) key: Expr,
    pub(crate) span: Span,
}

/// `a, *b, c`
pub(crate) struct Unpacking {
    pub(crate) targets: Box<[Target]>,
    pub(crate) starred: Option<usize>,
}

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
    pub(crate) fn update_index(&mut self, op: BinaryOp, item: &Item, value: &Expr) -> Result<()> {
        let object = item.object.lend(self)?;
        let key = item.key.eval(self)?;
        let old = operations::item(self.machine, object.get(self.slots), &key).map_err(|error| error.at(item.span))?;
        let value = value.eval(self)?;
        let new = operations::update(self, op, old, value, true, |_| ())?;
        operations::set_item(self.machine, object.get(self.slots), key, new)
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
    pub(crate) fn delete(&mut self, target: &Target) -> Result<()> {
        match target {
            Target::Local(local) => local.take(self).map(drop).ok_or_else(|| local.mention.unset()),
            Target::Variable(place) => place.take(self).map(drop).ok_or_else(|| place.mention.unset()),
            Target::Item(item) => operations::delete_item(&item.object.eval(self)?, &item.key.eval(self)?),
            Target::Attribute(object, name) => Err(operations::refuse_change(&object.eval(self)?, name)),
            Target::Unpack(unpacking) => unpacking.targets.iter().try_for_each(|target| self.delete(target)),
        }
    }

    #[inline(always)]
    pub(super) fn bind(&mut self, target: &Target, value: Value) -> Result<()> {
        let Target::Local(local) = target else { return self.bind_any(target, value) };
        local.store(self, value);
        Ok(())
    }

    /// Binds the next item, and says whether there was one.
    #[inline(always)]
    pub(super) fn bind_next(&mut self, target: &Target, items: &mut Iter) -> Result<bool> {
        let Target::Local(local) = target else { return self.bind_next_any(target, items) };
        Ok(items.next(self.machine)?.map(|item| local.store(self, item)).is_some())
    }

    #[inline(never)]
    fn bind_next_any(&mut self, target: &Target, items: &mut Iter) -> Result<bool> {
        match target {
            Target::Unpack(Unpacking { targets, starred: None }) if targets.len() == 2 && items.gives_pairs() => {
                let Some([first, second]) = items.next_pair(self.machine)? else { return Ok(false) };
                self.bind(&targets[0], first)?;
                self.bind(&targets[1], second)?;
            }
            _ => {
                let Some(item) = items.next(self.machine)? else { return Ok(false) };
                match target {
                    Target::Unpack(unpacking) => self.unpack(unpacking, item)?,
                    _ => self.bind_any(target, item)?,
                }
            }
        }
        Ok(true)
    }

    #[inline(never)]
    fn bind_any(&mut self, target: &Target, value: Value) -> Result<()> {
        match target {
            Target::Local(local) => local.store(self, value),
            Target::Variable(place) => place.store(self, value),
            Target::Item(item) => {
                self.bind_item(&item.object, &item.key, value).map_err(|error| error.at(item.span))?
            }
            Target::Attribute(object, name) => return Err(operations::refuse_change(&object.eval(self)?, name)),
            Target::Unpack(unpacking) => self.unpack(unpacking, value)?,
        }
        Ok(())
    }

    #[inline(always)]
    fn bind_item(&mut self, object: &impl Eval, key: &impl Eval, value: Value) -> Result<()> {
        let object = object.lend(self)?;
        let key = key.eval(self)?;
        operations::set_item(self.machine, object.get(self.slots), key, value)
    }

    #[inline(always)]
    fn unpack(&mut self, Unpacking { targets, starred }: &Unpacking, value: Value) -> Result<()> {
        match value {
            Value::Tuple(tuple) if tuple.len() == targets.len() && starred.is_none() => {
                for (target, item) in targets.iter().zip(tuple.iter()) {
                    self.bind(target, item.clone())?;
                }
                Ok(())
            }
            _ => {
                let parts = self.parts(&value, targets.len(), *starred)?;
                targets.iter().zip(parts).try_for_each(|(target, part)| self.bind(target, part))
            }
        }
    }

    /// Exactly `wanted` parts of a value, of which the starred one is a list of what is left over.
    #[inline(never)]
    fn parts(&mut self, value: &Value, wanted: usize, starred: Option<usize>) -> Result<Vec<Value>> {
        let refuse = || error!(TypeError, "cannot unpack non-iterable {} object", value.type_name());
        let mut iter = Iter::of(value).ok_or_else(refuse)?;
        let mut parts = Vec::with_capacity(wanted);
        while let Some(item) = iter.next(self.machine)? {
            if parts.len() == wanted && starred.is_none() {
                return Err(error!(ValueError, "too many values to unpack (expected {wanted})"));
            }
            crate::limits::make_room(&mut parts, 1)?;
            parts.push(item);
        }
        let (got, needed) = (parts.len(), wanted - usize::from(starred.is_some()));
        if got < needed {
            let bound = if starred.is_some() { "at least " } else { "" };
            return Err(error!(ValueError, "not enough values to unpack (expected {bound}{needed}, got {got})"));
        }
        if let Some(starred) = starred {
            let rest: Vec<Value> = parts.drain(starred..starred + got - needed).collect();
            parts.insert(starred, Value::list(Items::from(rest)));
        }
        Ok(parts)
    }
}
