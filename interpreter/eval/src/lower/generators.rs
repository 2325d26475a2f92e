//! Finding the generators that are used up where they stand, as in `sum(x for x in items)`. Those need no frame.

use minipy_builtins::{Builtin, Predefined};
use minipy_scope::{Home, ResolvedItem};
use minipy_source::Span;
use minipy_syntax::{self as syntax, ComprehensionKind, ExprKind, Node};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::call::is_plain;

/// These take each item as it comes.
pub(super) const AGGREGATES: [Builtin; 5] = [Builtin::All, Builtin::Any, Builtin::Max, Builtin::Min, Builtin::Sum];

/// These take all the items before they look at one, so a list does as well.
const COLLECTORS: [Builtin; 3] = [Builtin::List, Builtin::Sorted, Builtin::Tuple];

/// `bound` has the globals that may hide a built-in.
pub(super) fn used_up(item: &ResolvedItem, bound: &FxHashSet<SmolStr>) -> FxHashSet<Span> {
    let uses_up = |callee: &syntax::Expr| match &callee.kind {
        ExprKind::Attribute { object, name } => matches!(object.kind, ExprKind::Str(_)) && name.text == "join",
        ExprKind::Name(name) if let Some(Predefined::Builtin(builtin)) = Predefined::from_name(&name.text) => {
            let is_global = item.resolve(name).is_some_and(|variable| item.variable(variable).home == Home::Global);
            is_global && !bound.contains(&name.text) && (AGGREGATES.contains(&builtin) || COLLECTORS.contains(&builtin))
        }
        _ => false,
    };
    let mut spans = FxHashSet::default();
    let mut note = |node: Node<'_>| {
        if let Node::Expr(syntax::Expr { kind: ExprKind::Call { callee, arguments }, .. }) = node
            && let [only] = arguments.as_slice()
            && matches!(&only.value.kind, ExprKind::Comprehension(it) if it.kind == ComprehensionKind::Generator)
            && is_plain(arguments)
            && uses_up(callee)
        {
            spans.insert(only.value.span);
        }
        true
    };
    item.syntax.statements.iter().for_each(|statement| Node::Stmt(statement).walk(&mut note));
    spans
}
