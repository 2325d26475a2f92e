//! Taking the arguments of a built-in.
//!
//! CPython has several ways to do it, and each words its errors differently. A built-in picks the method of [`Call`]
//! that matches. Keywords come from its declaration.

mod keywords;
mod positional;

use minipy_builtins::{Builtin, Declared, Member, Method, Parameter};

use crate::error::{Result, error};
use crate::machine::Args;
use crate::value::Value;

pub(super) struct Call<'a> {
    callee: Callee<'a>,
    pub(super) arguments: Args<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Callee<'a> {
    Builtin(Builtin),
    Method(Method, &'a Value),
    Member(Member),
}

/// The required arguments, then the optional ones.
pub(super) type Taken<'a, const REQUIRED: usize, const OPTIONAL: usize> =
    ([&'a Value; REQUIRED], [Option<&'a Value>; OPTIONAL]);

impl<'a> Call<'a> {
    #[inline(always)]
    pub(super) fn new(callee: Callee<'a>, arguments: Args<'a>) -> Self {
        Self { callee, arguments }
    }

    pub(super) fn name(&self) -> &'static str {
        match self.callee {
            Callee::Builtin(builtin) => builtin.name(),
            Callee::Method(method, _) => method.name(),
            Callee::Member(member) => member.name(),
        }
    }

    /// An argument that must be a string. `which` is such as `argument 2`.
    #[inline]
    pub(super) fn text(&self, which: &str, argument: &'a Value) -> Result<&'a str> {
        argument
            .as_str()
            .ok_or_else(|| error!(TypeError, "{}() {which} must be str, not {}", self.name(), described(argument)))
    }

    /// The name, after that of its type or module.
    fn full_name(&self) -> String {
        let owner = match self.callee {
            Callee::Method(Method::View(_), view) => view.type_name(),
            Callee::Method(method, _) => method.receiver().name(),
            Callee::Member(Member::Math(_)) => "math",
            Callee::Member(Member::Random(_)) => "Random",
            Callee::Builtin(_) | Callee::Member(Member::Turtle(_)) => return self.name().to_owned(),
        };
        format!("{owner}.{}", self.name())
    }

    fn parameters(&self) -> &'static [Parameter] {
        match self.callee {
            Callee::Builtin(builtin) => builtin.parameters(),
            Callee::Method(method, _) => method.parameters(),
            Callee::Member(member) => member.parameters(),
        }
    }
}

/// An optional argument for which None means the same as leaving it out.
#[inline]
pub(super) fn unless_none(argument: Option<&Value>) -> Option<&Value> {
    argument.filter(|argument| !matches!(argument, Value::None))
}

pub(super) fn described(argument: &Value) -> &'static str {
    if matches!(argument, Value::None) { "None" } else { argument.type_name() }
}

fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}
