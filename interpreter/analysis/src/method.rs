//! The methods of all types as one family.

use minipy_builtins::{
    Declared, DictMethod, FloatMethod, IntMethod, ListMethod, Module, RangeMethod, SetMethod, Signature, StrMethod,
    TupleMethod,
};

/// A kind of value that has something to offer after a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Receiver {
    /// Booleans too.
    Int,
    Float,
    Str,
    List,
    Tuple,
    Dict,
    Set,
    Range,
    /// Has `args`.
    Exception,
    Module(Module),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Method {
    Int(IntMethod),
    Float(FloatMethod),
    Str(StrMethod),
    List(ListMethod),
    Tuple(TupleMethod),
    Dict(DictMethod),
    Set(SetMethod),
    Range(RangeMethod),
}

impl Receiver {
    /// Those that have methods.
    pub const WITH_METHODS: [Self; 8] =
        [Self::Str, Self::List, Self::Dict, Self::Set, Self::Tuple, Self::Int, Self::Float, Self::Range];

    pub fn method(self, name: &str) -> Option<Method> {
        match self {
            Self::Int => IntMethod::from_name(name).map(Method::Int),
            Self::Float => FloatMethod::from_name(name).map(Method::Float),
            Self::Str => StrMethod::from_name(name).map(Method::Str),
            Self::List => ListMethod::from_name(name).map(Method::List),
            Self::Tuple => TupleMethod::from_name(name).map(Method::Tuple),
            Self::Dict => DictMethod::from_name(name).map(Method::Dict),
            Self::Set => SetMethod::from_name(name).map(Method::Set),
            Self::Range => RangeMethod::from_name(name).map(Method::Range),
            Self::Exception | Self::Module(_) => None,
        }
    }

    pub fn methods(self) -> Vec<Method> {
        fn all<Family: Declared>(wrap: fn(Family) -> Method) -> Vec<Method> {
            Family::ALL.iter().copied().map(wrap).collect()
        }
        match self {
            Self::Int => all(Method::Int),
            Self::Float => all(Method::Float),
            Self::Str => all(Method::Str),
            Self::List => all(Method::List),
            Self::Tuple => all(Method::Tuple),
            Self::Dict => all(Method::Dict),
            Self::Set => all(Method::Set),
            Self::Range => all(Method::Range),
            Self::Exception | Self::Module(_) => Vec::new(),
        }
    }

    /// As in Python: `str`, `list`, `math`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Str => "str",
            Self::List => "list",
            Self::Tuple => "tuple",
            Self::Dict => "dict",
            Self::Set => "set",
            Self::Range => "range",
            Self::Exception => "Exception",
            Self::Module(module) => module.name(),
        }
    }
}

impl Method {
    pub fn receiver(self) -> Receiver {
        self.declaration().0
    }

    pub fn name(self) -> &'static str {
        self.declaration().1
    }

    pub fn signature_text(self) -> &'static str {
        self.declaration().2
    }

    pub fn doc(self) -> &'static str {
        self.declaration().3
    }

    /// `None` for an attribute that is not called, such as a range's `start`.
    pub fn signature(self) -> Option<Signature> {
        match self {
            Self::Int(method) => method.signature(),
            Self::Float(method) => method.signature(),
            Self::Str(method) => method.signature(),
            Self::List(method) => method.signature(),
            Self::Tuple(method) => method.signature(),
            Self::Dict(method) => method.signature(),
            Self::Set(method) => method.signature(),
            Self::Range(method) => method.signature(),
        }
    }

    fn declaration(self) -> (Receiver, &'static str, &'static str, &'static str) {
        fn of(receiver: Receiver, method: impl Declared) -> (Receiver, &'static str, &'static str, &'static str) {
            (receiver, method.name(), method.signature_text(), method.doc())
        }
        match self {
            Self::Int(method) => of(Receiver::Int, method),
            Self::Float(method) => of(Receiver::Float, method),
            Self::Str(method) => of(Receiver::Str, method),
            Self::List(method) => of(Receiver::List, method),
            Self::Tuple(method) => of(Receiver::Tuple, method),
            Self::Dict(method) => of(Receiver::Dict, method),
            Self::Set(method) => of(Receiver::Set, method),
            Self::Range(method) => of(Receiver::Range, method),
        }
    }
}
