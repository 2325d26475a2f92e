//! Names that the parser had to skip on a broken line. They are in no tree, but the user still means something by them.

use minipy_source::Span;
use minipy_syntax::{Token, TokenKind};

use super::binding::Binding;
use super::site::Site;
use super::target::Label;

/// The stray names of an item that have this text.
fn named<'a>(site: Site<'a>, name: &'a str) -> impl Iterator<Item = Span> {
    let syntax = &site.item.syntax;
    let tokens = if syntax.damaged.is_empty() { &[][..] } else { &syntax.tokens };
    let is_stray = move |token: &&Token| {
        token.kind == TokenKind::Name
            && site.text(token.span) == name
            && syntax.is_damaged(token.span)
            && site.occurrence(token.span).is_none()
            && Label::at(site, token.span.start).is_none()
            && site.tokens_before(token.span.start).next().is_none_or(|before| before.kind != TokenKind::Dot)
    };
    tokens.iter().filter(is_stray).map(|token| token.span)
}

/// The stray name that the cursor touches, and the variable that it would mean.
pub(super) fn at(site: Site<'_>, offset: u32) -> Option<(Span, Binding<'_>)> {
    let mut near = site.tokens_before(offset + 1).take(2);
    let span = near.find(|token| token.kind == TokenKind::Name && token.span.touches(offset))?.span;
    named(site, site.text(span)).find(|&stray| stray == span).zip(meaning(site, span))
}

/// The stray names that would mean this variable, as the file counts.
pub(super) fn uses(binding: Binding<'_>) -> impl Iterator<Item = Span> {
    Site::all(binding.site.analysis).flat_map(move |site| {
        let is_it = move |&span: &Span| meaning(site, span).is_some_and(|it| it.declaration() == binding.declaration());
        named(site, &binding.variable().name).filter(is_it).map(move |span| site.placed(span))
    })
}

/// The variable that a name with this span would mean.
pub(super) fn meaning(site: Site<'_>, span: Span) -> Option<Binding<'_>> {
    let name = site.text(span);
    let scopes = site.item.scopes.iter().rev().filter(|scope| scope.span.covers(span));
    match scopes.flat_map(|scope| &scope.variables).find(|&&id| site.item.variable(id).name == name) {
        Some(&local) => Binding::new(site, local),
        None => {
            let globals = site.analysis.resolved().declarations().filter(|&(global, _)| global == name);
            Binding::declared(site.analysis, globals.map(|(_, declared)| declared).min_by_key(|it| it.span)?)
        }
    }
}
