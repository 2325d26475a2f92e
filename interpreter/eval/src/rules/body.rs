//! Running the body of a function, in a frame of its own.

use std::rc::Rc;

use super::Frame;
use super::scratch::with_slots;
use crate::code::{Code, Flow, Layout};
use crate::error::Result;
use crate::limits::{MAX_CALL_DEPTH, is_stack_full, too_deep};
use crate::machine::{Args, Machine};
use crate::operand::Eval;
use crate::operations;
use crate::value::{Function, Value, Variable};

impl Machine<'_> {
    pub(crate) fn call(&mut self, callee: &Value, arguments: &[Value]) -> Result<Value> {
        self.call_with(callee, Args::new(arguments))
    }

    pub(crate) fn call_with(&mut self, callee: &Value, arguments: Args<'_>) -> Result<Value> {
        let Value::Function(function) = callee else { return operations::call_native(self, callee, arguments) };
        with_slots(function.code.layout.slots, |slots| {
            function.bind(arguments, slots)?;
            self.share_and_enter(function, slots)
        })
    }

    #[inline(always)]
    pub(super) fn share_and_enter(&mut self, function: &Function, slots: &mut [Option<Value>]) -> Result<Value> {
        let layout = &function.code.layout;
        let own = (!layout.shared.is_empty()).then(|| layout.share(&function.captures, slots));
        self.enter(&function.code, slots, own.as_ref().unwrap_or(&function.captures))
    }

    /// Runs a function's body, with its parameters in `slots`.
    #[inline(always)]
    pub(super) fn enter(&mut self, code: &Code, slots: &mut [Option<Value>], shared: &[Rc<Variable>]) -> Result<Value> {
        if self.depth >= MAX_CALL_DEPTH || is_stack_full() {
            return Err(too_deep(""));
        }
        self.tick()?;
        let mut frame = Frame { slots, shared, machine: self };
        frame.machine.depth += 1;
        let result = match frame.block(&code.body) {
            Ok(Flow::Return(value)) => Ok(value),
            Err(error) => Err(error),
            next => {
                std::mem::forget(next);
                code.result.eval(&mut frame)
            }
        };
        frame.machine.depth -= 1;
        result.map_err(|error| error.leaving(&code.name))
    }
}

impl Layout {
    /// A frame's shared variables: those that it captures, then new ones of its own.
    #[inline(never)]
    pub(crate) fn share(&self, captures: &[Rc<Variable>], slots: &mut [Option<Value>]) -> Vec<Rc<Variable>> {
        let own = self.shared.iter().map(|slot| Variable::new(slot.and_then(|slot| slots[slot].take())));
        captures.iter().cloned().chain(own).collect()
    }
}
