//! Calls.

use std::mem::ManuallyDrop;
use std::rc::Rc;

use minipy_builtins::{Builtin, Declared, Member, Method, Module, Receiver};
use smol_str::SmolStr;

use super::{Arguments, Frame};
use crate::code::{Eval, Expr, Flow, Layout};
use crate::error::{Result, error};
use crate::limits::{MAX_CALL_DEPTH, is_stack_full};
use crate::machine::{Args, Machine};
use crate::operations;
use crate::place::overwrite;
use crate::value::{Function, Native, Value, Variable};

/// So many slots fit on the stack. A larger frame is allocated.
const STACK_SLOTS: usize = 12;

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
    pub(crate) fn call(&mut self, callee: &impl Eval, arguments: &[Expr]) -> Result<Value> {
        match callee.eval(self)? {
            Value::Function(function) if function.code.parameters.exact == Some(arguments.len()) => with_slots(
                &function.code.layout,
                #[inline(always)]
                |slots| {
                    for (slot, argument) in slots.iter_mut().zip(arguments) {
                        overwrite(slot, argument.eval(self)?);
                    }
                    self.machine.enter(&function, slots)
                },
            ),
            callee => self.call_value(callee, arguments),
        }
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
        clear(variables);
        variables.iter_mut().zip(waiting).for_each(|(variable, argument)| std::mem::swap(variable, argument));
        Ok(Flow::Again)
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
        self.with_values(arguments, |machine, values| operations::call_builtin(machine, builtin, values))
    }

    /// Call, of an Attribute, without making the bound method.
    #[inline(always)]
    pub(crate) fn call_method(&mut self, object: &Expr, name: &MethodName, arguments: &[Expr]) -> Result<Value> {
        let object = object.eval(self)?;
        let result = if let Some(method) = object.receiver().and_then(|receiver| name.methods[receiver as usize]) {
            self.with_values(arguments, |machine, values| operations::call_method(machine, method, &object, values))
        } else if let Some(Native::Module(module)) = object.as_native()
            && let Some(member) = name.members[*module as usize]
        {
            self.with_values(arguments, |machine, values| operations::call_member(machine, member, values))
        } else {
            self.call_value(operations::attribute(&object, &name.text)?, arguments)
        };
        object.discard();
        result
    }

    /// Call, of `append`, which is by far the commonest method.
    #[inline(always)]
    pub(crate) fn append(&mut self, object: &impl Eval, item: &Expr) -> Result<()> {
        match object.eval(self)? {
            Value::List(list) => list.push(item.eval(self)?),
            other => self.call_value(operations::attribute(&other, "append")?, std::slice::from_ref(item)).map(drop),
        }
    }

    #[inline(never)]
    fn call_value(&mut self, callee: Value, arguments: &[Expr]) -> Result<Value> {
        self.with_values(arguments, |machine, values| machine.call(&callee, values))
    }

    /// Evaluates arguments, and keeps a few of them on the stack.
    #[inline(always)]
    fn with_values(
        &mut self,
        arguments: &[Expr],
        call: impl FnOnce(&mut Machine, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        with_scratch::<_, 4>(
            arguments.len(),
            #[inline(always)]
            |values| {
                for (value, argument) in values.iter_mut().zip(arguments) {
                    std::mem::replace(value, argument.eval(self)?).discard();
                }
                call(self.machine, values)
            },
        )
    }
}

impl Machine<'_> {
    pub(crate) fn call(&mut self, callee: &Value, arguments: &[Value]) -> Result<Value> {
        self.call_with(callee, Args::new(arguments))
    }

    pub(crate) fn call_with(&mut self, callee: &Value, arguments: Args<'_>) -> Result<Value> {
        let Value::Function(function) = callee else { return operations::call_native(self, callee, arguments) };
        with_slots(&function.code.layout, |slots| {
            function.bind(arguments, slots)?;
            self.enter(function, slots)
        })
    }

    /// Runs a function's body, with its parameters in `slots`.
    #[inline(always)]
    fn enter(&mut self, function: &Function, slots: &mut [Option<Value>]) -> Result<Value> {
        if self.depth >= MAX_CALL_DEPTH || is_stack_full() {
            return Err(error!(RecursionError, "maximum recursion depth exceeded"));
        }
        let code = &*function.code;
        let own = (!code.layout.shared.is_empty()).then(|| code.layout.share(function.captures.clone(), slots));
        let mut frame = Frame { slots, shared: own.as_ref().unwrap_or(&function.captures), machine: self };
        frame.machine.depth += 1;
        let result = loop {
            match frame.machine.tick().and_then(|()| frame.block(&code.body)) {
                Ok(Flow::Return(value)) => break Ok(value),
                Ok(Flow::Again) => {}
                Ok(_) => break code.result.eval(&mut frame),
                Err(error) => break Err(error),
            }
        };
        self.depth -= 1;
        result.map_err(|error| error.leaving(&code.name))
    }
}

impl Layout {
    /// A frame's shared variables: those that it captures, then new ones of its own.
    #[inline(never)]
    pub(crate) fn share(&self, mut captures: Vec<Rc<Variable>>, slots: &mut [Option<Value>]) -> Vec<Rc<Variable>> {
        captures.extend(self.shared.iter().map(|slot| Variable::new(slot.and_then(|slot| slots[slot].take()))));
        captures
    }
}

impl MethodName {
    pub(crate) fn new(text: &SmolStr) -> Self {
        let method = |index: usize| Receiver::ALL[index].method(text).filter(|method| method.signature().is_some());
        let member = |index: usize| Module::ALL[index].member(text).filter(|member| member.signature().is_some());
        Self { text: text.clone(), methods: std::array::from_fn(method), members: std::array::from_fn(member) }
    }
}

#[inline(always)]
fn with_slots(layout: &Layout, run: impl FnOnce(&mut [Option<Value>]) -> Result<Value>) -> Result<Value> {
    with_scratch::<_, STACK_SLOTS>(layout.slots, run)
}

/// Lends `size` empty places, which are on the stack if there are at most `N`.
#[inline(always)]
fn with_scratch<T: Default + Clone + Into<Option<Value>>, const N: usize>(
    size: usize,
    run: impl FnOnce(&mut [T]) -> Result<Value>,
) -> Result<Value> {
    // Only the places that were lent need dropping.
    let mut near = ManuallyDrop::new(std::array::from_fn::<T, N, _>(|_| T::default()));
    let mut far;
    let places = if size <= N {
        &mut near[..size]
    } else {
        far = vec![T::default(); size];
        &mut far[..]
    };
    let result = run(places);
    clear(places);
    result
}

#[inline(always)]
fn clear<T: Default + Into<Option<Value>>>(places: &mut [T]) {
    for place in places {
        if let Some(value) = std::mem::take(place).into() {
            value.discard();
        }
    }
}
