//! Calls of the program's own functions.

use std::rc::Rc;

use minipy_source::Span;

use super::scratch::{fill, with_scratch, with_slots};
use super::{Arguments, Frame};
use crate::code::{Expr, Flow, Layout, Parameters, Stmt};
use crate::error::Result;
use crate::machine::Args;
use crate::operand::Eval;
use crate::place::{Address, Place, overwrite};
use crate::value::{Function, Value};

/// A call whose arguments all go by position.
pub(crate) struct CallSite {
    pub(crate) arguments: Box<[Expr]>,
    pub(crate) span: Span,
}

/// The rule Call, compiled for one number of parameters and one size of frame.
pub(crate) struct Entrance(fn(&mut Frame, Rc<Function>, &CallSite) -> Result<Value>);

impl Frame<'_, '_> {
    /// ```text
    /// f is def f(x₁, …, xₙ): s    m ⊢ e₁, …, eₙ ⇝ (v₁, …, vₙ, m′, o)
    ///          m′[x₁ ↦ v₁, …, xₙ ↦ vₙ] ⊢ s ⇝ (r, m″, o′)
    /// ────────────────────────────────────────────────────────────── Call
    ///        m ⊢ f(e₁, …, eₙ) ⇝ (r, m″ less the locals, o·o′)
    /// ```
    #[inline(always)]
    fn call_function<const ARITY: usize, const SLOTS: usize>(
        &mut self,
        function: Rc<Function>,
        site: &CallSite,
    ) -> Result<Value> {
        let Ok(arguments) = <&[Expr; ARITY]>::try_from(&*site.arguments) else {
            return self.call_any(function, site);
        };
        let result = with_scratch::<_, SLOTS>(
            #[inline(always)]
            |slots| {
                for (slot, argument) in slots.iter_mut().zip(arguments) {
                    fill(slot, Some(argument.eval(self)?));
                }
                self.machine.enter(&function.code, slots, &function.captures)
            },
        );
        result.map_err(|error| error.at(site.span))
    }

    /// Call, where the callee is a variable. The function knows best how to make its frame.
    #[inline(always)]
    pub(crate) fn call_variable(&mut self, callee: &Place, site: &CallSite) -> Result<Value> {
        match callee.address {
            Address::Global(slot) if let Some(Some(Value::Function(function))) = self.machine.globals.get(slot) => {
                (function.code.entrance.0)(self, function.clone(), site)
            }
            _ => self.call(callee, site),
        }
    }

    /// Call, of any expression.
    #[inline(never)]
    pub(crate) fn call(&mut self, callee: &impl Eval, site: &CallSite) -> Result<Value> {
        match callee.eval(self)? {
            Value::Function(function) => (function.code.entrance.0)(self, function, site),
            callee => self.call_value(callee, &site.arguments).map_err(|error| error.at(site.span)),
        }
    }

    /// Call, of a function that has default values, or shares its variables.
    #[inline(never)]
    fn call_any(&mut self, function: Rc<Function>, site: &CallSite) -> Result<Value> {
        let given = site.arguments.len();
        let result = match given <= function.code.parameters.positional {
            true => with_slots(function.code.layout.slots, |slots| {
                for (slot, argument) in slots.iter_mut().zip(&site.arguments) {
                    fill(slot, Some(argument.eval(self)?));
                }
                function.bind_the_rest(Args::new(&[]), given, slots)?;
                self.machine.share_and_enter(&function, slots)
            }),
            false => self.call_value(Value::Function(function), &site.arguments),
        };
        result.map_err(|error| error.at(site.span))
    }

    /// ```text
    /// e₁ ⇝ v₁  …  eₙ ⇝ vₙ    [x₁ ↦ v₁, …, xₙ ↦ vₙ] ⊢ s ⇝ r
    /// ───────────────────────────────────────────────────── Return, of a Call
    ///               return f(e₁, …, eₙ) ⇝ r
    /// ```
    /// Here f is the function that is running, so its frame can serve again. In `course` no other tail call needs
    /// that: a function calls only itself and those above it.
    pub(crate) fn tail_call(&mut self, arguments: &[Expr]) -> Result<Flow> {
        // The last slots are set aside for the arguments, while the old values are still needed.
        let waiting = self.slots.len() - arguments.len();
        for (index, argument) in arguments.iter().enumerate() {
            let value = argument.eval(self)?;
            overwrite(&mut self.slots[waiting + index], value);
        }
        let (variables, waiting) = self.slots.split_at_mut(waiting);
        variables.iter_mut().filter_map(Option::take).for_each(Value::discard);
        variables.iter_mut().zip(waiting).for_each(|(variable, argument)| std::mem::swap(variable, argument));
        Ok(Flow::Again)
    }

    /// The body of a function that has a tail call.
    pub(crate) fn reusable_body(&mut self, body: &[Stmt]) -> Result<Flow> {
        loop {
            match self.block(body)? {
                Flow::Again => self.machine.tick()?,
                flow => return Ok(flow),
            }
        }
    }

    /// Call, with keywords or stars.
    pub(crate) fn call_with(&mut self, callee: &Expr, arguments: &Arguments) -> Result<Value> {
        let callee = callee.eval(self)?;
        let (positional, keywords) = self.arguments(&callee, arguments)?;
        self.machine.call_with(&callee, Args { positional: &positional, keywords: &keywords })
    }
}

impl Entrance {
    pub(crate) fn new(parameters: &Parameters, layout: &Layout) -> Self {
        macro_rules! sizes {
            ($(($arity:literal, $slots:literal))*) => {
                match parameters.exact.filter(|_| layout.shared.is_empty()) {
                    $(Some($arity) if layout.slots <= $slots => {
                        Self(|m, f, site| m.call_function::<$arity, $slots>(f, site))
                    })*
                    _ => Self(|m, f, site| m.call_any(f, site)),
                }
            };
        }
        sizes!((0, 8)(1, 1)(1, 4)(1, 12)(2, 3)(2, 6)(2, 16)(3, 4)(3, 8)(3, 16)(4, 8)(4, 16)(5, 12)(6, 12))
    }
}
