//! Calls of built-ins and methods.

use minipy_builtins::{Builtin, Declared, Member, Method, Module, Receiver};
use smol_str::SmolStr;

use super::Frame;
use super::scratch::{fill, with_scratch};
use crate::code::Expr;
use crate::error::Result;
use crate::operand::{Eval, Loan};
use crate::operations;
use crate::value::{Native, Value};

/// So many arguments of a built-in fit on the stack.
const FEW_ARGUMENTS: usize = 3;

/// The name in `object.name(…)`, with what it means for each type and each module.
pub(crate) struct MethodName {
    text: SmolStr,
    methods: [Option<Method>; Receiver::ALL.len()],
    members: [Option<Member>; Module::ALL.len()],
}

impl Frame<'_, '_> {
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
    pub(super) fn call_value(&mut self, callee: Value, arguments: &[Expr]) -> Result<Value> {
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

impl MethodName {
    pub(crate) fn new(text: &SmolStr) -> Self {
        let method = |index: usize| Receiver::ALL[index].method(text).filter(|method| method.signature().is_some());
        let member = |index: usize| Module::ALL[index].member(text).filter(|member| member.signature().is_some());
        Self { text: text.clone(), methods: std::array::from_fn(method), members: std::array::from_fn(member) }
    }
}
