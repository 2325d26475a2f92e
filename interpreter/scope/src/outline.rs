//! The scopes and names of an item, before the names have a meaning.

use minipy_builtins::Module;
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Name, Parameter};

use crate::{Access, ScopeId, ScopeKind};

#[derive(Default)]
pub(crate) struct Outline<'a> {
    pub(crate) scopes: Vec<ScopeOutline<'a>>,
    pub(crate) mentions: Vec<Mention<'a>>,
    pub(crate) star_imports: Vec<Module>,
    pub(crate) notes: Notes,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

pub(crate) struct ScopeOutline<'a> {
    pub(crate) kind: ScopeKind,
    pub(crate) span: Span,
    pub(crate) parent: Option<ScopeId>,
    pub(crate) parameters: &'a [Parameter],
}

/// A name, where it stands. Parameters are in [`ScopeOutline`].
pub(crate) struct Mention<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
    pub(crate) role: Role,
    pub(crate) scope: Option<ScopeId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Variable(Access),
    /// `x: int`
    Annotated,
    /// `x := e`, which binds outside the comprehensions around it.
    Walrus,
    Global,
    Nonlocal,
    /// In `course`, defined or called.
    Function(Access),
}

/// What the checks of the whole file need to know of an item.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Notes {
    /// In `course`, each `def`, with its number of parameters unless its head is broken.
    pub(crate) definitions: Vec<(Name, Option<usize>)>,
    /// In `course`, each call, with its number of arguments.
    pub(crate) calls: Vec<(Name, usize)>,
    /// Code that never runs as it stands, so that a name in it cannot fail. In the order of the text.
    pub(crate) inert: Vec<Span>,
    /// Whether `import *` brings names that we do not know.
    pub(crate) imports_anything: bool,
    /// Whether a `global` stands outside every function.
    pub(crate) declares_at_top_level: bool,
}

impl Role {
    pub(crate) fn access(self) -> Access {
        match self {
            Self::Variable(access) | Self::Function(access) => access,
            Self::Annotated | Self::Walrus => Access::Write,
            Self::Global | Self::Nonlocal => Access::Declare,
        }
    }
}
