//! Calling what the interpreter provides. The commonest cases are answered here, and the library has all the rest.

use minipy_builtins::{Builtin, Declared, DictMethod, ListMethod, MathMember, Member, Method, SetMethod, StrMethod};

use crate::error::{Error, Result, error};
use crate::library;
use crate::machine::{Args, Machine};
use crate::value::{ExceptionValue, Native, Type, Value};

#[inline(always)]
pub(crate) fn call_builtin(machine: &mut Machine, builtin: Builtin, arguments: &[Value]) -> Result<Value> {
    use Value::Int;
    match (builtin, arguments) {
        (Builtin::Min, &[Int(a), Int(b)]) => Ok(Int(a.min(b))),
        (Builtin::Min, &[Int(a), Int(b), Int(c)]) => Ok(Int(a.min(b).min(c))),
        (Builtin::Max, &[Int(a), Int(b)]) => Ok(Int(a.max(b))),
        (Builtin::Max, &[Int(a), Int(b), Int(c)]) => Ok(Int(a.max(b).max(c))),
        (Builtin::Abs, &[Int(n)]) if n != i64::MIN => Ok(Int(n.abs())),
        (Builtin::Abs, [Value::Float(x)]) => Ok(x.get().abs().into()),
        (Builtin::Ord, [Value::Str(text)]) if let [code] = *text.as_bytes() => Ok(Int(code.into())),
        (Builtin::Chr, &[Int(code @ 0..256)]) => Ok(char::from(code as u8).into()),
        (Builtin::Str, &[Int(n)]) => Ok(itoa::Buffer::new().format(n).into()),
        (Builtin::Int, [Value::Float(x)]) => Value::truncated(x.get()),
        (Builtin::Int, [Value::Str(text)]) if let Ok(n) = text.parse() => Ok(Int(n)),
        _ => library::call_builtin(machine, builtin, Args::new(arguments)),
    }
}

#[inline(always)]
pub(crate) fn call_method(machine: &mut Machine, method: Method, object: &Value, arguments: &[Value]) -> Result<Value> {
    match (method, object, arguments) {
        (Method::List(ListMethod::Pop), Value::List(list), []) if let Some(last) = list.pop() => Ok(last),
        (Method::Dict(DictMethod::Get), Value::Dict(dict), [key, default]) => {
            Ok(dict.get(key)?.unwrap_or_else(|| default.clone()))
        }
        (Method::Set(SetMethod::Add), Value::Set(set), [item]) => set.add(item.clone()).map(|()| Value::None),
        (Method::Str(method), Value::Str(text), []) if let Some(c) = text.only_char() => match method {
            StrMethod::Lower => Ok(c.to_ascii_lowercase().into()),
            StrMethod::Upper => Ok(c.to_ascii_uppercase().into()),
            _ if let Some(passes) = ascii_test(method) => Ok(passes(&(c as u8)).into()),
            _ => library::call_method(machine, Method::Str(method), object, Args::new(arguments)),
        },
        _ => library::call_method(machine, method, object, Args::new(arguments)),
    }
}

/// What a method such as `isalpha` says of one ASCII character.
pub(crate) fn ascii_test(method: StrMethod) -> Option<fn(&u8) -> bool> {
    match method {
        StrMethod::Isalnum => Some(u8::is_ascii_alphanumeric),
        StrMethod::Isalpha => Some(u8::is_ascii_alphabetic),
        StrMethod::Isdigit => Some(u8::is_ascii_digit),
        StrMethod::Islower => Some(u8::is_ascii_lowercase),
        StrMethod::Isupper => Some(u8::is_ascii_uppercase),
        _ => None,
    }
}

#[inline(never)]
pub(crate) fn call_member(machine: &mut Machine, member: Member, arguments: &[Value]) -> Result<Value> {
    match (member, arguments) {
        (Member::Math(MathMember::Sqrt), [Value::Float(x)]) if x.get() >= 0.0 => Ok(x.get().sqrt().into()),
        _ => library::call_member(machine, member, Args::new(arguments)),
    }
}

/// Calls any value but a function of the program.
pub(crate) fn call_native(machine: &mut Machine, callee: &Value, arguments: Args<'_>) -> Result<Value> {
    match callee.as_native() {
        Some(Native::Function(builtin)) => library::call_builtin(machine, *builtin, arguments),
        Some(Native::Type(kind) | Native::Generic(kind, _)) => construct(machine, *kind, arguments),
        Some(Native::Member(member)) => library::call_member(machine, *member, arguments),
        Some(Native::Bound(method, object)) => library::call_method(machine, *method, object, arguments),
        Some(Native::Unbound(method)) if method.signature_text().starts_with('(') => {
            call_unbound(machine, *method, arguments)
        }
        _ => Err(error!(TypeError, "'{}' object is not callable", callee.type_name())),
    }
}

fn construct(machine: &mut Machine, kind: Type, arguments: Args<'_>) -> Result<Value> {
    match kind {
        Type::Builtin(builtin) => library::call_builtin(machine, builtin, arguments),
        Type::Exception(kind) if arguments.keywords.is_empty() => {
            Ok(Value::Exception(ExceptionValue::new(kind, arguments.positional.to_vec())))
        }
        Type::Exception(kind) => Err(error!(TypeError, "{}() takes no keyword arguments", kind.name())),
        Type::Other("NoneType") if arguments.positional.len() + arguments.keywords.len() == 0 => Ok(Value::None),
        Type::Other("NoneType") => Err(error!(TypeError, "NoneType takes no arguments")),
        Type::Other(name @ ("function" | "slice" | "module" | "ellipsis" | "types.GenericAlias")) => {
            Err(Error::unsupported(format!("calling the type `{name}` is not supported yet")))
        }
        Type::Other(name) => Err(error!(TypeError, "cannot create '{name}' instances")),
    }
}

fn call_unbound(machine: &mut Machine, method: Method, arguments: Args<'_>) -> Result<Value> {
    let (owner, name) = (method.receiver().name(), method.name());
    match arguments.positional {
        [object, positional @ ..] if object.receiver() == Some(method.receiver()) => {
            library::call_method(machine, method, object, Args { positional, ..arguments })
        }
        [object, ..] => {
            let kind = object.type_name();
            Err(error!(TypeError, "descriptor '{name}' for '{owner}' objects doesn't apply to a '{kind}' object"))
        }
        [] => Err(error!(TypeError, "unbound method {owner}.{name}() needs an argument")),
    }
}
