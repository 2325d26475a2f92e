//! Calls.

use std::rc::Rc;

use minipy_builtins::{Builtin, Declared, Member, Method, Module, Receiver};
use minipy_source::Span;
use smol_str::SmolStr;

use super::scratch::{fill, with_scratch};
use super::{Arguments, Frame};
use crate::code::{Code, Expr, Flow, Layout, Parameters, Stmt};
use crate::error::{Result, error};
use crate::limits::{MAX_CALL_DEPTH, is_stack_full};
use crate::machine::{Args, Machine};
use crate::operand::{Eval, Loan};
use crate::operations;
use crate::place::{Address, Place, overwrite};
use crate::value::{Function, Native, Value, Variable};

/// So many arguments of a built-in fit on the stack.
const FEW_ARGUMENTS: usize = 3;

/// A call whose arguments all go by position.
pub(crate) struct CallSite {
    pub(crate) arguments: Box<[Expr]>,
    pub(crate) span: Span,
}

/// The rule Call, compiled for one number of parameters and one size of frame.
pub(crate) struct Entrance(fn(&mut Frame, Rc<Function>, &CallSite) -> Result<Value>);

/// The name in `object.name(…)`, with what it means for each type and each module.
pub(crate) struct MethodName {
    text: SmolStr,
    methods: [Option<Method>; Receiver::ALL.len()],
    members: [Option<Member>; Module::ALL.len()],
}

impl Frame<'_, '_> {
    /// ```text
    /// f is def f(x₁, …, xₙ): s    m ⊢ e₁, …, eₙ ⇝ (v₁, …, vₙ, m′, o)    m′[x₁ ↦ v₁, …, xₙ ↦ vₙ] ⊢ s ⇝ (r, m″, o′)
    /// ──────────────────────────────────────────────────────────────────────────────────────────────────────────── Call
    ///                               m ⊢ f(e₁, …, eₙ) ⇝ (r, m″ less the locals, o·o′)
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

    #[inline(never)]
    fn call_any(&mut self, function: Rc<Function>, site: &CallSite) -> Result<Value> {
        self.call_value(Value::Function(function), &site.arguments).map_err(|error| error.at(site.span))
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

    /// Call, of a built-in that no definition hides.
    #[inline(always)]
    pub(crate) fn call_builtin(&mut self, builtin: Builtin, arguments: &[Expr]) -> Result<Value> {
        self.with_values(
            arguments,
            #[inline(always)]
            |frame, values| operations::call_builtin(frame.machine, builtin, values),
        )
    }

    /// Call, of an Attribute, without making the bound method.
    #[inline(always)]
    pub(crate) fn call_method(&mut self, object: &impl Eval, name: &MethodName, arguments: &[Expr]) -> Result<Value> {
        let loan = object.lend(self)?;
        let object = loan.get(self.slots);
        let method = object.receiver().and_then(|receiver| name.methods[receiver as usize]);
        let member =
            if let Some(Native::Module(module)) = object.as_native() { name.members[*module as usize] } else { None };
        if method.is_none() && member.is_none() {
            return self.call_value(operations::attribute(object, &name.text)?, arguments);
        }
        self.with_values(arguments, |frame, values| match (method, member) {
            (Some(method), _) => operations::call_method(frame.machine, method, loan.get(frame.slots), values),
            (_, member) => {
                member.map_or(Ok(Value::None), |member| operations::call_member(frame.machine, member, values))
            }
        })
    }

    /// Call, of `append`, which is by far the commonest method.
    #[inline(always)]
    pub(crate) fn append(&mut self, object: &impl Eval, item: &Expr) -> Result<()> {
        let object = object.lend(self)?;
        match object.get(self.slots) {
            Value::List(list) => list.clone().push(item.eval(self)?),
            other => self.call_value(operations::attribute(other, "append")?, std::slice::from_ref(item)).map(drop),
        }
    }

    #[inline(never)]
    fn call_value(&mut self, callee: Value, arguments: &[Expr]) -> Result<Value> {
        self.with_values(arguments, |frame, values| frame.machine.call(&callee, values))
    }

    /// Evaluates arguments, and keeps a few of them on the stack.
    #[inline(always)]
    fn with_values(
        &mut self,
        arguments: &[Expr],
        call: impl FnOnce(&mut Self, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        if arguments.len() > FEW_ARGUMENTS {
            let values = self.values(arguments)?;
            return call(self, &values);
        }
        with_scratch::<_, FEW_ARGUMENTS>(
            #[inline(always)]
            |values| {
                for (value, argument) in values.iter_mut().zip(arguments) {
                    fill(value, argument.eval(self)?);
                }
                call(self, &values[..arguments.len()])
            },
        )
    }

    #[inline(never)]
    fn values(&mut self, arguments: &[Expr]) -> Result<Vec<Value>> {
        arguments.iter().map(|argument| argument.eval(self)).collect()
    }
}

impl Machine<'_> {
    pub(crate) fn call(&mut self, callee: &Value, arguments: &[Value]) -> Result<Value> {
        self.call_with(callee, Args::new(arguments))
    }

    pub(crate) fn call_with(&mut self, callee: &Value, arguments: Args<'_>) -> Result<Value> {
        let Value::Function(function) = callee else { return operations::call_native(self, callee, arguments) };
        match function.code.layout.slots {
            ..=3 => with_scratch::<_, 3>(|slots| self.bind_and_enter(function, arguments, slots)),
            4..=12 => with_scratch::<_, 12>(|slots| self.bind_and_enter(function, arguments, slots)),
            size => self.bind_and_enter(function, arguments, &mut vec![None; size]),
        }
    }

    fn bind_and_enter(
        &mut self,
        function: &Function,
        arguments: Args<'_>,
        slots: &mut [Option<Value>],
    ) -> Result<Value> {
        function.bind(arguments, slots)?;
        let layout = &function.code.layout;
        let own = (!layout.shared.is_empty()).then(|| layout.share(&function.captures, slots));
        self.enter(&function.code, slots, own.as_ref().unwrap_or(&function.captures))
    }

    /// Runs a function's body, with its parameters in `slots`.
    #[inline(always)]
    fn enter(&mut self, code: &Code, slots: &mut [Option<Value>], shared: &[Rc<Variable>]) -> Result<Value> {
        if self.depth >= MAX_CALL_DEPTH || is_stack_full() {
            return Err(error!(RecursionError, "maximum recursion depth exceeded"));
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

impl Entrance {
    pub(crate) fn new(parameters: &Parameters, layout: &Layout) -> Self {
        macro_rules! sizes {
            ($(($arity:literal, $slots:literal))*) => {
                match parameters.exact.filter(|_| layout.shared.is_empty()) {
                    $(Some($arity) if layout.slots <= $slots => Self(|m, f, site| m.call_function::<$arity, $slots>(f, site)),)*
                    _ => Self(|m, f, site| m.call_any(f, site)),
                }
            };
        }
        sizes!((0, 8)(1, 1)(1, 4)(1, 12)(2, 3)(2, 6)(2, 16)(3, 4)(3, 8)(3, 16)(4, 8)(4, 16)(5, 12)(6, 12))
    }
}

impl MethodName {
    pub(crate) fn new(text: &SmolStr) -> Self {
        let method = |index: usize| Receiver::ALL[index].method(text).filter(|method| method.signature().is_some());
        let member = |index: usize| Module::ALL[index].member(text).filter(|member| member.signature().is_some());
        Self { text: text.clone(), methods: std::array::from_fn(method), members: std::array::from_fn(member) }
    }
}
