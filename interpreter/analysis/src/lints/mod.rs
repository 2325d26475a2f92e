//! What can be said of one item without any types.

mod endless;
mod ignores;
mod statements;
mod strings;
mod unused;

use minipy_scope::ResolvedItem;
use minipy_source::{Diagnostic, Span};
use minipy_syntax::Node;

pub(crate) use ignores::Ignore;

use crate::file::Global;

/// Spans count from the start of the item.
#[derive(Default)]
pub(crate) struct Lints {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Each stands only if nothing in the file reads its global.
    pub(crate) if_unread: Vec<(Global, Diagnostic)>,
    /// Each stands only if the file gives its global a value.
    pub(crate) if_bound: Vec<(Global, Diagnostic)>,
    pub(crate) ignores: Vec<Ignore>,
    pub(crate) sets_attributes: bool,
    /// The `def` statements that have no `return` with a value, in order.
    procedures: Vec<Span>,
}

impl Lints {
    pub(crate) fn of(item: &ResolvedItem) -> Self {
        let mut lints = Self { ignores: Ignore::all_in(&item.syntax), ..Self::default() };
        // Around a syntax error, even the nesting of the statements is a guess.
        if item.syntax.damaged.is_empty() {
            statements::check(item, &mut lints);
            strings::check(item, &mut lints);
            unused::check(item, &mut lints);
        }
        lints
    }

    pub(crate) fn never_returns(&self, definition: Span) -> bool {
        self.procedures.binary_search(&definition).is_ok()
    }
}

/// Whether `test` holds of the node or of one below it, leaving out inner functions.
fn contains(node: Node<'_>, test: &dyn Fn(Node<'_>) -> bool) -> bool {
    let mut is_found = false;
    node.walk(&mut |node| {
        is_found |= test(node);
        !is_found && !matches!(node, Node::Stmt(minipy_syntax::Stmt { kind: minipy_syntax::StmtKind::Def { .. }, .. }))
    });
    is_found
}
