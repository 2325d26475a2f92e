//! An atom, and the calls, indices and attributes that follow it.

use chumsky::prelude::*;

use super::arguments::arguments;
use super::display::displays;
use super::expression::{Levels, one_or_tuple, starred};
use super::{Matched, Rule, commas, name, node, span};
use crate::TokenKind as T;
use crate::{Argument, Expr, ExprKind, Name, literal};

enum Suffix {
    Call(Vec<Argument>),
    Index(Expr),
    Attribute(Name),
}

pub(super) fn primary(levels: &Levels) -> Rule<Expr> {
    let suffix = choice((
        arguments(levels).delimited_by(just(T::OpenParen), just(T::CloseParen)).map(Suffix::Call),
        index(levels).delimited_by(just(T::OpenBracket), just(T::CloseBracket)).map(Suffix::Index),
        just(T::Dot).ignore_then(name()).map(Suffix::Attribute),
    ));
    let apply = |object: Expr, suffix, matched: &mut Matched| {
        let object = Box::new(object);
        let kind = match suffix {
            Suffix::Call(arguments) => ExprKind::Call { callee: object, arguments },
            Suffix::Index(index) => ExprKind::Index { object, index: Box::new(index) },
            Suffix::Attribute(name) => ExprKind::Attribute { object, name: Box::new(name) },
        };
        node(kind, matched)
    };
    word().or(displays(levels)).foldl_with(suffix.repeated(), apply).boxed()
}

/// An expression of one word, or of strings side by side.
fn word() -> Rule<Expr> {
    let single = select!(kind @ (T::Name | T::Integer | T::Float | T::True | T::False | T::None | T::Ellipsis) => kind);
    let single = single.map_with(|kind, matched: &mut Matched| {
        let span = span(matched);
        let source = &matched.state().source;
        match kind {
            T::Name => ExprKind::Name(source.name(span)),
            T::Integer => literal::integer(span.of(&source.text)),
            T::Float => literal::float(span.of(&source.text)),
            T::True | T::False => ExprKind::Bool(kind == T::True),
            T::None => ExprKind::None,
            _ => ExprKind::Ellipsis,
        }
    });
    let strings = select!(T::String | T::Hole => ()).repeated().at_least(1).map_with(|(), matched: &mut Matched| {
        let (indices, tokens) = (matched.span().into_range(), matched.state().tokens.clone());
        literal::strings(&tokens[indices], matched.state())
    });
    single.or(strings).map_with(node).boxed()
}

/// What stands between the brackets of `object[…]`.
fn index(levels: &Levels) -> Rule<Expr> {
    let bound = just(T::Colon).ignore_then(levels.expression.clone().map(Box::new).or_not());
    let bounds = bound.clone().then(bound.or_not().map(Option::flatten));
    let with_start = levels.named().then(bounds.clone().or_not()).map_with(|(start, bounds), matched| match bounds {
        Some((stop, step)) => node(ExprKind::Slice { start: Some(Box::new(start)), stop, step }, matched),
        None => start,
    });
    let without_start = bounds.map(|(stop, step)| ExprKind::Slice { start: None, stop, step }).map_with(node);
    let items = commas(choice((with_start, without_start, starred(levels.expression.clone()))).boxed());
    let tuple = |(items, has_comma): (Vec<Expr>, bool), matched: &mut Matched| {
        let spreads = items.iter().any(|item| matches!(item.kind, ExprKind::Starred(_)));
        one_or_tuple((items, has_comma || spreads), matched)
    };
    items.map_with(tuple).boxed()
}
