//! A whole file: its resolved items, linked by their globals.

use std::sync::Arc;

use minipy_builtins::{Member, Module, Predefined};
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Dialect, Item, Placed, Program};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::codes::UNSUPPORTED;
use crate::{Access, Home, ResolvedItem, Variable, VariableId, bind, course, unknown, unsupported};

#[derive(Clone, Debug, PartialEq)]
pub struct Resolved {
    pub program: Program,
    /// One for each item of `program`. An item whose syntax is reused keeps its `Arc` here too.
    pub items: Vec<Placed<ResolvedItem>>,
    globals: FxHashMap<SmolStr, Declaration>,
    functions: FxHashMap<SmolStr, Declaration>,
    pub(crate) star_imports: Vec<Module>,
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
        Self::link(program, |_| None)
    }

    /// The same as `Resolved::new(program)`, reusing the items that `program` shares with the earlier one.
    pub fn update(&self, program: Program) -> Self {
        let earlier = self.items.iter().map(|placed| (Arc::as_ptr(&placed.item.syntax), &placed.item));
        let earlier: FxHashMap<_, _> = earlier.collect();
        Self::link(program, |syntax| earlier.get(&Arc::as_ptr(syntax)).map(|&item| Arc::clone(item)))
    }

    fn link(program: Program, reuse: impl Fn(&Arc<Item>) -> Option<Arc<ResolvedItem>>) -> Self {
        let resolve = |Placed { offset, item }: &Placed<Item>| Placed {
            offset: *offset,
            item: reuse(item).unwrap_or_else(|| Arc::new(bind::resolve(item, program.dialect))),
        };
        let items: Vec<_> = program.items.iter().map(resolve).collect();
        let (mut globals, mut functions, mut star_imports) = (FxHashMap::default(), FxHashMap::default(), Vec::new());
        globals.reserve(items.len());
        for (index, Placed { offset, item }) in items.iter().enumerate() {
            for (variable, Variable { name, home, declaration, .. }) in (0..).map(VariableId).zip(&item.variables) {
                let (declared, span) = match (home, declaration) {
                    (Home::Global, Some(span)) => (&mut globals, span.shifted(*offset)),
                    (Home::Function, Some(span)) => (&mut functions, span.shifted(*offset)),
                    _ => continue,
                };
                declared.entry(name.clone()).or_insert(Declaration { item: index, variable, span });
            }
            for &module in &item.star_imports {
                star_imports.retain(|&earlier| earlier != module);
                star_imports.push(module);
            }
        }
        Self { program, items, globals, functions, star_imports }
    }

    /// What a variable whose home is [`Home::Global`] or [`Home::Function`] means.
    pub fn meaning(&self, variable: &Variable) -> Meaning {
        self.meaning_in(variable.home, &variable.name)
    }

    pub(crate) fn meaning_in(&self, home: Home, name: &str) -> Meaning {
        let declared = if home == Home::Function { &self.functions } else { &self.globals };
        let given = || match (self.program.dialect, home) {
            (Dialect::Course, Home::Function) => {
                course::builtin(name).map(Predefined::Builtin).map(Meaning::Predefined)
            }
            (Dialect::Course, _) => None,
            (Dialect::Python, _) => {
                let imported = self.star_imports.iter().rev().find_map(|module| module.member(name));
                imported.map(Meaning::Imported).or_else(|| Predefined::from_name(name).map(Meaning::Predefined))
            }
        };
        declared.get(name).copied().map(Meaning::Declared).or_else(given).unwrap_or(Meaning::Unknown)
    }

    pub(crate) fn function(&self, name: &str) -> Option<Declaration> {
        self.functions.get(name).copied()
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

    fn unsupported_names(&self) -> impl Iterator<Item = Diagnostic> {
        self.items.iter().flat_map(move |Placed { offset, item }| {
            unknown::meaningless(self, item).filter_map(move |occurrence| {
                let name = &item.variable(occurrence.variable).name;
                unsupported::global(name, occurrence.span.shifted(*offset), &self.star_imports)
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
