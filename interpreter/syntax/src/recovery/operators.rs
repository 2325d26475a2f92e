//! Slips with operators.

use minipy_source::Span;

use super::site::{Repair, Site};
use crate::TokenKind as T;
use crate::codes::{MISSING_COLON, WRONG_OPERATOR};

/// What other languages and maths write, and what Python does. Where one starts another, the longer comes first.
const FOREIGN: &[(&str, &str)] = &[
    ("&&", "and"),
    ("||", "or"),
    ("===", "=="),
    ("!==", "!="),
    ("=>", ">="),
    ("=<", "<="),
    ("=!", "!="),
    ("=/=", "!="),
    ("<>", "!="),
    ("= =", "=="),
    ("! =", "!="),
    ("< =", "<="),
    ("> =", ">="),
    ("+ =", "+="),
    ("- =", "-="),
    ("* =", "*="),
    ("/ =", "/="),
    ("* *", "**"),
    ("/ /", "//"),
    ("not =", "!="),
    ("not ==", "!="),
    ("!", "not"),
    (":=", "="),
    ("mod", "%"),
    ("div", "//"),
];

pub(super) fn foreign_operator(site: &Site) -> Option<Repair> {
    if site.at == 0 && site.found() == T::DoubleSlash {
        let error = site.error(WRONG_OPERATOR, 0..1, "a comment starts with `#`, and not with `//`");
        return Some(site.swap(0..site.tokens.len(), &[T::Pass], error.with_fix("Write `#`", site.span(0..1), "#")));
    }
    let around =
        (site.at.saturating_sub(1)..=site.at).flat_map(|start| (1..=3).rev().map(move |length| start..start + length));
    let (indices, (wrong, right)) =
        around.filter(|indices| indices.contains(&site.at) && indices.end <= site.tokens.len()).find_map(
            |indices| Some((indices.clone(), FOREIGN.iter().find(|(wrong, _)| *wrong == site.text(indices.clone()))?)),
        )?;
    let message = match *wrong {
        ":=" => "to assign, Python writes `=`, and not `:=`".to_owned(),
        "!" if site.previous().ends_operand() => return None,
        _ => format!("Python writes `{right}`, and not `{wrong}`"),
    };
    let is_sure = site.found() != T::Name && (*wrong != ":=" || site.open_bracket().is_none());
    site.rewrite(indices.clone(), right, site.error(WRONG_OPERATOR, indices, message)).sure_if(is_sure)
}

/// `i++`
pub(super) fn increment(site: &Site) -> Option<Repair> {
    let signs = site.at.checked_sub(3).map(|operand| operand + 1..site.at)?;
    let sign = site.text(signs.clone()).strip_prefix(['+', '-']).filter(|sign| *sign == site.word(signs.start))?;
    let operand = site.word(signs.start - 1);
    let update = match site.is_course() {
        true => format!(" = {operand} {sign} 1"),
        false => format!(" {sign}= 1"),
    };
    let mut error = site.error(WRONG_OPERATOR, signs.clone(), format!("Python has no `{sign}{sign}`"));
    error = error.with_help(format!(
        "write `{}{update}` on a line of its own",
        if site.kind(signs.start - 1) == T::Name { operand } else { "…" }
    ));
    let is_whole_line = site.found() == T::Newline && site.kind(0) == T::Name && signs.start == 1;
    if is_whole_line {
        let place = Span::new(site.span(0..1).end, site.span(signs.clone()).end);
        error = error.with_fix(format!("Write `{}`", update.trim()), place, update);
    }
    site.swap(signs, &[], error).sure()
}

/// `{"a" = 1}`
pub(super) fn assignment_in_dictionary(site: &Site) -> Option<Repair> {
    site.open_bracket().filter(|&open| site.found() == T::Assign && site.kind(open) == T::OpenBrace)?;
    let sign = site.at..site.at + 1;
    let error = site.error(MISSING_COLON, sign.clone(), "in a dictionary, `:` stands between a key and its value");
    site.rewrite(sign, ":", error).sure()
}

/// `if x = 1:`
pub(super) fn assignment_for_comparison(site: &Site) -> Option<Repair> {
    let is_condition = matches!(site.kind(0), T::If | T::Elif | T::While) && site.in_header();
    let is_value = matches!(site.kind(0), T::Return | T::Assert) || site.open_bracket().is_some();
    let follows_comparable = site.previous().ends_operand() && site.kind(0) != T::Def;
    if site.found() != T::Assign || !follows_comparable || !(is_condition || is_value) {
        return None;
    }
    let sign = site.at..site.at + 1;
    let error = site.error(WRONG_OPERATOR, sign.clone(), "`=` gives a variable a value, and cannot stand here");
    site.rewrite(sign, "==", error.with_help("to compare two values, write `==`")).sure()
}
