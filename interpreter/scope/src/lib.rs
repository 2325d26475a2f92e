//! Scope analysis, `ρ ⊢ e ⇝ e′`: the resolved tree and the symbol table.
//!
//! The resolved tree is the syntax tree plus, for each name in it, the [`Variable`] that the name means. Each
//! top-level item is resolved on its own, and [`Resolved`] links the items' globals by name.

mod item;
mod resolved;

pub use item::{Access, Home, Occurrence, ResolvedItem, Scope, ScopeId, ScopeKind, Variable, VariableId};
pub use resolved::{Declaration, Meaning, Resolved};
