//! The names of one top-level item. Spans and ids are the item's own.

use std::sync::Arc;

use minipy_builtins::Module;
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Item, Name};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::outline::Notes;

#[derive(Debug, PartialEq)]
pub struct ResolvedItem {
    pub syntax: Arc<Item>,
    /// Each function, lambda and comprehension, parents first. The top level is not a scope.
    pub scopes: Vec<Scope>,
    pub variables: Vec<Variable>,
    /// Every name that means a variable, in the order of the text. Attributes and keyword arguments do not.
    pub occurrences: Vec<Occurrence>,
    /// The modules of `from … import *`.
    pub star_imports: Vec<Module>,
    pub(crate) scope_by_span: FxHashMap<Span, ScopeId>,
    pub(crate) notes: Notes,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ScopeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub u32);

#[derive(Debug, PartialEq)]
pub struct Scope {
    pub kind: ScopeKind,
    /// That of the `def` statement, or of the lambda or comprehension expression.
    pub span: Span,
    pub parent: Option<ScopeId>,
    /// The variables that live here: the parameters in order, then the locals as they first get a value.
    pub variables: Vec<VariableId>,
    /// The variables of enclosing scopes that this scope, or one inside it, uses.
    pub captures: Vec<VariableId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    Function,
    Lambda,
    /// Any of the four kinds. As in Python, its first iterable belongs to the enclosing scope.
    Comprehension,
}

#[derive(Debug, PartialEq)]
pub struct Variable {
    pub name: SmolStr,
    pub home: Home,
    /// Where this item first binds it. Absent for a global that the item only reads, and for a parameter whose name is
    /// missing.
    pub declaration: Option<Span>,
    /// Whether an inner scope uses this parameter or local.
    pub is_captured: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Home {
    /// `slot` is the place in [`Scope::variables`].
    Parameter {
        scope: ScopeId,
        slot: u32,
    },
    Local {
        scope: ScopeId,
        slot: u32,
    },
    /// A top-level variable or, while that has no value, the built-in of that name.
    Global,
    /// Only in `course`, where a name that is defined by `def` or called lives apart from variables. The built-ins
    /// `len`, `list`, `range` and `print` are here too.
    Function,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub variable: VariableId,
    pub access: Access,
    /// The innermost scope that evaluates it, or `None` at the top level.
    pub scope: Option<ScopeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    /// An assignment, a parameter, a loop variable, a `def`, an import, or an `as`.
    Write,
    /// `x += 1`
    Update,
    Delete,
    /// In a `global` or `nonlocal` statement.
    Declare,
}

impl ResolvedItem {
    /// The variable that a name of this item's tree means. `None` for a missing name, or one that is no variable.
    pub fn resolve(&self, name: &Name) -> Option<VariableId> {
        let index = self.occurrences.binary_search_by_key(&name.span, |occurrence| occurrence.span).ok()?;
        Some(self.occurrences[index].variable)
    }

    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.0 as usize]
    }

    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0 as usize]
    }

    /// A scope and those around it, innermost first.
    pub fn ancestors(&self, scope: Option<ScopeId>) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(scope, |&inner| self.scope(inner).parent)
    }

    /// The scope that the `def`, lambda or comprehension with this span opens.
    pub fn scope_of(&self, span: Span) -> Option<ScopeId> {
        self.scope_by_span.get(&span).copied()
    }

    /// The name that a cursor at `offset` touches.
    pub fn occurrence_at(&self, offset: u32) -> Option<&Occurrence> {
        let started = self.occurrences.partition_point(|occurrence| occurrence.span.start <= offset);
        self.occurrences[..started].last().filter(|occurrence| occurrence.span.touches(offset))
    }
}

impl Home {
    pub fn scope(self) -> Option<ScopeId> {
        match self {
            Self::Parameter { scope, .. } | Self::Local { scope, .. } => Some(scope),
            Self::Global | Self::Function => None,
        }
    }
}
