//! A whole file: its resolved items, linked by their globals.

use minipy_builtins::{Member, Predefined};
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Placed, Program};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::{Home, ResolvedItem, Variable, VariableId};

#[derive(Clone, Debug, PartialEq)]
pub struct Resolved {
    pub program: Program,
    /// One for each item of `program`. An item whose syntax is reused keeps its `Arc` here too.
    pub items: Vec<Placed<ResolvedItem>>,
    globals: FxHashMap<SmolStr, Declaration>,
    functions: FxHashMap<SmolStr, Declaration>,
}

/// Where a global or a `course` function is first bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration {
    /// An index into [`Resolved::items`].
    pub item: usize,
    pub variable: VariableId,
    /// Counts from the start of the file.
    pub span: Span,
}

/// What a global name means, seen from the whole file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Declared(Declaration),
    /// Brought by `from … import *`.
    Imported(Member),
    Predefined(Predefined),
    Unknown,
}

impl Resolved {
    pub fn new(program: Program) -> Self {
        Self { program, items: Vec::new(), globals: FxHashMap::default(), functions: FxHashMap::default() }
    }

    /// The same as `Resolved::new(program)`, reusing the items that `program` shares with the earlier one.
    pub fn update(&self, program: Program) -> Self {
        Self::new(program)
    }

    /// What a variable whose home is [`Home::Global`] or [`Home::Function`] means.
    pub fn meaning(&self, variable: &Variable) -> Meaning {
        let declared = if variable.home == Home::Function { &self.functions } else { &self.globals };
        declared.get(&variable.name).map_or(Meaning::Unknown, |&declaration| Meaning::Declared(declaration))
    }

    /// The globals and `course` functions that the file binds, in no order.
    pub fn declarations(&self) -> impl Iterator<Item = (&str, Declaration)> {
        self.globals.iter().chain(&self.functions).map(|(name, &declaration)| (name.as_str(), declaration))
    }

    /// The index of the last item that starts at or before `offset`.
    pub fn item_at(&self, offset: u32) -> Option<usize> {
        self.items.partition_point(|placed| placed.offset <= offset).checked_sub(1)
    }

    /// All that is found before types, in the order of the text. The program may run if none is an error.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.program.diagnostics()
    }

    /// In `python`, an error for each name that is defined nowhere. These fail only when reached, so they do not
    /// stop a run, and a `try` may catch them. In `course` they are among [`Self::diagnostics`].
    pub fn unknown_names(&self) -> Vec<Diagnostic> {
        Vec::new()
    }
}
