//! What can be assigned to or deleted. A target is parsed as an expression, and then checked.

use chumsky::prelude::*;
use minipy_source::{Diagnostic, excerpt};

use super::expression::Levels;
use super::{Context, Rule};
use crate::codes::{BAD_NAME, BAD_TARGET};
use crate::{BinaryOp, Expr, ExprKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Assign,
    /// `x += 1` and `x: int`, which cannot unpack.
    Single,
    Delete,
}

/// What stands between `for` and `in`.
pub(super) fn targets(levels: &Levels) -> Rule<Expr> {
    let written = levels.bare_tuple(levels.arithmetic.clone());
    written.map_with(|written, matched| target(written, Use::Assign, matched.state())).boxed()
}

/// `written`, with a hole for each part that is no target.
pub(super) fn target(mut written: Expr, usage: Use, context: &mut Context) -> Expr {
    check(&mut written, usage, context);
    written
}

fn check(written: &mut Expr, usage: Use, context: &mut Context) {
    match &mut written.kind {
        ExprKind::Name(_) | ExprKind::Index { .. } | ExprKind::Attribute { .. } | ExprKind::Hole => {}
        ExprKind::Tuple(items) | ExprKind::List(items) if usage != Use::Single => {
            let mut has_star = false;
            for item in items {
                match &mut item.kind {
                    ExprKind::Starred(rest) if usage == Use::Assign && !has_star => {
                        has_star = true;
                        check(rest, usage, context);
                    }
                    _ => check(item, usage, context),
                }
            }
        }
        _ => {
            context.report(refusal(written, usage, &context.source.text));
            written.kind = ExprKind::Hole;
        }
    }
}

fn refusal(written: &Expr, usage: Use, text: &str) -> Diagnostic {
    let (span, whole) = (written.span, written.span.of(text));
    let shown = excerpt(whole);
    let is_hyphenated =
        whole.split('-').all(|word| !word.is_empty() && word.chars().all(unicode_ident::is_xid_continue));
    let (what, help) = match &written.kind {
        ExprKind::Binary { op: BinaryOp::Subtract, .. } if is_hyphenated && whole.starts_with(char::is_alphabetic) => {
            let name = whole.replace('-', "_");
            return Diagnostic::error(BAD_NAME, span, format!("`{shown}` cannot be a name, because `-` subtracts"))
                .with_help(format!("write `{}`", excerpt(&name)))
                .with_fix("Use `_` in the name", span, name);
        }
        ExprKind::None | ExprKind::Bool(_) => ("a keyword", "choose another name"),
        ExprKind::Call { .. } => ("a call", "an item of a list is written `items[i]`; to compare, write `==`"),
        ExprKind::Starred(_) if usage == Use::Assign => ("a second starred name", "only one name can take the rest"),
        ExprKind::Tuple(_) | ExprKind::List(_) => ("several things at once", "write one statement for each"),
        ExprKind::Int(_) | ExprKind::Float(_) => {
            ("a number", "the name goes on the left of `=`; to compare, write `==`")
        }
        ExprKind::Str(_) | ExprKind::FString(_) => ("a string", "a name has no quotes; to compare, write `==`"),
        _ => ("a computed value", "the name goes on the left of `=`; to compare, write `==`"),
    };
    match usage {
        Use::Delete => Diagnostic::error(BAD_TARGET, span, format!("cannot delete `{shown}`, which is {what}")),
        _ => {
            Diagnostic::error(BAD_TARGET, span, format!("cannot assign to `{shown}`, which is {what}")).with_help(help)
        }
    }
}
