//! Comprehensions.

use minipy_builtins::Exception;
use minipy_source::Span;

use super::Frame;
use crate::code::{Expr, Test};
use crate::error::{Error, Result, error};
use crate::iteration::Head;
use crate::limits::{is_stack_full, too_deep};
use crate::operand::Eval;
use crate::place::Address;
use crate::value::{Items, Table, Value, Variable};

/// Its variables live in the frame around it, unless it is a generator that waits to be asked.
pub(crate) struct Comprehension {
    /// At least one.
    pub(crate) clauses: Vec<Clause>,
    pub(crate) element: Expr,
    pub(crate) variables: Vec<Address>,
    /// Where it stands, if it is written as a generator.
    pub(crate) generator: Option<Span>,
}

/// `for target in iterable if condition …`
pub(crate) struct Clause {
    pub(crate) head: Head,
    pub(crate) conditions: Vec<Test>,
}

impl Frame<'_, '_> {
    /// ```text
    /// m[x ↦ wᵢ] ⊢ e ⇝ vᵢ    for each item wᵢ of the iterable for which c is true
    /// ────────────────────────────────────────────────────────────────────────── Comprehension
    ///           m ⊢ [e for x in iterable if c] ⇝ a new [v₁, …, vₙ]
    /// ```
    pub(crate) fn list_comprehension(&mut self, comprehension: &Comprehension) -> Result<Value> {
        let mut items = Items::default();
        self.comprehend(comprehension, |_, item| items.push(item).map(|()| true))?;
        Ok(Value::list(items))
    }

    /// Comprehension, for a set.
    pub(crate) fn set_comprehension(&mut self, comprehension: &Comprehension) -> Result<Value> {
        let mut table = Table::default();
        self.comprehend(comprehension, |_, item| table.insert(item, ()).map(|_| true))?;
        Ok(Value::set(table))
    }

    /// Comprehension, for a dictionary.
    pub(crate) fn dict_comprehension(&mut self, keys: &Comprehension, value: &Expr) -> Result<Value> {
        let mut table = Table::default();
        self.comprehend(keys, |frame, key| table.insert(key, value.eval(frame)?).map(|_| true))?;
        Ok(Value::dict(table))
    }

    /// Gives each element to `add`, for as long as that asks for more.
    pub(super) fn comprehend(
        &mut self,
        comprehension: &Comprehension,
        mut add: impl FnMut(&mut Frame, Value) -> Result<bool>,
    ) -> Result<()> {
        // Closures that are made here must not share their variables with those of another time.
        let mut renewed = None;
        for variable in &comprehension.variables {
            if let Address::Shared(index) = *variable {
                renewed.get_or_insert_with(|| self.shared.to_vec())[index] = Variable::new(None);
            }
        }
        let shared = renewed.as_deref().unwrap_or(self.shared);
        let mut frame = Frame { slots: self.slots, shared, machine: self.machine };
        let outcome = frame.loops(comprehension, 0, &mut add);
        for variable in &comprehension.variables {
            if let Address::Local(slot) = *variable {
                self.slots[slot].take().unwrap_or_default().discard();
            }
        }
        outcome.map(drop)
    }

    /// The nested loops from the one at `depth` on. Gives something if `add` has had enough.
    #[inline(never)]
    fn loops(
        &mut self,
        comprehension: &Comprehension,
        depth: usize,
        add: &mut impl FnMut(&mut Frame, Value) -> Result<bool>,
    ) -> Result<Option<()>> {
        let [Clause { head, conditions }, inner @ ..] = &comprehension.clauses[depth..] else { return Ok(None) };
        self.for_each(
            head,
            #[inline(always)]
            move |frame| {
                let escape = |error| comprehension.escape(error);
                match inner {
                    _ if !frame.all_hold(conditions).map_err(escape)? => Ok(None),
                    [] => {
                        let item = comprehension.element.eval(frame).map_err(escape)?;
                        Ok((!add(frame, item)?).then_some(()))
                    }
                    _ if is_stack_full() => Err(too_deep("")),
                    _ => frame.loops(comprehension, depth + 1, add).map_err(escape),
                }
            },
        )
    }

    #[inline(always)]
    pub(super) fn all_hold(&mut self, conditions: &[Test]) -> Result<bool> {
        for condition in conditions {
            if !condition.holds(self)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Comprehension {
    /// What a failure becomes on its way out.
    #[cold]
    pub(super) fn escape(&self, error: Error) -> Error {
        let Some(span) = self.generator else { return error };
        let is_stop = error.is_a(Exception::StopIteration);
        if is_stop { error!(RuntimeError, "generator raised StopIteration") } else { error }.at(span)
    }
}
