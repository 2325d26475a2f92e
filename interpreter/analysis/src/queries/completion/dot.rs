//! What may follow a dot.

use minipy_source::Span;
use minipy_syntax::{Expr, ExprKind, Node};

use crate::Analysis;
use crate::queries::builtin::Builtin;
use crate::queries::site::Site;
use crate::queries::stray;
use crate::queries::target::{attributes, attributes_of};

pub(super) fn after(analysis: &Analysis, dot: u32) -> Vec<Builtin> {
    let Some((site, dot)) = Site::at(analysis, dot) else { return Vec::new() };
    let Some(object) = object_before(site, dot) else { return by_declaration(site, dot).unwrap_or_default() };
    let instead = match site.type_at(object.span) {
        None if matches!(object.kind, ExprKind::Name(_)) => by_declaration(site, dot),
        Some(inferred) if inferred.is_unknown && site.item.syntax.is_damaged(object.span) => once_mended(site, dot),
        _ => None,
    };
    instead.unwrap_or_else(|| attributes(site, object))
}

fn object_before(site: Site<'_>, dot: u32) -> Option<&Expr> {
    let mut found = None;
    site.walk(|node| {
        if let Node::Expr(expr) = node
            && let ExprKind::Attribute { object, name } = &expr.kind
            && (object.span.end..name.span.start.max(expr.span.end)).contains(&dot)
        {
            found = Some(&**object);
        }
        node.span().start <= dot
    });
    found
}

/// Values made on a broken line are unknown, as `w` is in `[w. for w in words]`. A name after the dot mends that.
fn once_mended(site: Site<'_>, dot: u32) -> Option<Vec<Builtin>> {
    let dot = site.offset + dot;
    let (before, after) = site.analysis.resolved().program.text.split_at_checked(dot as usize + 1)?;
    let mended = site.analysis.update(&format!("{before}_{after}"), site.dialect(), &|| false)?;
    let (site, dot) = Site::at(&mended, dot)?;
    Some(attributes(site, object_before(site, dot)?))
}

/// Where no run gets, or in an f-string that is not closed, a variable is taken to hold what it first held.
fn by_declaration(site: Site<'_>, dot: u32) -> Option<Vec<Builtin>> {
    let before = super::without_last_word(site.text(Span::new(0, dot)));
    let binding = (!before.ends_with('.')).then(|| stray::meaning(site, Span::new(before.len() as u32, dot)))??;
    binding.site.type_at(binding.span).filter(|inferred| !inferred.is_unknown).map(attributes_of)
}
