//! The built-in functions, the methods and the modules.

mod call;
mod coerce;
mod format;
mod functions;
mod math;
mod merge_sort;
mod methods;
mod number;
mod random;
mod sort;
mod text;
mod turtle;

use minipy_builtins::{Builtin, Member, Method};

use self::call::{Call, Callee};
pub(crate) use self::format::{converted, format_value, percent};
pub(crate) use self::number::write_float;
pub(crate) use self::text::quote::write_quoted;
pub(crate) use self::turtle::vector;
use crate::error::Result;
use crate::machine::{Args, Machine};
use crate::value::Value;

/// What the library remembers. Each part is made when it is first used.
#[derive(Default)]
pub(crate) struct State {
    twister: Option<Box<random::Twister>>,
    screen: Option<Box<turtle::Screen>>,
    /// How many NaNs `float` has made.
    nans: u32,
    /// Empty, but with room for `print`'s next line.
    line: String,
}

impl State {
    /// The SVG picture, if the program has used the turtle.
    pub(crate) fn drawing(&self) -> Option<String> {
        self.screen.as_ref().map(|screen| screen.svg())
    }
}

#[inline(never)]
pub(crate) fn call_builtin(machine: &mut Machine, builtin: Builtin, arguments: Args) -> Result<Value> {
    functions::call(machine, builtin, &Call::new(Callee::Builtin(builtin), arguments))
}

#[inline(never)]
pub(crate) fn call_method(machine: &mut Machine, method: Method, receiver: &Value, arguments: Args) -> Result<Value> {
    methods::call(machine, method, receiver, &Call::new(Callee::Method(method, receiver), arguments))
}

#[inline(never)]
pub(crate) fn call_member(machine: &mut Machine, member: Member, arguments: Args) -> Result<Value> {
    let call = &Call::new(Callee::Member(member), arguments);
    match member {
        Member::Math(member) => math::call(machine, member, call),
        Member::Random(member) => random::call(machine, member, call),
        Member::Turtle(member) => turtle::call(machine, member, call),
    }
}

/// The value of a member that is not a function.
pub(crate) fn constant(member: Member) -> Option<Value> {
    if let Member::Math(member) = member { math::constant(member).map(Value::from) } else { None }
}
