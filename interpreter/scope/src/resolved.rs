//! A whole file: its resolved items, linked by their globals.

use std::iter::zip;
use std::sync::Arc;

use minipy_builtins::{Member, Predefined};
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Dialect, Placed, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::codes::UNSUPPORTED;
use crate::globals::{Globals, bind_alike};
use crate::{Access, Home, ResolvedItem, Variable, VariableId, bind, course, unknown, unsupported};

#[derive(Clone, Debug, PartialEq)]
pub struct Resolved {
    pub program: Program,
    /// One for each item of `program`. An item whose syntax is reused keeps its `Arc` here too.
    pub items: Vec<Placed<ResolvedItem>>,
    pub(crate) globals: Arc<Globals>,
    /// For each item, whether it may use a name that means nothing.
    is_doubtful: Vec<bool>,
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
        Self::link(program, None)
    }

    /// The same as `Resolved::new(program)`, reusing the items that `program` shares with the earlier one.
    pub fn update(&self, program: Program) -> Self {
        let is_comparable = program.dialect == self.program.dialect;
        Self::link(program, is_comparable.then_some(self))
    }

    fn link(program: Program, earlier: Option<&Self>) -> Self {
        let kept = earlier.iter().flat_map(|earlier| zip(&earlier.program.items, &earlier.items));
        let kept: FxHashMap<_, _> = kept.map(|(syntax, placed)| (Arc::as_ptr(&syntax.item), &placed.item)).collect();
        let resolve = |Placed { offset, item }: &Placed<_>| {
            let reused = kept.get(&Arc::as_ptr(item)).map(|&item| Arc::clone(item));
            Placed { offset: *offset, item: reused.unwrap_or_else(|| Arc::new(bind::resolve(item, program.dialect))) }
        };
        let items: Vec<_> = program.items.iter().map(resolve).collect();
        let alike = earlier.filter(|Self { items: old, .. }| {
            old.len() == items.len() && zip(old, &items).all(|(old, new)| bind_alike(&old.item, &new.item))
        });
        let globals = alike.map_or_else(|| Arc::new(Globals::of(&items)), |earlier| Arc::clone(&earlier.globals));
        let mut linked = Self { program, items, globals, is_doubtful: Vec::new() };
        let is_doubtful = |(index, Placed { item, .. }): (usize, &Placed<ResolvedItem>)| match alike {
            Some(earlier) if Arc::ptr_eq(item, &earlier.items[index].item) => earlier.is_doubtful[index],
            _ => unknown::may_have_meaningless(&linked, item),
        };
        linked.is_doubtful = linked.items.iter().enumerate().map(is_doubtful).collect();
        linked
    }

    /// What a variable whose home is [`Home::Global`] or [`Home::Function`] means.
    pub fn meaning(&self, variable: &Variable) -> Meaning {
        self.meaning_in(variable.home, &variable.name)
    }

    pub(crate) fn meaning_in(&self, home: Home, name: &str) -> Meaning {
        let declared = if home == Home::Function { &self.globals.functions } else { &self.globals.variables };
        let given = || match (self.program.dialect, home) {
            (Dialect::Course, Home::Function) => {
                course::builtin(name).map(Predefined::Builtin).map(Meaning::Predefined)
            }
            (Dialect::Course, _) => None,
            (Dialect::Python, _) => {
                let imported = self.globals.star_imports.iter().rev().find_map(|module| module.member(name));
                imported.map(Meaning::Imported).or_else(|| Predefined::from_name(name).map(Meaning::Predefined))
            }
        };
        let declaration = declared.get(name).and_then(|&first| self.declaration(first));
        declaration.map(Meaning::Declared).or_else(given).unwrap_or(Meaning::Unknown)
    }

    fn declaration(&self, (item, variable): (usize, VariableId)) -> Option<Declaration> {
        let placed = &self.items[item];
        Some(Declaration { item, variable, span: placed.item.variable(variable).declaration?.shifted(placed.offset) })
    }

    pub(crate) fn function(&self, name: &str) -> Option<Declaration> {
        self.declaration(*self.globals.functions.get(name)?)
    }

    /// The globals and `course` functions that the file binds, in no order.
    pub fn declarations(&self) -> impl Iterator<Item = (&str, Declaration)> {
        let all = self.globals.variables.iter().chain(&self.globals.functions);
        all.filter_map(|(name, &first)| Some((name.as_str(), self.declaration(first)?)))
    }

    /// The index of the last item that starts at or before `offset`.
    pub fn item_at(&self, offset: u32) -> Option<usize> {
        self.items.partition_point(|placed| placed.offset <= offset).checked_sub(1)
    }

    /// All that is found before types, in the order of the text. The program may run if none is an error.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.program.diagnostics();
        for Placed { offset, item } in &self.items {
            diagnostics.extend(item.diagnostics.iter().map(|diagnostic| diagnostic.clone().shifted(*offset)));
        }
        match self.program.dialect {
            Dialect::Course => {
                course::check_functions(self, &mut diagnostics);
                diagnostics.extend(unknown::unknown_names(self));
            }
            Dialect::Python => {
                diagnostics.extend(self.unsupported_names());
                diagnostics.extend(self.late_globals());
            }
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        // A feature that we lack is named once, however often it is used.
        let mut named = FxHashSet::default();
        diagnostics.retain(|found| found.code != UNSUPPORTED || named.insert(found.message.clone()));
        diagnostics
    }

    /// In `python`, an error for each name that is defined nowhere. These fail only when reached, so they do not
    /// stop a run, and a `try` may catch them. In `course` they are among [`Self::diagnostics`].
    pub fn unknown_names(&self) -> Vec<Diagnostic> {
        match self.program.dialect {
            Dialect::Course => Vec::new(),
            Dialect::Python => unknown::unknown_names(self),
        }
    }

    pub(crate) fn doubtful_items(&self) -> impl Iterator<Item = &Placed<ResolvedItem>> {
        zip(&self.items, &self.is_doubtful).filter_map(|(placed, is_doubtful)| is_doubtful.then_some(placed))
    }

    fn unsupported_names(&self) -> impl Iterator<Item = Diagnostic> {
        self.doubtful_items().flat_map(move |Placed { offset, item }| {
            unknown::meaningless(self, item).filter_map(move |occurrence| {
                let name = &item.variable(occurrence.variable).name;
                unsupported::global(name, occurrence.span.shifted(*offset), &self.globals.star_imports)
            })
        })
    }

    /// `global x` does nothing at the top level, yet Python refuses it there too after a use of x.
    fn late_globals(&self) -> Vec<Diagnostic> {
        if !self.items.iter().any(|placed| placed.item.notes.declares_at_top_level) {
            return Vec::new();
        }
        let (mut first_use, mut errors) = (FxHashMap::default(), Vec::new());
        for Placed { offset, item } in &self.items {
            let sound = item.occurrences.iter().filter(|occurrence| !item.syntax.is_damaged(occurrence.span));
            for occurrence in sound.filter(|occurrence| occurrence.scope.is_none()) {
                let (name, span) = (&item.variable(occurrence.variable).name, occurrence.span.shifted(*offset));
                if occurrence.access != Access::Declare {
                    first_use.entry(name).or_insert(span);
                } else if item.diagnostics.is_empty() {
                    errors.extend(first_use.get(name).map(|&used| bind::declared_too_late(name, "global", span, used)));
                }
            }
        }
        errors
    }
}
