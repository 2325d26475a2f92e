use std::collections::HashSet;

use chumsky::prelude::*;
use minipy_source::{Diagnostic, Span};

use super::display::{clauses, comprehension};
use super::expression::Levels;
use super::{Matched, Rule, commas, name};
use crate::TokenKind as T;
use crate::codes::{BAD_ARGUMENT_LIST, MISSING_PARENTHESES};
use crate::{Argument, ArgumentKind, Clause, ComprehensionKind, Expr};

/// What stands between the parentheses of a call.
pub(super) fn arguments(levels: &Levels) -> Rule<Vec<Argument>> {
    let marker = choice((
        name().then_ignore(just(T::Assign)).map(ArgumentKind::Keyword),
        just(T::Star).to(ArgumentKind::Spread),
        just(T::DoubleStar).to(ArgumentKind::KeywordSpread),
    ));
    let marked = marker.then(levels.expression.clone()).map(|(kind, value)| (Argument { kind, value }, false));
    let positional = levels.named().then(clauses(levels)).map_with(positional);
    commas(marked.or(positional).boxed()).or_not().map(Option::unwrap_or_default).map_with(checked).boxed()
}

/// The argument, and whether it is a generator without parentheses of its own.
fn positional((value, clauses): (Expr, Vec<Clause>), matched: &mut Matched) -> (Argument, bool) {
    let is_generator = !clauses.is_empty();
    let value = match is_generator {
        true => comprehension(ComprehensionKind::Generator, ((vec![value], false), clauses), None, matched),
        false => value,
    };
    (Argument { kind: ArgumentKind::Positional, value }, is_generator)
}

fn checked((arguments, has_comma): (Vec<(Argument, bool)>, bool), matched: &mut Matched) -> Vec<Argument> {
    if let Some((generator, _)) = arguments.iter().find(|&&(_, is_generator)| is_generator && has_comma) {
        let message = "a generator needs its own parentheses, unless it is the only argument";
        matched.state().report(Diagnostic::error(MISSING_PARENTHESES, generator.value.span, message));
    }
    let arguments: Vec<Argument> = arguments.into_iter().map(|(argument, _)| argument).collect();
    if let Err(error) = check_order(&arguments) {
        matched.state().report(error);
    }
    arguments
}

fn check_order(arguments: &[Argument]) -> Result<(), Diagnostic> {
    let error = |span: Span, message: &str| Diagnostic::error(BAD_ARGUMENT_LIST, span, message);
    let (mut names, mut has_keyword_spread) = (HashSet::new(), false);
    for Argument { kind, value } in arguments {
        match kind {
            ArgumentKind::Positional if !names.is_empty() || has_keyword_spread => {
                let error = error(value.span, "an argument without a name cannot follow one with a name");
                return Err(error.with_help("move it before those written `name=value`; to compare, write `==`"));
            }
            ArgumentKind::Spread if has_keyword_spread => return Err(error(value.span, "`*` cannot follow `**`")),
            ArgumentKind::Keyword(name) if !names.insert(&name.text) => {
                return Err(error(name.span, &format!("the argument `{}` is given twice", name.text)));
            }
            ArgumentKind::KeywordSpread => has_keyword_spread = true,
            _ => {}
        }
    }
    Ok(())
}
