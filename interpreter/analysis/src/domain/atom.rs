//! The types that are not unions.

use std::mem::discriminant;
use std::sync::Arc;

use minipy_builtins::{Builtin, Exception, Member, Method, Module, Receiver};
use minipy_scope::ScopeId;

use super::{Address, Int, Join, Range, Sequence, Text, Type};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    /// Any value at all. A test may have shown that it is not empty.
    Unknown {
        is_filled: bool,
    },
    /// No value: only a variable can hold this.
    Unset,
    None,
    Bool(Option<bool>),
    Int(Int),
    /// The bits of the number, if it is known.
    Float(Option<u64>),
    Str(Text),
    Tuple(Arc<Sequence>),
    Range(Arc<Range>),
    /// Something that can change, so that what it holds is in the memory.
    Object(Kind, Address),
    View(View, Address),
    /// With the cell of its defaults and captured variables.
    Function(FunctionId, Address),
    Builtin(Builtin),
    /// With its receiver, which is `Never` in `str.lower`.
    Method(Method, Arc<Type>),
    Module(Module),
    Member(Member),
    ExceptionClass(Exception),
    Exception,
    /// A type that has no name, such as that of None, or `list[0]`.
    OtherClass,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    List,
    Set,
    Dict,
    Iterator,
    Variable,
    Closure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum View {
    Keys,
    Values,
    Items,
}

/// A top-level item, for as long as it is not edited. The number means nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub(crate) u32);

/// A `def` or a `lambda`. Without a scope, the top-level code of the item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FunctionId {
    pub(crate) item: ItemId,
    pub(crate) scope: Option<ScopeId>,
}

impl Atom {
    pub(crate) const UNKNOWN: Self = Self::Unknown { is_filled: false };
    pub(crate) const STR: Self = Self::Str(Text::OfLength(Int::NATURAL));

    /// The one atom that stands for both, if they are of one sort.
    pub(crate) fn join(&self, other: &Self) -> Option<Self> {
        Some(match (self, other) {
            _ if discriminant(self) != discriminant(other) => return None,
            _ if self == other => self.clone(),
            (Self::Unknown { .. }, _) => Self::UNKNOWN,
            (Self::Bool(_), _) => Self::Bool(None),
            (Self::Float(_), _) => Self::Float(None),
            (Self::Int(left), Self::Int(right)) => Self::Int(left.join(*right)),
            (Self::Str(left), Self::Str(right)) => Self::Str(Text::OfLength(left.length().join(right.length()))),
            (Self::Tuple(left), Self::Tuple(right)) => Self::Tuple(Arc::new(left.join(right))),
            (Self::Range(left), Self::Range(right)) => Self::Range(Arc::new(left.join(right))),
            (Self::Method(method, left), Self::Method(same, right))
                if method == same && left.is_never() == right.is_never() =>
            {
                Self::Method(*method, Arc::new(left.join(right)))
            }
            _ => return None,
        })
    }

    /// Forgets the value of a number or a string. Booleans are kept: they often choose between types.
    pub(crate) fn roughly(&self) -> Self {
        match self {
            Self::Int(_) => Self::Int(Int::Any),
            Self::Float(_) => Self::Float(None),
            Self::Str(text) => Self::Str(Text::OfLength(text.length().roughly())),
            Self::Range(range) => Self::Range(Arc::new(Range { length: range.length.roughly(), ..Range::ANY })),
            _ => self.clone(),
        }
    }

    pub(crate) fn address(&self) -> Option<Address> {
        match self {
            Self::Object(_, address) | Self::View(_, address) | Self::Function(_, address) => Some(*address),
            _ => None,
        }
    }

    /// A boolean counts as an integer.
    pub(crate) fn as_int(&self) -> Option<Int> {
        match self {
            Self::Int(int) => Some(*int),
            Self::Bool(known) => Some(known.map_or(Int::NATURAL, |truth| Int::Exactly(truth.into()))),
            _ => None,
        }
    }

    /// The value of a number, if it is known and a float can hold it.
    pub(crate) fn as_float(&self) -> Option<f64> {
        match self {
            Self::Float(bits) => bits.map(f64::from_bits),
            _ => self.as_int()?.exact().filter(|value| value.unsigned_abs() < 1 << 53).map(|value| value as f64),
        }
    }

    pub(crate) fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown { .. })
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Self::Bool(_) | Self::Int(_) | Self::Float(_))
    }

    pub(crate) fn is_callable(&self) -> bool {
        matches!(self, Self::Function(..) | Self::Builtin(_) | Self::Method(..) | Self::Member(_)) || self.is_class()
    }

    pub(crate) fn is_class(&self) -> bool {
        use Builtin::*;
        matches!(
            self,
            Self::ExceptionClass(_)
                | Self::OtherClass
                | Self::Builtin(Bool | Int | Float | Str | List | Tuple | Dict | Set | Range | Type)
                | Self::Builtin(Enumerate | Filter | Map | Reversed | Zip)
        )
    }

    pub(crate) fn is_sequence(&self) -> bool {
        matches!(self, Self::Str(_) | Self::Tuple(_) | Self::Range(_) | Self::Object(Kind::List, _))
    }

    pub(crate) fn is_sized(&self) -> bool {
        self.is_sequence() || matches!(self, Self::Object(Kind::Set | Kind::Dict, _) | Self::View(..))
    }

    pub(crate) fn is_iterable(&self) -> bool {
        self.is_sized() || matches!(self, Self::Object(Kind::Iterator, _))
    }

    /// What `type` gives, if the program has a name for it.
    pub(crate) fn class(&self) -> Option<Builtin> {
        Some(match self {
            Self::Bool(_) => Builtin::Bool,
            Self::Int(_) => Builtin::Int,
            Self::Float(_) => Builtin::Float,
            Self::Str(_) => Builtin::Str,
            Self::Tuple(_) => Builtin::Tuple,
            Self::Range(_) => Builtin::Range,
            Self::Object(Kind::List, _) => Builtin::List,
            Self::Object(Kind::Set, _) => Builtin::Set,
            Self::Object(Kind::Dict, _) => Builtin::Dict,
            _ => return None,
        })
    }

    /// Any value of this class.
    pub(crate) fn instance_of(class: Builtin) -> Option<Self> {
        Some(match class {
            Builtin::Bool => Self::Bool(None),
            Builtin::Int => Self::Int(Int::Any),
            Builtin::Float => Self::Float(None),
            Builtin::Str => Self::STR,
            Builtin::Tuple => Self::Tuple(Arc::new(Sequence::UNKNOWN)),
            Builtin::Range => Self::Range(Arc::new(Range::ANY)),
            Builtin::List => Self::Object(Kind::List, Address::UNKNOWN),
            Builtin::Set => Self::Object(Kind::Set, Address::UNKNOWN),
            Builtin::Dict => Self::Object(Kind::Dict, Address::UNKNOWN),
            _ => return None,
        })
    }

    pub(crate) fn receiver(&self) -> Option<Receiver> {
        Some(match self {
            Self::Bool(_) | Self::Int(_) => Receiver::Int,
            Self::Float(_) => Receiver::Float,
            Self::Str(_) => Receiver::Str,
            Self::Tuple(_) => Receiver::Tuple,
            Self::Range(_) => Receiver::Range,
            Self::Object(Kind::List, _) => Receiver::List,
            Self::Object(Kind::Set, _) => Receiver::Set,
            Self::Object(Kind::Dict, _) => Receiver::Dict,
            Self::View(View::Keys | View::Items, _) => Receiver::View,
            _ => return None,
        })
    }

    /// In a learner's words.
    pub(crate) fn description(&self) -> &'static str {
        match self {
            Self::Unknown { .. } | Self::Unset | Self::Object(Kind::Variable | Kind::Closure, _) => "another value",
            Self::None => "None",
            Self::Bool(_) => "a boolean",
            Self::Int(_) => "an integer",
            Self::Float(_) => "a float",
            Self::Str(_) => "a string",
            Self::Tuple(_) => "a tuple",
            Self::Range(_) => "a range",
            Self::Object(Kind::List, _) => "a list",
            Self::Object(Kind::Set, _) => "a set",
            Self::Object(Kind::Dict, _) => "a dictionary",
            Self::Object(Kind::Iterator, _) => "an iterator",
            Self::View(..) => "a view of a dictionary",
            Self::Method(..) => "a method",
            Self::Module(_) => "a module",
            Self::Exception => "an exception",

            _ if self.is_class() => "a type",
            _ => "a function",
        }
    }
}
