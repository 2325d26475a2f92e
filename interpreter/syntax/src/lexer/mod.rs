//! Cuts text into words. A word that cannot be read is reported and becomes a [`TokenKind::Hole`].

mod number;
mod string;
mod typography;

use minipy_source::{Diagnostic, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

pub(crate) use self::typography::is_odd_space;
use crate::codes::{INVALID_CHARACTER, PASTED_TEXT};
use crate::{BinaryOp, Token, TokenKind};

pub(crate) enum Lexeme {
    Word(Token),
    Comment(Span),
    LineEnd(Span),
    TextEnd,
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// How many brackets are open.
    pub(crate) depth: usize,
    /// Whether the line should end with a colon.
    pub(crate) in_header: bool,
    /// The first one met.
    pub(crate) error: Option<Diagnostic>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, at: u32) -> Self {
        Self { text, at: at as usize, depth: 0, in_header: false, error: None }
    }

    pub(crate) fn offset(&self) -> u32 {
        self.at as u32
    }

    pub(crate) fn next(&mut self) -> Lexeme {
        loop {
            let start = self.at;
            let Some(first) = self.rest().chars().next() else { return Lexeme::TextEnd };
            let kind = match first {
                ' ' | '\t' | '\x0c' => {
                    self.at += 1;
                    continue;
                }
                '\n' | '\r' => {
                    self.at += line_end_length(self.rest());
                    return Lexeme::LineEnd(self.since(start));
                }
                '#' => {
                    self.at += self.rest_of_line().len();
                    return Lexeme::Comment(self.since(start));
                }
                '\\' => {
                    self.backslash();
                    continue;
                }
                '"' | '\'' => self.string(start),
                '0'..='9' => self.number(),
                '.' if self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) => self.number(),
                _ if first == '_' || is_xid_start(first) => self.word(),
                _ if is_odd_space(first) => {
                    self.odd_space(first);
                    continue;
                }
                _ => self.sign().unwrap_or_else(|| self.foreign_character(first)),
            };
            if kind.opens() {
                self.depth += 1;
            } else if kind.closes() {
                self.depth = self.depth.saturating_sub(1);
            }
            return Lexeme::Word(Token { kind, span: self.since(start) });
        }
    }

    /// Keeps the first error. Pasted characters come in numbers, so one fix mends all those of a line.
    pub(crate) fn report(&mut self, error: Diagnostic) {
        match &mut self.error {
            None => self.error = Some(error),
            Some(Diagnostic { code: PASTED_TEXT, fix: Some(fix), .. }) if error.code == PASTED_TEXT => {
                fix.edits.extend(error.fix.into_iter().flat_map(|fix| fix.edits));
            }
            Some(_) => {}
        }
    }

    fn word(&mut self) -> TokenKind {
        let start = self.at;
        let word = self.skip_while(is_xid_continue);
        if self.rest().starts_with(['"', '\'']) && string::is_prefix(word) {
            return self.string(start);
        }
        TokenKind::keyword(word).unwrap_or(TokenKind::Name)
    }

    /// The longest sign that stands here.
    fn sign(&mut self) -> Option<TokenKind> {
        let longest = |length| Some((length, TokenKind::sign(self.rest().get(..length)?)?));
        let (length, kind) = (1..=3).rev().find_map(longest)?;
        self.at += length;
        if let Some(op) = BinaryOp::written(kind).filter(|_| self.rest().starts_with('=')) {
            self.at += 1;
            return Some(TokenKind::Update(op));
        }
        Some(kind)
    }

    /// A backslash joins its line to the next.
    fn backslash(&mut self) {
        let start = self.at;
        self.at += 1;
        let blanks = self.skip_while(|c| c == ' ' || c == '\t');
        let line_end = line_end_length(self.rest());
        let error = |message| Diagnostic::error(INVALID_CHARACTER, Span::from(start..start + 1), message);
        if line_end == self.rest().len() {
            return self.report(error("this `\\` continues the line, but no line follows"));
        } else if line_end == 0 {
            let help = "to divide, write `/`; a line break in text is `\"\\n\"`, with its quotes";
            self.report(error("outside a string, `\\` can only end a line").with_help(help));
        } else if !blanks.is_empty() {
            let error = error("a `\\` that continues a line must have no space after it");
            self.report(error.with_fix("Remove the space", self.since(start + 1), ""));
        }
        self.at += line_end;
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn rest_of_line(&self) -> &'a str {
        first_line(self.rest())
    }

    fn skip_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !holds(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn since(&self, start: usize) -> Span {
        Span::from(start..self.at)
    }
}

/// `text` up to its first line end.
pub(crate) fn first_line(text: &str) -> &str {
    &text[..text.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(text.len())]
}

/// The length of the LF, CRLF or CR that starts `text`, or 0.
pub(crate) fn line_end_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}
