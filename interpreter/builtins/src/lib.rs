//! Every built-in, declared once: its name, its signature and a line of documentation.
//!
//! The evaluator and the type checker match on these enums exhaustively, so a new line here does not compile until
//! both know what it does.

mod declare;
mod exceptions;
mod functions;
mod methods;
mod modules;
mod receivers;
mod signature;
mod unsupported;

pub use declare::Declared;
pub use exceptions::Exception;
pub use functions::{Builtin, Predefined};
pub use methods::{
    DictMethod, FloatMethod, IntMethod, ListMethod, RangeMethod, SetMethod, StrMethod, TupleMethod, ViewMethod,
};
pub use modules::{MathMember, Member, Module, RandomMember, TurtleMember};
pub use receivers::{Method, Receiver};
pub use signature::{Parameter, Passing, Signature};
pub use unsupported::{is_unsupported_attribute, is_unsupported_builtin};
