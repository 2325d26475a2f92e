//! `type` and `isinstance`.

use crate::error::{Error, Result, error};
use crate::library::call::{Call, described};
use crate::limits::deeper;
use crate::value::{Native, Type, Value};

pub(super) fn type_of(call: &Call) -> Result<Value> {
    match call.arguments.positional {
        [value] => call.all().map(|_| value.type_of().into()),
        given @ [_, _, _] => {
            let mut wanted = (1..).zip(["str", "tuple", "dict"]).zip(given);
            Err(match wanted.find(|((_, kind), value)| value.type_name() != *kind) {
                Some(((place, kind), value)) => {
                    error!(TypeError, "type.__new__() argument {place} must be {kind}, not {}", described(value))
                }
                None => Error::unsupported("classes are not supported yet"),
            })
        }
        _ => Err(error!(TypeError, "type() takes 1 or 3 arguments")),
    }
}

pub(super) fn isinstance(call: &Call) -> Result<Value> {
    let ([value, wanted], []) = call.unpack()?;
    is_among(value.type_of(), wanted, 0).map(Value::from)
}

fn is_among(kind: Type, wanted: &Value, depth: usize) -> Result<bool> {
    let choices: &[Value] = match (wanted, wanted.as_native()) {
        (_, Some(Native::Type(wanted))) => return Ok(kind.is_a(*wanted)),
        (_, Some(Native::Generic(..))) => {
            return Err(error!(TypeError, "isinstance() argument 2 cannot be a parameterized generic"));
        }
        (_, Some(Native::Union(choices))) => choices,
        (Value::Tuple(choices), _) => choices,
        _ => return Err(error!(TypeError, "isinstance() arg 2 must be a type, a tuple of types, or a union")),
    };
    let depth = deeper(depth, " in __instancecheck__")?;
    for choice in choices {
        let found = match (wanted, choice) {
            (Value::Native(_), Value::None) => kind == Value::None.type_of(),
            _ => is_among(kind, choice, depth)?,
        };
        if found {
            return Ok(true);
        }
    }
    Ok(false)
}
