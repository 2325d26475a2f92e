use crate::{Parameter, Signature};

/// A family of built-ins, such as the methods of `list`.
pub trait Declared: Copy + 'static {
    const ALL: &'static [Self];

    fn from_name(name: &str) -> Option<Self>;

    fn name(self) -> &'static str;

    /// `(parameters) -> type` for what is called, and only a type for a constant. A method's has no `self`.
    fn signature_text(self) -> &'static str;

    fn doc(self) -> &'static str;

    /// `None` for a constant.
    fn signature(self) -> Option<Signature> {
        Signature::parse(self.signature_text())
    }

    /// Those of [`Self::signature`], read only once.
    fn parameters(self) -> &'static [Parameter];
}

/// Declares a family from lines of the form `Variant "name" "signature" "documentation"`.
macro_rules! declare {
    ($(#[$about:meta])* $family:ident { $($variant:ident $name:literal $signature:literal $doc:literal)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $family {
            $(#[doc = $doc] $variant,)*
        }

        impl $crate::Declared for $family {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            fn signature_text(self) -> &'static str {
                [$($signature),*][self as usize]
            }

            fn doc(self) -> &'static str {
                [$($doc),*][self as usize]
            }

            fn parameters(self) -> &'static [$crate::Parameter] {
                use std::sync::OnceLock;
                static READ: [OnceLock<Vec<$crate::Parameter>>; $family::ALL.len()] = [const { OnceLock::new() }; _];
                READ[self as usize].get_or_init(|| self.signature().map_or_else(Vec::new, |read| read.parameters))
            }
        }
    };
}

pub(crate) use declare;
