//! Terms as text, with the fewest parentheses.

use crate::tree::{Expr, ExprKind, Operator};

/// The text stops soon after this many bytes, since nobody reads more in a judgement.
const ENOUGH: usize = 1000;

pub(crate) fn print(expr: &Expr) -> String {
    let mut text = String::new();
    write(&mut text, "", expr, 0);
    text
}

fn strength(expr: &Expr) -> u8 {
    match expr.kind {
        ExprKind::If { .. } | ExprKind::Let { .. } => 0,
        ExprKind::Operation { operator: Operator::Add, .. } => 1,
        ExprKind::Operation { operator: Operator::Multiply, .. } => 2,
        ExprKind::Value(_) | ExprKind::Name(_) | ExprKind::Hole(_) => 3,
    }
}

/// Writes `before`, then `expr`, in parentheses if it binds less strongly than its place needs.
fn write(text: &mut String, before: &str, expr: &Expr, needed: u8) {
    if text.len() > ENOUGH {
        return text.extend((!text.ends_with('…')).then_some('…'));
    }
    text.push_str(before);
    if strength(expr) < needed {
        write(text, "(", expr, 0);
        return text.push(')');
    }
    match &expr.kind {
        ExprKind::Value(value) => text.push_str(&value.brief()),
        ExprKind::Name(name) => text.push_str(name),
        ExprKind::Hole(_) => text.push('?'),
        ExprKind::Operation { operator, left, right } => {
            write(text, "", left, strength(expr));
            write(text, &format!(" {} ", operator.symbol()), right, strength(expr) + 1);
        }
        ExprKind::If { test, then, otherwise } => {
            write(text, "if ", test, 1);
            write(text, " then ", then, 0);
            write(text, " else ", otherwise, 0);
        }
        ExprKind::Let { binder, value, body } => {
            write(text, &format!("let {} = ", binder.name), value, 1);
            write(text, " in ", body, 0);
        }
    }
}
