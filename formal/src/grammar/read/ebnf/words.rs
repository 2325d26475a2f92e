//! The words of EBNF.

use crate::cursor::Cursor;
use crate::grammar::read::scanner::Scanner;
use crate::grammar::read::words::Kind;

pub(super) fn next_word(scanner: &mut Scanner<'_, '_>) -> Option<Kind> {
    if scanner.eat_between("(*", "*)") || scanner.eat_comment() {
        return None;
    }
    if scanner.eat("#") {
        scanner.eat_line();
        return None;
    }
    if let Some(quote) = ["\"", "'"].into_iter().find(|quote| scanner.eat(quote)) {
        literal(scanner, quote);
        return Some(Kind::Literal);
    }
    if scanner.attempt(name_in_angles).is_some() {
        return Some(Kind::Name);
    }
    if scanner.peek().is_some_and(|c| c.is_alphanumeric() || c == '_') {
        scanner.eat_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
        // The dash of `S->a` belongs to the arrow.
        scanner.at -= usize::from(scanner.text[..scanner.at].ends_with('-') && scanner.rest().starts_with('>'));
        return Some(Kind::Name);
    }
    if !["::=", "->", "...", ".."].iter().any(|sign| scanner.eat(sign)) {
        scanner.bump();
    }
    Some(Kind::Sign)
}

/// What a literal stands for. Inside it, a doubled quote is a quote.
pub(super) fn content(literal: &str) -> String {
    let (quote, rest) = literal.split_at(1);
    rest.strip_suffix(quote).unwrap_or(rest).replace(&quote.repeat(2), quote)
}

/// BNF's `<term>`.
fn name_in_angles<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let name = cursor.eat("<").then(|| cursor.eat_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | ' ')))?;
    (!name.is_empty() && cursor.eat(">")).then_some(name)
}

fn literal(scanner: &mut Scanner<'_, '_>, quote: &str) {
    loop {
        scanner.eat_while(|c| !quote.contains(c) && !matches!(c, '\n' | '\r'));
        if !scanner.eat(quote) {
            return scanner.unclosed(quote, quote);
        }
        if !scanner.eat(quote) {
            return;
        }
    }
}
