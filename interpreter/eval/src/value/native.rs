//! The values that the interpreter itself provides.

use std::rc::Rc;

use minipy_builtins::{Builtin, Member, Method, Module, Predefined};

use super::{Type, Value};

pub(crate) enum Native {
    /// A built-in that is not a type.
    Function(Builtin),
    Type(Type),
    Module(Module),
    /// A function of a module.
    Member(Member),
    /// A method taken from its type, such as `str.lower`.
    Unbound(Method),
    /// A method taken from a value, such as `items.append`.
    Bound(Method, Value),
    /// `list[int]`, with its text.
    Generic(Type, String),
    /// `int | None`: types, generics and None.
    Union(Vec<Value>),
    Ellipsis,
}

impl Value {
    pub(crate) fn as_native(&self) -> Option<&Native> {
        if let Self::Native(native) = self { Some(native) } else { None }
    }

    pub(crate) fn as_type(&self) -> Option<Type> {
        if let Native::Type(kind) = self.as_native()? { Some(*kind) } else { None }
    }
}

impl From<Native> for Value {
    fn from(native: Native) -> Self {
        Self::Native(Rc::new(native))
    }
}

impl From<Type> for Value {
    fn from(kind: Type) -> Self {
        Native::Type(kind).into()
    }
}

impl From<Predefined> for Value {
    fn from(predefined: Predefined) -> Self {
        match predefined {
            Predefined::Builtin(builtin) => {
                Type::made_by(builtin).map_or(Native::Function(builtin), Native::Type).into()
            }
            Predefined::Exception(kind) => Type::Exception(kind).into(),
            Predefined::ModuleName => "__main__".into(),
        }
    }
}
