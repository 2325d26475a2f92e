//! `print("{name}")`, which lacks its `f`.

use minipy_scope::{Home, Occurrence, ResolvedItem};
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Expr, ExprKind, Node};

use super::Lints;
use crate::codes::MISSING_F_PREFIX;
use crate::file::Global;

/// A string that is kept may be a template for `format`, so only those that are shown at once count.
pub(super) fn check(item: &ResolvedItem, lints: &mut Lints) {
    let mut visit = |node: Node<'_>| {
        if let Node::Expr(Expr { kind: ExprKind::Call { callee, arguments }, .. }) = node
            && matches!(&callee.kind, ExprKind::Name(name) if name.text == "print" || name.text == "input")
            && let Some(call) = item.occurrence_at(callee.span.start)
            && item.variable(call.variable).home == Home::Global
        {
            arguments.iter().for_each(|argument| check_argument(item, call, &argument.value, lints));
        }
        true
    };
    item.syntax.statements.iter().for_each(|statement| Node::Stmt(statement).walk(&mut visit));
}

fn check_argument(item: &ResolvedItem, call: &Occurrence, argument: &Expr, lints: &mut Lints) {
    let ExprKind::Str(text) = &argument.kind else { return };
    let Some(name) = first_field(text) else { return };
    let message = format!("this shows the braces and the name `{name}`, and not its value");
    let mut warning =
        Diagnostic::warning(MISSING_F_PREFIX, argument.span, message).with_help("put an `f` before the opening quote");
    let code = argument.span.of(&item.syntax.text);
    if code.starts_with(['"', '\'']) && code.matches(&code[..1]).count() == 2 {
        warning = warning.with_fix("Add `f`", Span::at(argument.span.start), "f");
    }
    let mut locals = item.ancestors(call.scope).flat_map(|scope| &item.scope(scope).variables);
    if locals.any(|&local| item.variable(local).name == name) {
        lints.diagnostics.push(warning);
    } else {
        lints.if_bound.push((Global { name: name.into(), is_function: false }, warning));
    }
}

/// The name in `{name}`, `{name[0]}` or `{name:.2f}`.
fn first_field(text: &str) -> Option<&str> {
    let inside = text.split_once('{')?.1;
    let (name, rest) = inside.split_at(inside.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    let is_field = rest.starts_with(['}', '[', ':']) && !rest.starts_with(": ") && rest.contains('}');
    Some(name).filter(|name| is_field && !name.is_empty())
}
