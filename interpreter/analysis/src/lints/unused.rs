//! Variables and imports that nothing reads.

use minipy_scope::{Access, Home, ResolvedItem};
use minipy_source::Diagnostic;
use minipy_syntax::{ExprKind, Name, Node, StmtKind};

use super::Lints;
use crate::codes::UNUSED_NAME;
use crate::file::Global;

/// Parameters, loop variables and unpacked names often must be there, so they are left alone.
pub(super) fn check(item: &ResolvedItem, lints: &mut Lints) {
    let mut is_settled = vec![false; item.variables.len()];
    for occurrence in
        item.occurrences.iter().filter(|it| matches!(it.access, Access::Read | Access::Update | Access::Delete))
    {
        is_settled[occurrence.variable.0 as usize] = true;
    }
    let mut check_name = |name: &Name, what: &str| {
        let Some(id) = item.resolve(name).filter(|_| !name.text.starts_with('_')) else { return };
        let variable = item.variable(id);
        if std::mem::replace(&mut is_settled[id.0 as usize], true) || matches!(variable.home, Home::Parameter { .. }) {
            return;
        }
        let hint = Diagnostic::hint(UNUSED_NAME, name.span, format!("`{}` is {what}, but never used", name.text));
        match Global::of(variable) {
            Some(global) => lints.if_unread.push((global, hint)),
            None => lints.diagnostics.push(hint),
        }
    };
    let mut visit = |node: Node<'_>| {
        let Node::Stmt(statement) = node else { return false };
        let targets = match &statement.kind {
            StmtKind::Assign { targets, .. } => targets.as_slice(),
            StmtKind::Annotated { target, .. } => std::slice::from_ref(target),
            StmtKind::Import(aliases) | StmtKind::ImportFrom { names: Some(aliases), .. } => {
                aliases.iter().for_each(|alias| check_name(alias.bound(), "imported"));
                &[]
            }
            _ => &[],
        };
        for target in targets {
            if let ExprKind::Name(name) = &target.kind {
                check_name(name, "given a value");
            }
        }
        true
    };
    item.syntax.statements.iter().for_each(|statement| Node::Stmt(statement).walk(&mut visit));
}
