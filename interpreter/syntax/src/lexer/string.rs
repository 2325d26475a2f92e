//! Finds where a string ends. What it holds is read in `literal`.

use minipy_source::{Diagnostic, Span};

use super::{Lexer, line_end_length};
use crate::TokenKind;
use crate::codes::UNCLOSED_STRING;
use crate::recovery::unsupported;

pub(super) fn is_prefix(word: &str) -> bool {
    ["r", "u", "f", "fr", "rf", "b", "br", "rb"].iter().any(|prefix| word.eq_ignore_ascii_case(prefix))
}

impl Lexer<'_> {
    /// Reads from the opening quote. The prefix, if any, stands from `start` to here.
    pub(super) fn string(&mut self, start: usize) -> TokenKind {
        let is_bytes = self.text[start..self.at].contains(['b', 'B']);
        let is_triple = self.rest().starts_with("\"\"\"") || self.rest().starts_with("'''");
        let quote = &self.rest()[..if is_triple { 3 } else { 1 }];
        let opening = Span::from(self.at..self.at + quote.len());
        self.at += quote.len();
        if !self.skip_past(quote) {
            self.unclosed_string(opening);
        } else if is_bytes {
            self.report(unsupported(self.since(start), "bytes are"));
        } else {
            return TokenKind::String;
        }
        TokenKind::Hole
    }

    fn skip_past(&mut self, quote: &str) -> bool {
        loop {
            self.skip_while(|c| !matches!(c, '"' | '\'' | '\\' | '\n' | '\r'));
            let rest = self.rest();
            if rest.starts_with(quote) {
                self.at += quote.len();
                return true;
            } else if rest.is_empty() || (quote.len() == 1 && line_end_length(rest) > 0) {
                return false;
            } else if let Some(escaped) = rest.strip_prefix('\\') {
                self.at += line_end_length(escaped).max(escaped.chars().next().map_or(0, char::len_utf8));
            }
            self.at += 1;
        }
    }

    fn unclosed_string(&mut self, opening: Span) {
        let (quote, body_start) = (opening.of(self.text), opening.end as usize);
        if quote.len() == 1 && self.close_at_curly_quote(opening) {
            return;
        }
        let mut error = Diagnostic::error(UNCLOSED_STRING, opening, "this string is never closed");
        let body = &self.text[body_start..self.at];
        let before = &self.text[..opening.start as usize];
        let touches_text = before.trim_end_matches(char::is_alphanumeric).ends_with(quote);
        error = if quote.len() == 3 {
            error.with_help(format!("end it with `{quote}`"))
        } else if touches_text || (quote == "'" && before.rsplit(['\n', '\r']).next().is_some_and(has_apostrophe)) {
            error.with_help(format!("an earlier `{quote}` ended the text too soon: inside a string, write `\\{quote}`"))
        } else if body.contains(&format!("\\{quote}")) {
            error.with_help(format!("`\\{quote}` does not end a string; a backslash by itself is written `\\\\`"))
        } else {
            let other_quote = if quote == "'" { '"' } else { '\'' };
            let kept = self.without_trailing_code(body);
            self.at = body_start + kept.len();
            let end = self.since(self.at - usize::from(kept.ends_with(other_quote)));
            error.with_help(format!("end it with `{quote}` on the same line")).with_fix("Close the string", end, quote)
        };
        self.report(error);
    }

    /// Leaves out of an unclosed string the brackets and the colon that were meant to follow it.
    fn without_trailing_code<'b>(&self, body: &'b str) -> &'b str {
        let mut kept = body.trim_end();
        if self.in_header || self.depth > 0 {
            kept = kept.strip_suffix(if self.in_header { ':' } else { ',' }).unwrap_or(kept);
        }
        for _ in 0..self.depth {
            let Some(shorter) = kept.strip_suffix([')', ']', '}']) else { break };
            kept = shorter;
        }
        kept
    }
}

/// Whether a quote stands between two letters, as in `l'heure`.
fn has_apostrophe(line: &str) -> bool {
    line.match_indices('\'').any(|(at, _)| {
        let word = line[..at].rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        !word.is_empty() && !is_prefix(word) && line[at + 1..].starts_with(char::is_alphabetic)
    })
}
