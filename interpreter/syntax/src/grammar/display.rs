//! What stands in brackets: groups, tuples, lists, sets, dictionaries and comprehensions.

use chumsky::prelude::*;
use minipy_source::Diagnostic;

use super::expression::{Levels, one_or_tuple, unstarred};
use super::target::targets;
use super::{Matched, Rule, commas, node};
use crate::TokenKind as T;
use crate::codes::{INVALID_SYNTAX, MISSING_COLON, MISSING_PARENTHESES};
use crate::{Clause, Comprehension, ComprehensionKind, DictEntry, Expr, ExprKind};

/// Items, whether a comma stands among them, and the `for` clauses after them.
type Contents<Item> = ((Vec<Item>, bool), Vec<Clause>);

/// What stands between two commas in braces.
enum Entry {
    OfSet(Expr),
    OfDict(DictEntry),
}

pub(super) fn displays(levels: &Levels) -> Rule<Expr> {
    let item = levels.or_starred(levels.named());
    let value = just(T::Colon).ignore_then(levels.expression.clone());
    let spread = just(T::DoubleStar).ignore_then(levels.arithmetic.clone()).map(DictEntry::Spread).map(Entry::OfDict);
    let entry = item.clone().then(value.or_not()).map_with(|(key, value), matched| match value {
        Some(value) => Entry::OfDict(DictEntry::Pair(unstarred(key, matched), value)),
        None => Entry::OfSet(key),
    });
    let items = contents(item, levels);
    let entries = contents(entry.or(spread).boxed(), levels);
    choice((
        items.clone().delimited_by(just(T::OpenParen), just(T::CloseParen)).map_with(in_parentheses),
        items.delimited_by(just(T::OpenBracket), just(T::CloseBracket)).map_with(in_brackets),
        entries.delimited_by(just(T::OpenBrace), just(T::CloseBrace)).map_with(in_braces),
    ))
    .boxed()
}

/// `{"for" targets "in" disjunction {"if" disjunction}}`
pub(super) fn clauses(levels: &Levels) -> Rule<Vec<Clause>> {
    let conditions = just(T::If).ignore_then(levels.disjunction.clone()).repeated().collect();
    let head = just(T::For).ignore_then(targets(levels)).then_ignore(just(T::In)).then(levels.disjunction.clone());
    let clause = head.then(conditions).map(|((target, iterable), conditions)| Clause { target, iterable, conditions });
    clause.repeated().collect().boxed()
}

fn contents<Item: 'static>(item: Rule<Item>, levels: &Levels) -> Rule<Contents<Item>> {
    commas(item).then(clauses(levels)).or_not().map(Option::unwrap_or_default).boxed()
}

fn in_parentheses((items, clauses): Contents<Expr>, matched: &mut Matched) -> Expr {
    match clauses.is_empty() {
        true => one_or_tuple(items, matched),
        false => comprehension(ComprehensionKind::Generator, (items, clauses), None, matched),
    }
}

fn in_brackets((items, clauses): Contents<Expr>, matched: &mut Matched) -> Expr {
    match clauses.is_empty() {
        true => node(ExprKind::List(items.0), matched),
        false => comprehension(ComprehensionKind::List, (items, clauses), None, matched),
    }
}

fn in_braces(((entries, has_comma), clauses): Contents<Entry>, matched: &mut Matched) -> Expr {
    let (mut items, mut pairs) = (Vec::new(), Vec::new());
    for entry in entries {
        match entry {
            Entry::OfSet(item) => items.push(item),
            Entry::OfDict(pair) => pairs.push(pair),
        }
    }
    if let Some(lone) = items.first().filter(|_| !pairs.is_empty()) {
        let error = Diagnostic::error(MISSING_COLON, lone.span, "this key of the dictionary has no value");
        matched.state().report(error.with_help("write each entry as `key: value`"));
    }
    if clauses.is_empty() {
        let is_set = pairs.is_empty() && !items.is_empty();
        return node(if is_set { ExprKind::Set(items) } else { ExprKind::Dict(pairs) }, matched);
    }
    match pairs.pop() {
        None => comprehension(ComprehensionKind::Set, ((items, has_comma), clauses), None, matched),
        Some(DictEntry::Pair(key, value)) => {
            comprehension(ComprehensionKind::Dict, ((vec![key], has_comma), clauses), Some(value), matched)
        }
        Some(DictEntry::Spread(spread)) => {
            let message = "`**` cannot give the entries of a comprehension";
            matched.state().report(Diagnostic::error(INVALID_SYNTAX, spread.span, message));
            node(ExprKind::Hole, matched)
        }
    }
}

pub(super) fn comprehension(
    kind: ComprehensionKind,
    (items, clauses): Contents<Expr>,
    value: Option<Expr>,
    matched: &mut Matched,
) -> Expr {
    if let (Some(first), true) = (items.0.first(), items.1) {
        let error = Diagnostic::error(MISSING_PARENTHESES, first.span, "only one item can stand before `for`");
        matched.state().report(error.with_help("to make tuples, put them in parentheses: `[(x, y) for …]`"));
    }
    let element = one_or_tuple(items, matched);
    node(ExprKind::Comprehension(Box::new(Comprehension { kind, element, value, clauses })), matched)
}
