//! `object.name`

use minipy_builtins::{Declared, DictMethod, Member, Method, Module, RangeMethod, is_unsupported_attribute};
use minipy_source::closest;

use crate::error::{Error, Result, error};
use crate::library;
use crate::value::{Native, Type, Value};

pub(crate) fn attribute(object: &Value, name: &str) -> Result<Value> {
    let found = match (object, object.receiver().and_then(|receiver| receiver.method(name))) {
        (Value::Range(range), Some(Method::Range(RangeMethod::Start))) => Some(range.start.clone().into()),
        (Value::Range(range), Some(Method::Range(RangeMethod::Stop))) => Some(range.stop.clone().into()),
        (Value::Range(range), Some(Method::Range(RangeMethod::Step))) => Some(range.step.clone().into()),
        (_, Some(method)) => Some(Native::Bound(method, object.clone()).into()),
        (Value::Exception(exception), _) if name == "args" => Some(Value::Tuple(exception.arguments.clone())),
        (Value::Function(function), _) if name == "__name__" => Some(Value::Str(function.code.name.clone())),
        (Value::Iterator(iterator), _) if (iterator.type_name, name) == ("generator", "__name__") => {
            Some("<genexpr>".into())
        }
        (Value::Native(native), _) => of_native(native, name),
        _ => None,
    };
    found.ok_or_else(|| missing(object, name))
}

fn of_native(native: &Native, name: &str) -> Option<Value> {
    match (native, name) {
        (Native::Function(builtin), "__name__") => Some(builtin.name().into()),
        (Native::Type(kind) | Native::Generic(kind, _), "__name__") => Some(kind.name().into()),
        (Native::Module(module), "__name__") => Some(module.name().into()),
        (Native::Member(member), "__name__") => Some(member.name().into()),
        (Native::Unbound(method) | Native::Bound(method, _), "__name__") => Some(method.name().into()),
        (Native::Module(module), _) => module.member(name).map(Value::from),
        (Native::Type(kind), _) => Some(Value::from(match kind.receiver()?.method(name)? {
            method @ Method::Dict(DictMethod::Fromkeys) => Native::Bound(method, Value::None),
            method => Native::Unbound(method),
        })),
        _ => None,
    }
}

#[cold]
fn missing(object: &Value, name: &str) -> Error {
    let kind = object.as_type().unwrap_or(object.type_of());
    let (owner, known) = match object.as_native() {
        Some(Native::Module(module)) => return missing_member(*module, name),
        Some(Native::Type(_)) => (format!("type object '{}'", kind.name()), kind.receiver()),
        _ => (format!("'{}' object", kind.name()), object.receiver()),
    };
    if is_unsupported_attribute(kind.name(), name) {
        return Error::unsupported(format!("`{}.{name}` is not supported yet", kind.name()));
    }
    let known = known.into_iter().flat_map(|receiver| receiver.methods()).map(Method::name);
    error!(AttributeError, "{owner} has no attribute '{name}'").with_help(suggestion(name, known))
}

fn missing_member(module: Module, name: &str) -> Error {
    if module.lacks(name) {
        return Error::unsupported(format!("`{}.{name}` is not supported yet", module.name()));
    }
    let help = suggestion(name, module.members().into_iter().map(Member::name));
    error!(AttributeError, "module '{}' has no attribute '{name}'", module.name()).with_help(help)
}

fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    closest(name, known).map(|meant| format!("did you mean `{meant}`?"))
}

/// Why `object.name` can be neither given a value nor deleted.
pub(crate) fn refuse_change(object: &Value, name: &str) -> Error {
    let (kind, method) = (object.type_name(), object.receiver().and_then(|receiver| receiver.method(name)));
    match (object.type_of(), object.as_type(), method) {
        (_, Some(kind), _) => error!(TypeError, "cannot set '{name}' attribute of immutable type '{}'", kind.name()),
        (Type::Exception(_) | Type::Other("function" | "module"), ..) => {
            Error::unsupported("changing an attribute is not supported yet")
        }
        (.., Some(method)) if method.signature().is_none() => error!(AttributeError, "readonly attribute"),
        (.., Some(_)) => error!(AttributeError, "'{kind}' object attribute '{name}' is read-only"),
        (.., None) => error!(AttributeError, "'{kind}' object has no attribute '{name}'"),
    }
}

impl From<Member> for Value {
    fn from(member: Member) -> Self {
        library::constant(member).unwrap_or_else(|| Native::Member(member).into())
    }
}
