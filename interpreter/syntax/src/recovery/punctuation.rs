//! Slips with colons, commas and parentheses, and lines that are not finished.

use minipy_source::{Edit, Span};

use super::site::{Repair, Site};
use crate::codes::{BAD_PARAMETERS, INVALID_SYNTAX, MISSING_COLON, MISSING_COMMA, MISSING_PARENTHESES};
use crate::{Token, TokenKind as T};

/// `print "hello"`
pub(super) fn print_without_parentheses(site: &Site) -> Option<Repair> {
    let print = site.at.checked_sub(1).filter(|&print| site.word(print) == "print" && site.found().is_atom())?;
    if site.open_bracket().is_some() {
        return None;
    }
    let (values, name) = (site.span(site.at..site.tokens.len()), site.span(print..site.at));
    let (opening, closing) = (Span::new(name.end, values.start), Span::at(values.end));
    let edits = vec![Edit { span: opening, text: "(".into() }, Edit { span: closing, text: ")".into() }];
    let error = site.error(MISSING_PARENTHESES, print..site.at, "`print` needs parentheses around what it prints");
    let error = error.with_help("write `print(…)`").with_edits("Add the parentheses", edits);
    let mut repair = site.swap(site.at..site.at, &[T::OpenParen], error);
    repair.tokens.push(Token { kind: T::CloseParen, span: closing });
    repair.sure()
}

/// `def main:`
pub(super) fn def_without_parentheses(site: &Site) -> Option<Repair> {
    if (site.kind(0), site.at) != (T::Def, 2) || !matches!(site.found(), T::Colon | T::Newline) {
        return None;
    }
    let error = site.error(MISSING_PARENTHESES, 1..2, "a function needs parentheses, even with no parameters");
    site.rewrite(2..2, "()", error).sure()
}

/// `if x > 0`, also with `;` or `then` in place of the colon.
pub(super) fn missing_colon(site: &Site) -> Option<Repair> {
    let is_complete =
        site.previous().ends_operand() || matches!(site.previous(), T::Else | T::Try | T::Except | T::Finally);
    if !site.in_header() || !is_complete || site.open_bracket().is_some() {
        return None;
    }
    let is_stand_in = matches!(site.word(site.at), ";" | "then" | "do" | "alors" | "faire");
    let place = site.at..site.at + usize::from(is_stand_in);
    let error = site.error(MISSING_COLON, place.clone(), format!("the {} line must end with `:`", site.shown(0)));
    let mut repair = site.rewrite(place.clone(), ":", error.with_label("a colon is missing here"));
    repair.error = repair.error.with_fix("Insert `:`", Span::new(site.span(0..site.at).end, site.span(place).end), ":");
    // With a block below, what follows on the line is no body.
    Some(repair).filter(|_| !site.opens_block || site.at + usize::from(is_stand_in) == site.tokens.len())
}

/// `return x:`
pub(super) fn extra_colon(site: &Site) -> Option<Repair> {
    let last = site.tokens.len() - 1;
    if site.kind(last) != T::Colon || site.at < last || site.in_header() || site.opens_block {
        return None;
    }
    let error = site.error(INVALID_SYNTAX, last..last + 1, "this line starts no block, so it does not end with `:`");
    Some(site.rewrite(last..last + 1, "", error))
}

/// `[1 2]`, `f(a; b)`
pub(super) fn missing_comma(site: &Site) -> Option<Repair> {
    site.open_bracket().filter(|_| site.previous().ends_operand())?;
    if site.found() == T::Semicolon {
        let sign = site.at..site.at + 1;
        return site
            .rewrite(sign.clone(), ",", site.error(MISSING_COMMA, sign, "items are separated by `,`, not `;`"))
            .sure();
    }
    if !site.found().is_atom() && !matches!(site.found(), T::OpenBrace | T::Lambda) {
        return None;
    }
    let message = format!("a comma is missing between {} and {}", site.shown(site.at - 1), site.shown(site.at));
    let mut error = site.error(MISSING_COMMA, site.at - 1..site.at + 1, message);
    if site.previous() == T::String || site.found() == T::String {
        error = error.with_help("separate items with `,`, or join strings with `+`");
    }
    site.rewrite(site.at..site.at, ",", error).sure_if(site.kind(site.at + 1) != T::Name)
}

/// `[1,, 2]`
pub(super) fn extra_comma(site: &Site) -> Option<Repair> {
    if site.found() != T::Comma || !(site.previous().opens() || site.previous() == T::Comma) {
        return None;
    }
    let (comma, code) = (site.at..site.at + 1, if site.kind(0) == T::Def { BAD_PARAMETERS } else { INVALID_SYNTAX });
    site.rewrite(comma.clone(), "", site.error(code, comma, "nothing stands before this comma")).sure()
}

/// `x = 1 +`, `items.`, `if :`
pub(super) fn missing_word(site: &Site) -> Option<Repair> {
    let previous = site.at.checked_sub(1).filter(|_| !site.previous().ends_operand())?;
    let ends_here = matches!(site.found(), T::Newline | T::Colon | T::Comma | T::Semicolon) || site.found().closes();
    let wants_name =
        matches!(site.previous(), T::Dot | T::Def | T::For | T::As | T::Import | T::From | T::Global | T::Nonlocal);
    let is_nameless = matches!((site.previous(), site.found()), (T::Def, T::OpenParen) | (T::For, T::In) | (T::Dot, _));
    if !(ends_here || is_nameless) || matches!(site.previous(), T::Else | T::Try | T::Finally) && previous == 0 {
        return None;
    }
    let message =
        format!("{} is missing after {}", if wants_name { "a name" } else { "a value" }, site.shown(previous));
    // As CPython does, blame the line on which the lack shows.
    let spans_lines = site.text(previous..(site.at + 1).min(site.tokens.len())).contains(['\n', '\r']);
    let blamed = if spans_lines { site.at..site.at + 1 } else { previous..site.at };
    site.swap(site.at..site.at, &[T::Hole], site.error(INVALID_SYNTAX, blamed, message)).sure_if(ends_here)
}
