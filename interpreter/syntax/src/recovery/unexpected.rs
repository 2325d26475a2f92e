//! The error of a line that no repair mends.

use minipy_source::{Diagnostic, Span};

use super::site::{Site, top_level};
use crate::TokenKind as T;
use crate::codes::{
    BAD_FSTRING, BAD_NAME, BAD_PARAMETERS, INVALID_CHARACTER, INVALID_SYNTAX, MISSING_COLON, MISSING_PARENTHESES,
};

const FOR_LOOP: &str = "a loop is written `for item in items:` or `for i in range(10):`";

/// What a repair would only explain wrongly.
pub(super) fn beyond_repair(site: &Site) -> Option<Diagnostic> {
    let here = site.at..site.at + 1;
    let has_semicolons = || site.tokens.iter().filter(|token| token.kind == T::Semicolon).count() == 2;
    let string = Some(site.word(site.at.wrapping_sub(1))).filter(|_| site.previous() == T::String).unwrap_or_default();
    let is_formatted = string.split(['"', '\'']).next().is_some_and(|prefix| prefix.contains(['f', 'F']));
    Some(if (site.kind(0), site.kind(1)) == (T::For, T::OpenParen) && has_semicolons() {
        site.error(INVALID_SYNTAX, 0..1, "Python has no `for` with three parts").with_help(FOR_LOOP)
    } else if site.found() == T::OpenBrace && site.in_header() && site.open_bracket().is_none() {
        site.error(MISSING_COLON, here, "Python has no braces around blocks")
            .with_help("write `:`, and indent the block")
    } else if is_formatted && string.rfind('{') > string.rfind('}') {
        site.error(BAD_FSTRING, site.at - 1..site.at, "this f-string ends between its braces")
            .with_help("inside the braces, use the other kind of quote")
    } else {
        return None;
    })
}

pub(super) fn error(site: &Site) -> Diagnostic {
    let (found, previous) = (site.found(), site.previous());
    let here = if found == T::Newline { site.at - 1..site.at } else { site.at..site.at + 1 };
    let error = |code, message: &str| site.error(code, here.clone(), message);
    let (word, earlier) = (site.shown(site.at), site.shown(site.at.wrapping_sub(1)));
    let in_header = |keyword| site.kind(0) == keyword && site.in_header();
    match (previous, found) {
        (_, T::Unknown) => error(INVALID_CHARACTER, &format!("{word} has no meaning here")),
        (T::Def, _) => error(BAD_NAME, &format!("{word} cannot be the name of a function"))
            .with_help("a name starts with a letter, and is not a keyword"),
        (T::OpenParen | T::Comma, _) if in_header(T::Def) && site.open_bracket() == Some(2) => {
            error(BAD_PARAMETERS, &format!("a parameter must be a name, and {word} is none"))
                .with_help("the values are given where the function is called")
        }
        _ if in_header(T::Def) && site.open_bracket() == Some(2) => {
            error(BAD_PARAMETERS, &format!("{word} cannot stand among the parameters"))
                .with_help("parameters are plain names, separated by commas")
        }
        _ if in_header(T::Def) && site.at == 2 => {
            error(MISSING_PARENTHESES, "the name of a function is followed by its parameters, in parentheses")
        }
        _ if in_header(T::For) && !top_level(&site.tokens[..site.at]).any(|(_, kind)| kind == T::In) => {
            error(INVALID_SYNTAX, "this `for` has no `in`").with_help(FOR_LOOP)
        }
        (_, T::Comma) if in_header(T::Except) => {
            error(MISSING_PARENTHESES, "several exceptions need parentheses").with_help("write `except (A, B):`")
        }
        (_, T::Comma) if site.in_header() && site.open_bracket().is_none() => {
            error(INVALID_SYNTAX, "a comma cannot stand in a condition").with_help("join conditions with `and` or `or`")
        }
        (T::Colon | T::Semicolon, _) if found.starts_header() => {
            error(INVALID_SYNTAX, &format!("{word} must start a line of its own"))
        }
        _ if lacks_else(site) => error(INVALID_SYNTAX, "a value that depends on `if` needs an `else`")
            .with_help("write `a if condition else b`"),
        (_, T::Not | T::Lambda) if !previous.ends_operand() && site.at > 0 => {
            error(MISSING_PARENTHESES, &format!("after {earlier}, {word} needs parentheses around its expression"))
        }
        (T::Newline, _) => error(INVALID_SYNTAX, &format!("a line cannot start with {word}")),
        (_, T::Newline) => error(INVALID_SYNTAX, &format!("this line is not finished after {earlier}")),
        _ if found.only_starts_statement() => error(INVALID_SYNTAX, &format!("{word} must start a line of its own")),
        (T::And | T::Or, T::Equal | T::NotEqual | T::Less | T::LessEqual | T::Greater | T::GreaterEqual) => {
            error(INVALID_SYNTAX, &format!("a value is missing before {word}"))
                .with_help("each comparison needs both of its sides, as in `x > 0 and x < 10`")
        }
        _ if previous.ends_operand() && found.is_atom() => {
            error(INVALID_SYNTAX, &format!("nothing joins {earlier} and {word}"))
                .with_help("put an operator or a comma between them; text needs quotes, and a comment starts with `#`")
        }
        _ => error(INVALID_SYNTAX, &format!("{word} cannot follow {earlier}")),
    }
}

pub(super) fn in_field(span: Span) -> Diagnostic {
    Diagnostic::error(INVALID_SYNTAX, span, "this is not an expression")
}

/// Whether the expression that ends here is `a if b`.
fn lacks_else(site: &Site) -> bool {
    let start = site.open_bracket().map_or(1, |open| open + 1).min(site.at);
    let keywords = top_level(&site.tokens[start..site.at]).filter(|(_, kind)| matches!(kind, T::If | T::Else | T::For));
    let (mut last, mut has_for) = (None, false);
    for (_, kind) in keywords {
        (last, has_for) = (Some(kind), has_for || kind == T::For);
    }
    let ends_here = matches!(site.found(), T::Newline | T::Comma | T::Colon | T::For) || site.found().closes();
    last == Some(T::If) && !has_for && ends_here && site.previous().ends_operand()
}
