//! Whatever a program has without defining it, described from its one declaration.

use minipy_builtins::{self as builtins, Declared, Exception, Member, Method, Module, Predefined, Signature};
use minipy_scope::{Access, Home, Occurrence};
use minipy_syntax::Dialect;

use super::Kind;
use super::site::Site;
use crate::Callee;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Function(builtins::Builtin),
    /// One of the four that `course` has, where each takes one argument.
    Course(builtins::Builtin),
    Exception(Exception),
    ModuleName,
    Module(Module),
    Member(Member),
    Method(Method),
    ExceptionArguments,
}

impl Builtin {
    pub(super) fn predefined(predefined: Predefined, dialect: Dialect) -> Self {
        match predefined {
            Predefined::Builtin(function) if dialect == Dialect::Course => Self::Course(function),
            Predefined::Builtin(function) => Self::Function(function),
            Predefined::Exception(exception) => Self::Exception(exception),
            Predefined::ModuleName => Self::ModuleName,
        }
    }

    pub(super) fn member(module: &str, name: &str) -> Option<Self> {
        Module::from_name(module)?.member(name).map(Self::Member)
    }

    /// `None` for a function of the file.
    pub(super) fn called(callee: Callee, dialect: Dialect) -> Option<Self> {
        match callee {
            Callee::Function(_) => None,
            Callee::Builtin(function) => Some(Self::predefined(Predefined::Builtin(function), dialect)),
            Callee::Exception(exception) => Some(Self::Exception(exception)),
            Callee::Member(member) => Some(Self::Member(member)),
            Callee::Method(method) => Some(Self::Method(method)),
        }
    }

    /// The built-in that a global still means where it is read, as on the right of `sum = sum(items)`.
    pub(super) fn not_yet_hidden(site: Site<'_>, occurrence: &Occurrence) -> Option<Self> {
        let variable = site.item.variable(occurrence.variable);
        if occurrence.access != Access::Read || variable.home != Home::Global {
            return None;
        }
        let function = builtins::Builtin::from_name(&variable.name)?;
        (site.type_at(occurrence.span)?.callees == [Callee::Builtin(function)]).then_some(Self::Function(function))
    }

    pub(super) fn name(self) -> &'static str {
        self.declaration().0
    }

    pub(super) fn doc(self) -> &'static str {
        self.declaration().2
    }

    /// `None` for what is not called.
    pub(super) fn signature(self) -> Option<Signature> {
        Signature::parse(self.declaration().1)
    }

    /// Such as `list.append` or `math.pi`.
    pub(super) fn full_name(self) -> String {
        let owner = match self {
            Self::Method(method) => Some(method.receiver().name()),
            Self::Member(member) => {
                let has_it = |module: &&Module| module.member(member.name()) == Some(member);
                Module::ALL.iter().find(has_it).map(|module| module.name())
            }
            _ => None,
        };
        owner.map_or_else(|| self.name().to_owned(), |owner| format!("{owner}.{}", self.name()))
    }

    /// The full name with its signature or its type.
    pub(super) fn heading(self) -> String {
        let signature = self.declaration().1;
        format!("{}{}{signature}", self.full_name(), if self.is_called() { "" } else { ": " })
    }

    pub(super) fn kind(self) -> Kind {
        use builtins::Builtin::{Bool, Dict, Float, Int, List, Range, Set, Str, Tuple, Type};
        match self {
            Self::Function(Bool | Dict | Float | Int | List | Range | Set | Str | Tuple | Type) => Kind::Type,
            Self::Exception(_) => Kind::Type,
            Self::Module(_) => Kind::Module,
            Self::Method(_) if self.is_called() => Kind::Method,
            Self::Method(_) | Self::ExceptionArguments => Kind::Attribute,
            _ if self.is_called() => Kind::Function,
            _ => Kind::Variable,
        }
    }

    fn is_called(self) -> bool {
        self.declaration().1.starts_with('(')
    }

    /// The name, the signature and the line of documentation.
    fn declaration(self) -> (&'static str, &'static str, &'static str) {
        fn of(declared: impl Declared) -> (&'static str, &'static str, &'static str) {
            (declared.name(), declared.signature_text(), declared.doc())
        }
        match self {
            Self::Course(builtins::Builtin::Len) => ("len", "(items: str | list) -> int", "The number of items."),
            Self::Course(builtins::Builtin::List) => (
                "list",
                "(numbers: range) -> list[int]",
                "`list(range(n))` is the list of the integers from 0 to n − 1.",
            ),
            Self::Course(builtins::Builtin::Range) => {
                ("range", "(n: int) -> range", "The integers from 0 to n − 1. It stands only in `list(range(n))`.")
            }
            Self::Course(builtins::Builtin::Print) => {
                ("print", "(value) -> None", "Shows a value, then ends the line.")
            }
            Self::Function(function) | Self::Course(function) => of(function),
            Self::Exception(exception) => of(exception),
            Self::Module(module) => of(module),
            Self::Member(member) => (member.name(), member.signature_text(), member.doc()),
            Self::Method(method) => (method.name(), method.signature_text(), method.doc()),
            Self::ModuleName => {
                (Predefined::ModuleName.name(), "str", "`\"__main__\"`, since this file is the one run.")
            }
            Self::ExceptionArguments => ("args", "tuple", "The values that the exception was made with."),
        }
    }
}
