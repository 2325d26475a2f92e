//! One version of a file, as inference wants it: items that keep their identity across edits, and a few facts about
//! each global.

use std::sync::Arc;

use minipy_scope::{Access, Home, Resolved, ResolvedItem, ScopeId, ScopeKind, Variable, VariableId};
use minipy_syntax::{Dialect, StmtKind};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::domain::{FunctionId, ItemId};
use crate::links::Links;
use crate::lints::Lints;

pub(crate) struct File {
    pub(crate) dialect: Dialect,
    /// One for each item, in order.
    pub(crate) units: Vec<Arc<Unit>>,
    pub(crate) links: Arc<Links>,
    indices: FxHashMap<ItemId, usize>,
    next_id: u32,
}

/// A top-level item, with all that can be known of it alone.
pub(crate) struct Unit {
    pub(crate) id: ItemId,
    pub(crate) resolved: Arc<ResolvedItem>,
    pub(crate) lints: Lints,
    /// The global that the item defines, if it is a `def`.
    pub(crate) defines: Option<Global>,
    pub(crate) uses: Vec<(Global, Uses)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Global {
    pub(crate) name: SmolStr,
    /// In `course`, functions have names of their own.
    pub(crate) is_function: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Uses {
    /// How many values it may be given. One that is given in a block or a function counts for several.
    pub(crate) bindings: u32,
    /// Whether `import *` gives it one too.
    is_imported: bool,
    /// Whether a function mentions it.
    pub(crate) is_shared: bool,
    /// Whether it is read, other than by its own `def`.
    pub(crate) is_read: bool,
}

impl File {
    pub(crate) fn new(resolved: &Resolved, earlier: Option<&File>) -> Self {
        let earlier_units = earlier.iter().flat_map(|file| &file.units);
        let mut kept: FxHashMap<_, _> = earlier_units.map(|unit| (Arc::as_ptr(&unit.resolved), unit)).collect();
        let mut next_id = earlier.map_or(0, |file| file.next_id);
        let mut unit_of = |item: &Arc<ResolvedItem>| {
            kept.remove(&Arc::as_ptr(item)).cloned().unwrap_or_else(|| {
                next_id += 1;
                Arc::new(Unit::new(ItemId(next_id), item))
            })
        };
        let units: Vec<_> = resolved.items.iter().map(|placed| unit_of(&placed.item)).collect();
        let alike = earlier.filter(|earlier| earlier.links.outlast(&earlier.units, &units));
        let links = alike.map_or_else(|| Arc::new(Links::of(&units)), |earlier| Arc::clone(&earlier.links));
        let indices = units.iter().enumerate().map(|(index, unit)| (unit.id, index)).collect();
        Self { dialect: resolved.program.dialect, units, links, indices, next_id }
    }

    pub(crate) fn index_of(&self, item: ItemId) -> usize {
        self.indices[&item]
    }

    pub(crate) fn unit(&self, item: ItemId) -> &Unit {
        &self.units[self.index_of(item)]
    }

    pub(crate) fn uses(&self, global: &Global) -> Uses {
        self.links.uses(global)
    }
}

impl Unit {
    fn new(id: ItemId, item: &Arc<ResolvedItem>) -> Self {
        let defined = match item.syntax.statements.as_slice() {
            [only] if let StmtKind::Def { name, .. } = &only.kind => item.resolve(name),
            _ => None,
        };
        let defines = defined.and_then(|variable| Global::of(item.variable(variable)));
        Self { id, resolved: Arc::clone(item), lints: Lints::of(item), defines, uses: uses_in(item, defined) }
    }

    /// Its `def`s and `lambda`s, outer ones first.
    pub(crate) fn functions(&self) -> impl Iterator<Item = FunctionId> {
        let scopes = (0..).zip(&self.resolved.scopes).filter(|(_, scope)| scope.kind != ScopeKind::Comprehension);
        scopes.map(|(index, _)| FunctionId { item: self.id, scope: Some(ScopeId(index)) })
    }
}

impl Global {
    pub(crate) fn of(variable: &Variable) -> Option<Self> {
        let is_function = variable.home == Home::Function;
        variable.home.scope().is_none().then(|| Self { name: variable.name.clone(), is_function })
    }
}

impl Uses {
    pub(crate) fn gives_value(self) -> bool {
        self.bindings > 0 || self.is_imported
    }

    pub(crate) fn add(&mut self, more: Self) {
        self.is_imported |= more.is_imported;
        self.bindings += more.bindings;
        self.is_shared |= more.is_shared;
        self.is_read |= more.is_read;
    }
}

fn uses_in(item: &ResolvedItem, defined: Option<VariableId>) -> Vec<(Global, Uses)> {
    use StmtKind::{Annotated, Assign, Def, Import, ImportFrom};
    let is_plain =
        |kind: &StmtKind| matches!(kind, Assign { .. } | Annotated { .. } | Def { .. } | Import(_) | ImportFrom { .. });
    let runs_once = item.syntax.statements.iter().all(|statement| is_plain(&statement.kind));
    let mut uses = vec![Uses::default(); item.variables.len()];
    for occurrence in &item.occurrences {
        let bindings = match occurrence.access {
            Access::Read | Access::Declare => 0,
            Access::Write if runs_once && occurrence.scope.is_none() => 1,
            _ => 2,
        };
        let is_read = matches!(occurrence.access, Access::Read | Access::Update | Access::Delete)
            && Some(occurrence.variable) != defined;
        let is_shared = occurrence.scope.is_some();
        uses[occurrence.variable.0 as usize].add(Uses { bindings, is_shared, is_read, is_imported: false });
    }
    let members = item.star_imports.iter().flat_map(|module| module.members());
    let imported = members.map(|member| {
        (Global { name: member.name().into(), is_function: false }, Uses { is_imported: true, ..Uses::default() })
    });
    let named = item.variables.iter().zip(uses).filter_map(|(variable, uses)| Some((Global::of(variable)?, uses)));
    named.chain(imported).collect()
}
