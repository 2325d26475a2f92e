//! Which type has which methods.

use crate::{
    Declared, DictMethod, FloatMethod, IntMethod, ListMethod, RangeMethod, SetMethod, Signature, StrMethod,
    TupleMethod, ViewMethod,
};

/// Declares `Receiver` and `Method` from lines of the form `Variant Family "name of the type"`.
macro_rules! receivers {
    ($($variant:ident $family:ident $name:literal)*) => {
        /// A type that has methods. `Int` stands for `bool` too, and `View` for a dictionary's keys and items.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Receiver {
            $($variant,)*
        }

        /// A method or an attribute of some type.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Method {
            $($variant($family),)*
        }

        impl Receiver {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            pub fn method(self, name: &str) -> Option<Method> {
                match self {
                    $(Self::$variant => $family::from_name(name).map(Method::$variant),)*
                }
            }

            pub fn methods(self) -> Vec<Method> {
                match self {
                    $(Self::$variant => $family::ALL.iter().copied().map(Method::$variant).collect(),)*
                }
            }
        }

        impl Method {
            pub fn receiver(self) -> Receiver {
                match self {
                    $(Self::$variant(_) => Receiver::$variant,)*
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant(method) => method.name(),)*
                }
            }

            pub fn signature_text(self) -> &'static str {
                match self {
                    $(Self::$variant(method) => method.signature_text(),)*
                }
            }

            pub fn doc(self) -> &'static str {
                match self {
                    $(Self::$variant(method) => method.doc(),)*
                }
            }

            pub fn parameters(self) -> &'static [crate::Parameter] {
                match self {
                    $(Self::$variant(method) => method.parameters(),)*
                }
            }
        }
    };
}

receivers! {
    Int IntMethod "int"
    Float FloatMethod "float"
    Str StrMethod "str"
    List ListMethod "list"
    Tuple TupleMethod "tuple"
    Range RangeMethod "range"
    Dict DictMethod "dict"
    View ViewMethod "dict_keys"
    Set SetMethod "set"
}

impl Method {
    /// `None` for an attribute that is not called, such as a range's `start`.
    pub fn signature(self) -> Option<Signature> {
        Signature::parse(self.signature_text())
    }
}
