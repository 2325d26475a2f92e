//! A `while` that counts, and has lost its `i += 1`.

use minipy_builtins::{Builtin, Declared};
use minipy_scope::{Access, ResolvedItem};
use minipy_source::Diagnostic;
use minipy_syntax::{CompareOp, Expr, ExprKind, Name, Node, Stmt, StmtKind};

use super::contains;
use crate::codes::ENDLESS_LOOP;

pub(super) fn check(item: &ResolvedItem, statement: &Stmt, test: &Expr) -> Option<Diagnostic> {
    let ExprKind::Compare { first, rest } = &test.kind else { return None };
    let (small, large) = match rest.as_slice() {
        [(CompareOp::Less | CompareOp::LessEqual, second)] => (&**first, second),
        [(CompareOp::Greater | CompareOp::GreaterEqual, second)] => (second, &**first),
        [(CompareOp::NotEqual, second @ Expr { kind: ExprKind::Int(_), .. })] => (&**first, second),
        _ => return None,
    };
    let mut names = Vec::new();
    // An `append` can only make `len` larger, which keeps the test true.
    if !is_arithmetic(small, false, &mut names) || !is_arithmetic(large, true, &mut names) {
        return None;
    }
    let counter = names.iter().min_by_key(|name| name.span)?;
    let variables: Vec<_> = names.iter().filter_map(|name| item.resolve(name)).collect();
    let later = &item.occurrences[item.occurrences.partition_point(|it| it.span.start < test.span.end)..];
    let mut inside = later.iter().take_while(|it| it.span.start < statement.span.end);
    if inside.any(|it| it.access != Access::Read && variables.contains(&it.variable))
        || contains(Node::Stmt(statement), &may_end_a_loop)
    {
        return None;
    }
    let message = "nothing in this loop changes its condition, so it never ends once it starts";
    let help = format!("change `{}` inside the loop", counter.text);
    Some(Diagnostic::warning(ENDLESS_LOOP, test.span, message).with_help(help))
}

/// Whether it is made of numbers and variables, which are added to `names`.
fn is_arithmetic<'e>(expr: &'e Expr, may_be_length: bool, names: &mut Vec<&'e Name>) -> bool {
    match &expr.kind {
        ExprKind::Int(_) | ExprKind::Float(_) => true,
        ExprKind::Name(name) => {
            names.push(name);
            true
        }
        ExprKind::Binary { left, right, .. } => {
            is_arithmetic(left, may_be_length, names) && is_arithmetic(right, false, names)
        }
        ExprKind::Call { callee, arguments } if let [only] = arguments.as_slice() => {
            may_be_length && builtin(callee) == Some(Builtin::Len) && is_arithmetic(&only.value, false, names)
        }
        _ => false,
    }
}

/// By leaving it, or by changing more than a variable.
fn may_end_a_loop(node: Node<'_>) -> bool {
    let is_more = |target: &Expr| !matches!(target.kind, ExprKind::Name(_));
    match node {
        Node::Stmt(statement) => match &statement.kind {
            StmtKind::Assign { targets, .. } => targets.iter().any(is_more),
            StmtKind::Update { target, .. } => is_more(target),
            StmtKind::Expr(_) | StmtKind::If { .. } | StmtKind::While { .. } | StmtKind::For { .. } => false,
            StmtKind::Pass | StmtKind::Continue => false,
            _ => true,
        },
        Node::Expr(Expr { kind: ExprKind::Call { callee, .. }, .. }) => match &callee.kind {
            ExprKind::Attribute { name, .. } => name.text != "append",
            _ => builtin(callee).is_none_or(|builtin| builtin == Builtin::Next),
        },
        Node::Expr(_) => false,
    }
}

fn builtin(callee: &Expr) -> Option<Builtin> {
    if let ExprKind::Name(name) = &callee.kind { Builtin::from_name(&name.text) } else { None }
}
