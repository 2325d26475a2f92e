//! Making functions.

use std::rc::Rc;

use super::Frame;
use crate::code::{Code, Expr};
use crate::error::Result;
use crate::operand::Eval;
use crate::value::{Function, Value, Variable};

pub(crate) struct Definition {
    pub(crate) code: Rc<Code>,
    /// One for each parameter, or none at all.
    pub(crate) defaults: Vec<Option<Expr>>,
    /// They are evaluated, as in Python, and mean nothing to a run.
    pub(crate) annotations: Vec<Expr>,
    /// Which of the frame's shared variables the function uses.
    pub(crate) captures: Vec<usize>,
}

impl Frame<'_, '_> {
    /// ```text
    ///                        d ⇝ v
    /// ───────────────────────────────────────────────────── Lambda
    /// m ⊢ lambda x=d: e ⇝ ⟨x=v, e, what e uses of m⟩
    /// ```
    /// Def is this, and then Assign.
    pub(crate) fn lambda(&mut self, definition: &Definition) -> Result<Value> {
        let defaults = definition.defaults.iter().map(|default| default.as_ref().map(|d| d.eval(self)).transpose());
        let defaults = defaults.collect::<Result<_>>()?;
        definition.annotations.iter().try_for_each(|annotation| self.evaluate(annotation))?;
        let function =
            Function { code: definition.code.clone(), defaults, captures: self.capture(&definition.captures) };
        Ok(Value::Function(Rc::new(function)))
    }

    pub(super) fn capture(&self, captures: &[usize]) -> Vec<Rc<Variable>> {
        captures.iter().map(|&index| self.shared[index].clone()).collect()
    }
}
