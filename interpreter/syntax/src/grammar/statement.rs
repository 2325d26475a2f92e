//! A line: a header, simple statements, or a header and then simple statements.

use chumsky::prelude::*;

use super::expression::Levels;
use super::parameters::parameters;
use super::target::{Use, target, targets};
use super::{Matched, Rule, commas, name, span};
use crate::TokenKind as T;
use crate::{Alias, BinaryOp, Expr, Function, Name, Node, Stmt, StmtKind};

#[derive(Default)]
pub(crate) struct LineTree {
    pub(crate) head: Option<Head>,
    pub(crate) statements: Vec<Stmt>,
}

/// What stands before the colon of a compound statement.
pub(crate) enum Head {
    If(Expr),
    Elif(Expr),
    Else,
    While(Expr),
    For { target: Expr, iterable: Expr },
    Try,
    Except { class: Option<Expr>, name: Option<Name> },
    Finally,
    Def { name: Name, function: Box<Function> },
}

/// What follows the expression that starts a statement.
enum Sequel {
    Assign(Vec<Expr>),
    Update(BinaryOp, Expr),
    Annotated(Expr, Option<Expr>),
}

pub(super) fn line() -> Rule<LineTree> {
    let levels = Levels::new();
    let simple = simple(&levels).map_with(|kind, matched| Stmt { kind, span: span(matched) });
    let statements = simple.separated_by(just(T::Semicolon)).allow_trailing().at_least(1).collect::<Vec<_>>().boxed();
    let compound = head(&levels).then_ignore(just(T::Colon)).then(statements.clone().or_not());
    let compound = compound.map(|(head, body)| LineTree { head: Some(head), statements: body.unwrap_or_default() });
    compound.or(statements.map(|statements| LineTree { head: None, statements })).boxed()
}

fn head(levels: &Levels) -> Rule<Head> {
    let (test, expression) = (levels.named(), &levels.expression);
    let each = targets(levels).then_ignore(just(T::In)).then(levels.bare_tuple(expression.clone()));
    let caught = expression.clone().then(just(T::As).ignore_then(name()).or_not()).or_not();
    let function = parameters(expression.clone(), true)
        .delimited_by(just(T::OpenParen), just(T::CloseParen))
        .map_with(|function, matched| Function { span: span(matched), ..function })
        .then(just(T::Arrow).ignore_then(expression.clone()).or_not())
        .map(|(function, returns)| Box::new(Function { returns, ..function }));
    choice((
        just(T::If).ignore_then(test.clone()).map(Head::If),
        just(T::Elif).ignore_then(test.clone()).map(Head::Elif),
        just(T::Else).map(|_| Head::Else),
        just(T::While).ignore_then(test).map(Head::While),
        just(T::For).ignore_then(each).map(|(target, iterable)| Head::For { target, iterable }),
        just(T::Try).map(|_| Head::Try),
        just(T::Except).ignore_then(caught).map(|caught| {
            let (class, name) = caught.unzip();
            Head::Except { class, name: name.flatten() }
        }),
        just(T::Finally).map(|_| Head::Finally),
        just(T::Def).ignore_then(name()).then(function).map(|(name, function)| Head::Def { name, function }),
    ))
    .boxed()
}

fn simple(levels: &Levels) -> Rule<StmtKind> {
    let expression = &levels.expression;
    let after = |sign: T| just(sign).ignore_then(expression.clone()).or_not();
    let names = name().separated_by(just(T::Comma)).at_least(1).collect::<Vec<_>>();
    let deleted = expression.clone().map_with(|written, matched| target(written, Use::Delete, matched.state()));
    let asserted = expression.clone().then(after(T::Comma)).map(|(test, message)| StmtKind::Assert { test, message });
    let raised = expression.clone().then(after(T::From)).or_not().map(|raised| {
        let (exception, cause) = raised.unzip();
        StmtKind::Raise { exception, cause: cause.flatten() }
    });
    choice((
        assignment(levels),
        just(T::Return).ignore_then(levels.bare_tuple(expression.clone()).or_not()).map(StmtKind::Return),
        select!(T::Pass => StmtKind::Pass, T::Break => StmtKind::Break, T::Continue => StmtKind::Continue),
        just(T::Del).ignore_then(commas(deleted.boxed())).map(|(targets, _)| StmtKind::Delete(targets)),
        just(T::Assert).ignore_then(asserted),
        just(T::Raise).ignore_then(raised),
        just(T::Global).ignore_then(names.clone()).map(StmtKind::Global),
        just(T::Nonlocal).ignore_then(names).map(StmtKind::Nonlocal),
        import(),
    ))
    .boxed()
}

/// An expression, alone or as the target of one of the three kinds of assignment.
fn assignment(levels: &Levels) -> Rule<StmtKind> {
    let value = levels.bare_tuple(levels.expression.clone());
    let assigned = just(T::Assign).ignore_then(value.clone());
    let annotation = just(T::Colon).ignore_then(levels.expression.clone());
    let sequel = choice((
        select!(T::Update(op) => op).then(value.clone()).map(|(op, value)| Sequel::Update(op, value)),
        annotation.then(assigned.clone().or_not()).map(|(annotation, value)| Sequel::Annotated(annotation, value)),
        assigned.repeated().collect().map(Sequel::Assign),
    ));
    let statement = |(first, sequel): (Expr, Sequel), matched: &mut Matched| match sequel {
        Sequel::Assign(mut rest) => match rest.pop() {
            None => StmtKind::Expr(first),
            Some(value) => {
                let written = [first].into_iter().chain(rest);
                let targets = written.map(|written| target(written, Use::Assign, matched.state())).collect();
                StmtKind::Assign { targets, value }
            }
        },
        Sequel::Update(op, value) => {
            StmtKind::Update { target: target(first, Use::Single, matched.state()), op, value }
        }
        Sequel::Annotated(annotation, value) => StmtKind::Annotated {
            target: target(first, Use::Single, matched.state()),
            annotation: Box::new(annotation),
            value: value.map(Box::new),
        },
    };
    value.then(sequel).map_with(statement).boxed()
}

fn import() -> Rule<StmtKind> {
    let dotted = name().separated_by(just(T::Dot)).at_least(1);
    let relative = select!(T::Dot | T::Ellipsis => ()).repeated().at_least(1).then_ignore(dotted.clone().or_not());
    let as_name = |(), matched: &mut Matched| {
        let span = span(matched);
        matched.state().source.name(span)
    };
    let rename = just(T::As).ignore_then(name()).or_not();
    let alias = |(name, rename)| Alias { name, rename };
    let modules = dotted.clone().map_with(as_name).then(rename.clone()).map(alias).separated_by(just(T::Comma));
    let members = name().then(rename).map(alias).separated_by(just(T::Comma)).at_least(1);
    let members = choice((
        just(T::Star).to(None),
        members.clone().collect().map(Some),
        members.allow_trailing().collect().map(Some).delimited_by(just(T::OpenParen), just(T::CloseParen)),
    ));
    let from = just(T::From).ignore_then(dotted.or(relative).map_with(as_name)).then_ignore(just(T::Import));
    let from = from.then(members).map(|(module, names)| StmtKind::ImportFrom { module, names });
    just(T::Import).ignore_then(modules.at_least(1).collect()).map(StmtKind::Import).or(from).boxed()
}

impl LineTree {
    /// The outermost nodes of the line.
    pub(crate) fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        let in_head: Vec<&Expr> = match &self.head {
            None | Some(Head::Else | Head::Try | Head::Finally) => Vec::new(),
            Some(Head::If(test) | Head::Elif(test) | Head::While(test)) => vec![test],
            Some(Head::For { target, iterable }) => vec![target, iterable],
            Some(Head::Except { class, .. }) => class.iter().collect(),
            Some(Head::Def { function, .. }) => function.expressions().collect(),
        };
        in_head.into_iter().map(Node::Expr).chain(self.statements.iter().map(Node::Stmt))
    }
}
