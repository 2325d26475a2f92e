//! The grammar of one logical line, as chumsky parsers.
//!
//! It reads a little more than Python does, wherever a refusal would say less than a check of the result can: any
//! expression as a target, and parameters and arguments in any order. No two alternatives share a long prefix, so
//! nothing is parsed twice.

mod arguments;
mod context;
mod display;
mod expression;
mod parameters;
mod primary;
mod statement;
mod target;

use chumsky::input::{MapExtra, Stream};
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use minipy_source::{Diagnostic, Span};

pub(crate) use self::context::{Context, Source};
pub(crate) use self::statement::{Head, LineTree};
use crate::{Expr, ExprKind, Name, Token, TokenKind};

/// The input owns its tokens, so that the parsers borrow nothing and are built once for each thread.
type Input = Stream<std::vec::IntoIter<TokenKind>>;
type Extra = extra::Full<Stuck, extra::SimpleState<Context>, ()>;
type Rule<T> = Boxed<'static, 'static, Input, T, Extra>;
type Matched<'a> = MapExtra<'static, 'a, Input, Extra>;

/// The index of the first token that fits no rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stuck(pub(crate) usize);

pub(crate) struct Parsed {
    pub(crate) tree: LineTree,
    /// The first fault among those that still leave a tree.
    pub(crate) error: Option<Diagnostic>,
}

pub(crate) fn parse_line(source: &Source, tokens: &[Token]) -> Result<Parsed, Stuck> {
    thread_local!(static LINE: Rule<LineTree> = statement::line());
    let kinds: Vec<TokenKind> = tokens.iter().map(|token| token.kind).collect();
    let mut context = extra::SimpleState(Context::new(source, tokens));
    match LINE.with(|line| line.parse_with_state(Stream::from_iter(kinds), &mut context).into_result()) {
        Ok(tree) => Ok(Parsed { tree, error: context.0.into_error() }),
        Err(errors) => Err(errors.first().copied().unwrap_or(Stuck(0))),
    }
}

impl chumsky::error::Error<'static, Input> for Stuck {}

/// Messages come from `recovery`, so what was expected is not kept.
impl<L> chumsky::label::LabelError<'static, Input, L> for Stuck {
    fn expected_found<E: IntoIterator<Item = L>>(
        _: E,
        _: Option<MaybeRef<'static, TokenKind>>,
        at: SimpleSpan,
    ) -> Self {
        Self(at.start)
    }
}

/// The text that a rule has matched.
fn span(matched: &mut Matched) -> Span {
    let indices = matched.span().into_range();
    matched.state().span_of(indices)
}

fn node(kind: ExprKind, matched: &mut Matched) -> Expr {
    Expr { kind, span: span(matched) }
}

/// A name, or a hole where one is missing.
fn name() -> impl Parser<'static, Input, Name, Extra> + Clone {
    select!(TokenKind::Name => true, TokenKind::Hole => false).map_with(|is_written, matched| {
        let span = span(matched);
        if is_written { matched.state().source.name(span) } else { Name { text: "".into(), span } }
    })
}

/// `item {"," item} [","]`, and whether there was a comma.
fn commas<T: 'static>(item: Rule<T>) -> Rule<(Vec<T>, bool)> {
    let items = item.separated_by(just(TokenKind::Comma)).at_least(1).collect::<Vec<T>>();
    let with_comma = |(items, last): (Vec<T>, Option<_>)| {
        let has_comma = items.len() > 1 || last.is_some();
        (items, has_comma)
    };
    items.then(just(TokenKind::Comma).or_not()).map(with_comma).boxed()
}
