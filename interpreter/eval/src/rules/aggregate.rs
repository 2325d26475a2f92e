//! Call, of a built-in that makes one value of a generator. The generator is run, and never made.

use minipy_builtins::Builtin;
use minipy_syntax::CompareOp;

use super::{Comprehension, Frame};
use crate::error::Result;
use crate::operations;
use crate::value::{Items, Value};

impl Frame<'_, '_> {
    /// `sum(e for …)`
    pub(crate) fn sum_of(&mut self, generator: &Comprehension) -> Result<Value> {
        let mut total = Value::Int(0);
        self.comprehend(generator, |_, item| {
            let next = operations::add_to_sum(&total, &item)?;
            std::mem::replace(&mut total, next).discard();
            item.discard();
            Ok(true)
        })?;
        Ok(total)
    }

    /// `any(e for …)` looks for a true item, and `all(e for …)` for a false one.
    pub(crate) fn has_truth(&mut self, generator: &Comprehension, truth: bool) -> Result<bool> {
        let mut is_found = false;
        self.comprehend(generator, |_, item| {
            is_found = item.is_true() == truth;
            item.discard();
            Ok(!is_found)
        })?;
        Ok(is_found)
    }

    /// `min(e for …)` or `max(e for …)`
    pub(crate) fn extreme_of(&mut self, builtin: Builtin, generator: &Comprehension) -> Result<Value> {
        let (beats, mut best) = (if builtin == Builtin::Max { CompareOp::Greater } else { CompareOp::Less }, None);
        self.comprehend(generator, |_, item| {
            match &best {
                Some(best) if !operations::compare(beats, &item, best)? => item.discard(),
                _ => best = Some(item),
            }
            Ok(true)
        })?;
        best.map_or_else(|| operations::call_builtin(self.machine, builtin, &[Value::list(Items::default())]), Ok)
    }
}
