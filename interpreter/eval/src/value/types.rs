//! The type of each value.

use minipy_builtins::{Builtin, Declared, Exception, Member, Receiver};

use super::{Native, Part, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    /// One that has a built-in name, such as `int` or `zip`.
    Builtin(Builtin),
    Exception(Exception),
    /// One that only `type(x)` gives, such as `NoneType`.
    Other(&'static str),
}

impl Type {
    pub(crate) fn made_by(builtin: Builtin) -> Option<Self> {
        use Builtin::*;
        let is_data = matches!(builtin, Bool | Int | Float | Str | List | Tuple | Dict | Set | Range | Type);
        (is_data || matches!(builtin, Enumerate | Filter | Map | Reversed | Zip)).then_some(Self::Builtin(builtin))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Builtin(builtin) => builtin.name(),
            Self::Exception(kind) => kind.name(),
            Self::Other(name) => name,
        }
    }

    /// Whether it is this type or derives from it.
    pub(crate) fn is_a(self, ancestor: Self) -> bool {
        match (self, ancestor) {
            (Self::Builtin(Builtin::Bool), Self::Builtin(Builtin::Int)) => true,
            (Self::Exception(kind), Self::Exception(ancestor)) => kind.is_a(ancestor),
            _ => self == ancestor,
        }
    }

    /// Whose methods its values have.
    pub(crate) fn receiver(self) -> Option<Receiver> {
        match self {
            Self::Builtin(Builtin::Bool) => Some(Receiver::Int),
            Self::Other("dict_items") => Some(Receiver::View),
            _ => Receiver::ALL.iter().copied().find(|receiver| receiver.name() == self.name()),
        }
    }
}

impl Value {
    pub(crate) fn type_of(&self) -> Type {
        match self {
            Self::None => Type::Other("NoneType"),
            Self::False | Self::True => Type::Builtin(Builtin::Bool),
            Self::Int(_) | Self::Big(_) => Type::Builtin(Builtin::Int),
            Self::Float(_) => Type::Builtin(Builtin::Float),
            Self::Str(_) => Type::Builtin(Builtin::Str),
            Self::Range(_) => Type::Builtin(Builtin::Range),
            Self::List(_) => Type::Builtin(Builtin::List),
            Self::Tuple(_) => Type::Builtin(Builtin::Tuple),
            Self::Dict(_) => Type::Builtin(Builtin::Dict),
            Self::Set(_) => Type::Builtin(Builtin::Set),
            Self::View(view) => Type::Other(["dict_keys", "dict_values", "dict_items"][view.part as usize]),
            Self::Iterator(iterator) => {
                Builtin::from_name(iterator.type_name).map_or(Type::Other(iterator.type_name), Type::Builtin)
            }
            Self::Exception(exception) => Type::Exception(exception.kind),
            Self::Slice(_) => Type::Other("slice"),
            Self::Function(_) => Type::Other("function"),
            Self::Native(native) => match **native {
                Native::Type(_) => Type::Builtin(Builtin::Type),
                Native::Module(_) => Type::Other("module"),
                Native::Member(Member::Turtle(_)) => Type::Other("function"),
                Native::Function(_) | Native::Member(_) | Native::Bound(..) => {
                    Type::Other("builtin_function_or_method")
                }
                Native::Unbound(_) => Type::Other("method_descriptor"),
                Native::Generic(..) => Type::Other("types.GenericAlias"),
                Native::Union(_) => Type::Other("types.UnionType"),
                Native::Ellipsis => Type::Other("ellipsis"),
            },
        }
    }

    pub(crate) fn type_name(&self) -> &'static str {
        self.type_of().name()
    }

    /// Whose methods it has.
    #[inline]
    pub(crate) fn receiver(&self) -> Option<Receiver> {
        match self {
            Self::False | Self::True | Self::Int(_) | Self::Big(_) => Some(Receiver::Int),
            Self::Float(_) => Some(Receiver::Float),
            Self::Str(_) => Some(Receiver::Str),
            Self::Range(_) => Some(Receiver::Range),
            Self::List(_) => Some(Receiver::List),
            Self::Tuple(_) => Some(Receiver::Tuple),
            Self::Dict(_) => Some(Receiver::Dict),
            Self::Set(_) => Some(Receiver::Set),
            Self::View(view) if view.part != Part::Values => Some(Receiver::View),
            _ => None,
        }
    }
}
