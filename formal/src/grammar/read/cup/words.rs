//! The words of a CUP file.

use minipy_source::{Diagnostic, Span};

use crate::grammar::codes::GRAMMAR_SYNTAX;
use crate::grammar::read::scanner::Scanner;
use crate::grammar::read::words::Kind;

const SIGNS: [&str; 13] = ["::=", ":", ";", ",", "|", ".", "*", "<", ">", "[", "]", "?", "%prec"];

pub(super) fn next_word(scanner: &mut Scanner<'_, '_>) -> Option<Kind> {
    if scanner.eat_comment() {
        if scanner.rest().is_empty() && scanner.span().of(scanner.text).starts_with("//") {
            let message = "CUP takes `//` for a comment only if a line end follows";
            let warning = Diagnostic::warning(GRAMMAR_SYNTAX, scanner.span(), message);
            scanner.draft.report(warning.with_fix("End the line", Span::at(scanner.span().end), "\n"));
        }
        return None;
    }
    // CUP ends an action at the first `:}`, even in a string or a comment.
    if scanner.eat_between("{:", ":}") {
        return Some(Kind::Code);
    }
    if scanner.peek().is_some_and(is_letter) {
        scanner.eat_while(|c| is_letter(c) || c.is_numeric());
        return Some(Kind::Name);
    }
    if SIGNS.iter().any(|sign| scanner.eat(sign)) {
        return Some(Kind::Sign);
    }
    scanner.bump();
    let span = scanner.span();
    let message = format!("`{}` means nothing here, and CUP ignores it", span.of(scanner.text));
    scanner.draft.report(Diagnostic::warning(GRAMMAR_SYNTAX, span, message));
    None
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '_' | '$' | '£' | '€')
}
