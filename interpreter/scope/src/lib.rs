//! Scope analysis, `ρ ⊢ e ⇝ e′`: the resolved tree and the symbol table.
//!
//! The resolved tree is the syntax tree plus, for each name in it, the [`Variable`] that the name means. Each
//! top-level item is resolved on its own: `collect` lists its scopes and the names in them, and `bind` gives each name
//! its variable. [`Resolved`] then links the items' globals by name.

mod bind;
mod codes;
mod collect;
mod course;
mod globals;
mod item;
mod outline;
mod resolved;
#[cfg(test)]
mod tests;
mod unknown;
mod unsupported;

pub use item::{Access, Home, Occurrence, ResolvedItem, Scope, ScopeId, ScopeKind, Variable, VariableId};
pub use resolved::{Declaration, Meaning, Resolved};
