//! Characters that word processors, slides and web pages put in place of Python's.

use minipy_source::{Diagnostic, Edit, Span};

use super::Lexer;
use crate::TokenKind;
use crate::codes::{INVALID_CHARACTER, PASTED_TEXT};

const CURLY_DOUBLE: [char; 5] = ['“', '”', '„', '«', '»'];
const CURLY_SINGLE: [char; 4] = ['‘', '’', '´', '`'];

pub(crate) fn is_odd_space(character: char) -> bool {
    is_invisible(character) || (!character.is_ascii() && character.is_whitespace())
}

fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// A character as a message names it: by its Unicode name where it cannot be seen.
fn describe(character: char) -> String {
    if !character.is_control() && !is_odd_space(character) {
        return format!("`{character}`");
    }
    let name = unicode_names2::name(character).map(|name| name.to_string().to_lowercase());
    format!("the {} (U+{:04X})", name.as_deref().unwrap_or("control character"), u32::from(character))
}

fn plain_sign(character: char) -> Option<&'static str> {
    Some(match character {
        '−' | '–' | '—' | '‐' | '‑' => "-",
        '×' | '∗' | '⋅' | '·' => "*",
        '÷' | '∕' => "/",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "!=",
        '←' | '＝' => "=",
        '…' => "...",
        '（' => "(",
        '）' => ")",
        '，' => ",",
        '：' => ":",
        '²' => "**2",
        '³' => "**3",
        _ => return None,
    })
}

impl Lexer<'_> {
    pub(crate) fn odd_space(&mut self, space: char) {
        let span = self.take(space);
        let error = Diagnostic::error(PASTED_TEXT, span, format!("{} is not an ordinary space", describe(space)));
        self.report(if is_invisible(space) {
            error.with_help("it cannot be seen, and probably came with pasted text").with_fix("Remove it", span, "")
        } else {
            error.with_help("it came with pasted text, or from Alt or Shift held on the space bar").with_fix(
                "Use ordinary spaces",
                span,
                " ",
            )
        });
    }

    pub(super) fn foreign_character(&mut self, character: char) -> TokenKind {
        let span = self.take(character);
        if CURLY_DOUBLE.contains(&character) {
            self.curly_string(span, &CURLY_DOUBLE, '"')
        } else if CURLY_SINGLE.contains(&character) {
            self.curly_string(span, &CURLY_SINGLE, '\'')
        } else if let Some(plain) = plain_sign(character) {
            let error = Diagnostic::error(PASTED_TEXT, span, format!("`{character}` is not a sign of Python"));
            self.report(error.with_help(format!("write `{plain}`")).with_fix(format!("Write `{plain}`"), span, plain));
            TokenKind::sign(plain).unwrap_or(TokenKind::Unknown)
        } else {
            // `!` is left to the parser, which can tell what it was meant to be.
            if character != '!' && self.error.is_none() {
                let message = format!("{} has no meaning outside a string", describe(character));
                self.report(Diagnostic::error(INVALID_CHARACTER, span, message));
            }
            TokenKind::Unknown
        }
    }

    fn curly_string(&mut self, opening: Span, curly: &[char], straight: char) -> TokenKind {
        let mut quotes = vec![opening];
        let body = self.skip_while(|c| c != straight && !curly.contains(&c) && c != '\n' && c != '\r');
        match self.rest().chars().next().filter(|&c| c != '\n' && c != '\r') {
            Some(closing) => quotes.push(self.take(closing)),
            None => self.at -= body.len(),
        }
        self.report_curly_quotes(&quotes, straight);
        TokenKind::Hole
    }

    /// Ends a string that opens with a straight quote at the last curly one in it, if it has any.
    pub(super) fn close_at_curly_quote(&mut self, opening: Span) -> bool {
        let (straight, curly) = if opening.of(self.text) == "'" { ('\'', '’') } else { ('"', '”') };
        let Some(length) = self.text[opening.end as usize..self.at].rfind(curly) else { return false };
        self.at = opening.end as usize + length;
        let closing = self.take(curly);
        self.report_curly_quotes(&[closing], straight);
        true
    }

    fn report_curly_quotes(&mut self, quotes: &[Span], straight: char) {
        let first = quotes[0].of(self.text);
        let what = if first == "`" { "a backquote".to_owned() } else { format!("`{first}`, a curly quote,") };
        let edits = quotes.iter().map(|&span| Edit { span, text: straight.into() }).collect();
        let error = Diagnostic::error(PASTED_TEXT, quotes[0], format!("{what} cannot start or end a string"));
        self.report(
            error.with_help(format!("use the straight quote `{straight}`")).with_edits("Use straight quotes", edits),
        );
    }

    fn take(&mut self, character: char) -> Span {
        self.at += character.len_utf8();
        self.since(self.at - character.len_utf8())
    }
}
