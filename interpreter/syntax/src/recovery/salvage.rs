//! The tree of a line that does not parse: its kind of statement and its names.

use minipy_source::Span;

use super::site::top_level;
use crate::grammar::{Head, LineTree, Source};
use crate::{Argument, ArgumentKind, Expr, ExprKind, Function, Name, Parameter, ParameterKind, Stmt, StmtKind};
use crate::{Token, TokenKind as T};

pub(super) fn line(source: &Source, tokens: &[Token]) -> LineTree {
    let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
    let (keyword, rest) = match tokens {
        [first, second, rest @ ..] if first.kind == T::Async => (second.kind, rest),
        _ => (tokens[0].kind, &tokens[1..]),
    };
    let value = |tokens: &[Token]| {
        value(source, tokens, Span::new(tokens.first().map_or(span.end, |first| first.span.start), span.end))
    };
    let head = match keyword {
        T::If => Head::If(value(rest)),
        T::Elif => Head::Elif(value(rest)),
        T::While => Head::While(value(rest)),
        T::Else => Head::Else,
        T::Try => Head::Try,
        T::Finally => Head::Finally,
        T::Except => Head::Except { class: Some(value(rest)), name: None },
        T::For => {
            let (variables, iterable) =
                rest.split_at(rest.iter().position(|token| token.kind == T::In).unwrap_or(rest.len()));
            let target = ExprKind::Tuple(variables_in(source, variables).map(read).collect());
            let end = variables.last().map_or(span.start, |last| last.span.end);
            Head::For { target: Expr { kind: target, span: Span::new(span.start, end) }, iterable: value(iterable) }
        }
        T::Def => function(source, rest, span),
        _ => {
            let (binds, reads) = names(source, tokens);
            let kind = StmtKind::Hole { binds, reads, body: Vec::new() };
            return LineTree { head: None, statements: vec![Stmt { kind, span }] };
        }
    };
    LineTree { head: Some(head), statements: Vec::new() }
}

/// The variables that a line seems to bind, and those that it seems to read.
pub(crate) fn names(source: &Source, tokens: &[Token]) -> (Vec<Name>, Vec<Expr>) {
    let assigned = top_level(tokens).filter(|&(_, kind)| kind == T::Assign).last().map_or(0, |(index, _)| index);
    let kind = |index: usize| tokens.get(index).map_or(T::Newline, |token| token.kind);
    let (mut binds, mut reads) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == T::Name) {
        let (previous, next) = (kind(index.wrapping_sub(1)), kind(index + 1));
        let is_target = index < assigned && !next.opens() && next != T::Dot && previous != T::OpenBracket;
        if is_target && previous != T::Dot || matches!(previous, T::As | T::Class | T::Def | T::For | T::Import) {
            binds.push(source.name(token.span));
        } else if previous != T::Dot {
            reads.push(read(source.name(token.span)));
        }
    }
    (binds, reads)
}

/// A value of which nothing is known but the variables that it reads: a hole, called with them.
pub(super) fn value(source: &Source, tokens: &[Token], span: Span) -> Expr {
    let argument = |name| Argument { kind: ArgumentKind::Positional, value: read(name) };
    let callee = Box::new(Expr { kind: ExprKind::Hole, span: Span::at(span.start) });
    Expr { kind: ExprKind::Call { callee, arguments: variables_in(source, tokens).map(argument).collect() }, span }
}

fn function(source: &Source, tokens: &[Token], line: Span) -> Head {
    let (name, rest) = match tokens {
        [name, rest @ ..] if name.kind == T::Name => (source.name(name.span), rest),
        _ => (
            Name { text: "".into(), span: Span::at(tokens.first().map_or(line.end, |first| first.span.start)) },
            tokens,
        ),
    };
    let starts_parameter =
        |index: usize| index == 0 || !matches!(rest[index - 1].kind, T::Assign | T::Colon | T::Arrow | T::Dot);
    let names = rest.iter().enumerate().filter(|&(index, token)| token.kind == T::Name && starts_parameter(index));
    let parameter = |name| Parameter { name, kind: ParameterKind::Ordinary, annotation: None, default: None };
    let parameters = names.map(|(_, token)| parameter(source.name(token.span))).collect();
    let span = Span::new(name.span.end, line.end);
    Head::Def { name, function: Box::new(Function { parameters, returns: None, span, is_broken: true }) }
}

fn variables_in(source: &Source, tokens: &[Token]) -> impl Iterator<Item = Name> {
    let is_variable = |index: usize| tokens[index].kind == T::Name && (index == 0 || tokens[index - 1].kind != T::Dot);
    (0..tokens.len()).filter(move |&index| is_variable(index)).map(|index| source.name(tokens[index].span))
}

fn read(name: Name) -> Expr {
    Expr { span: name.span, kind: ExprKind::Name(name) }
}
