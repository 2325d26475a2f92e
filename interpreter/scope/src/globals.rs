//! The names that the items of a file give one another.

use minipy_builtins::Module;
use minipy_syntax::Placed;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::{Home, ResolvedItem, VariableId};

/// It holds no span, so it outlasts any edit that [binds alike](bind_alike).
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Globals {
    pub(crate) variables: FirstBindings,
    /// Only in `course`.
    pub(crate) functions: FirstBindings,
    /// The modules of `from … import *`. A later one hides an earlier one.
    pub(crate) star_imports: Vec<Module>,
}

/// For each name, the index of the item that first binds it, and its variable there.
pub(crate) type FirstBindings = FxHashMap<SmolStr, (usize, VariableId)>;

impl Globals {
    pub(crate) fn of(items: &[Placed<ResolvedItem>]) -> Self {
        let mut globals = Self::default();
        globals.variables.reserve(items.len());
        for (index, Placed { item, .. }) in items.iter().enumerate() {
            for (variable, name, home) in bound_in(item) {
                let first = if home == Home::Function { &mut globals.functions } else { &mut globals.variables };
                first.entry(name.clone()).or_insert((index, variable));
            }
            for &module in &item.star_imports {
                globals.star_imports.retain(|&earlier| earlier != module);
                globals.star_imports.push(module);
            }
        }
        globals
    }
}

/// Whether one item can take the other's place and leave the [`Globals`] as they are.
pub(crate) fn bind_alike(old: &ResolvedItem, new: &ResolvedItem) -> bool {
    std::ptr::eq(old, new) || bound_in(old).eq(bound_in(new)) && old.star_imports == new.star_imports
}

fn bound_in(item: &ResolvedItem) -> impl Iterator<Item = (VariableId, &SmolStr, Home)> {
    let variables = (0..).map(VariableId).zip(&item.variables);
    let bound = variables.filter(|(_, variable)| variable.home.scope().is_none() && variable.declaration.is_some());
    bound.map(|(id, variable)| (id, &variable.name, variable.home))
}
