//! The built-in functions, the methods and the modules.

mod number;
mod text;

pub(crate) use number::write_float;
pub(crate) use text::quote::{write_ascii, write_quoted};

use minipy_builtins::{Builtin, Member, Method};

use crate::error::{Error, Result};
use crate::machine::{Args, Machine};
use crate::value::Value;

#[derive(Default)]
pub(crate) struct State {}

impl State {
    pub(crate) fn drawing(&self) -> Option<String> {
        None
    }
}

fn missing<T>() -> Result<T> {
    Err(Error::unsupported("this built-in is not supported yet"))
}

pub(crate) fn call_builtin(_: &mut Machine, _: Builtin, _: Args) -> Result<Value> {
    missing()
}

pub(crate) fn call_method(_: &mut Machine, _: Method, _: &Value, _: Args) -> Result<Value> {
    missing()
}

pub(crate) fn call_member(_: &mut Machine, _: Member, _: Args) -> Result<Value> {
    missing()
}

pub(crate) fn constant(_: Member) -> Option<Value> {
    None
}

pub(crate) fn format_value(_: &mut String, _: &Value, _: &str) -> Result<()> {
    missing()
}

pub(crate) fn percent(_: &str, _: &Value) -> Result<Value> {
    missing()
}
