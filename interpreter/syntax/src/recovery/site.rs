//! The place where the grammar got stuck, and the means to repair it.

use std::ops::Range;

use minipy_source::{Code, Diagnostic, Span, excerpt};

use crate::grammar::Source;
use crate::lexer::{Lexeme, Lexer};
use crate::{Dialect, Token, TokenKind};

#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) source: &'a Source,
    /// The line, whose brackets match.
    pub(super) tokens: &'a [Token],
    /// The index of the token that fits no rule, or their number if the line ends too soon.
    pub(super) at: usize,
    pub(super) opens_block: bool,
}

pub(super) struct Repair {
    pub(super) error: Diagnostic,
    pub(super) tokens: Vec<Token>,
    /// The diagnosis holds even if the line still does not parse.
    pub(super) is_sure: bool,
}

impl Site<'_> {
    /// `Newline` outside the line.
    pub(super) fn kind(&self, index: usize) -> TokenKind {
        self.tokens.get(index).map_or(TokenKind::Newline, |token| token.kind)
    }

    pub(super) fn found(&self) -> TokenKind {
        self.kind(self.at)
    }

    pub(super) fn previous(&self) -> TokenKind {
        self.kind(self.at.wrapping_sub(1))
    }

    /// That of some tokens. For none, the place just after the token before.
    pub(super) fn span(&self, indices: Range<usize>) -> Span {
        match self.tokens.get(indices.clone()).unwrap_or_default() {
            [] if indices.start == 0 => Span::at(self.tokens[0].span.start),
            [] => Span::at(self.tokens[indices.start.min(self.tokens.len()) - 1].span.end),
            [only] => only.span,
            [first, .., last] => first.span.to(last.span),
        }
    }

    pub(super) fn text(&self, indices: Range<usize>) -> &str {
        self.span(indices).of(&self.source.text)
    }

    pub(super) fn word(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| token.span.of(&self.source.text))
    }

    /// A token as a message shows it.
    pub(super) fn shown(&self, index: usize) -> String {
        format!("`{}`", excerpt(self.word(index)))
    }

    /// The index of the innermost bracket that is open here.
    pub(super) fn open_bracket(&self) -> Option<usize> {
        let mut closed = 0_usize;
        self.tokens[..self.at].iter().rposition(|token| {
            let is_open = token.kind.opens() && closed == 0;
            closed = (closed + usize::from(token.kind.closes())).saturating_sub(usize::from(token.kind.opens()));
            is_open
        })
    }

    /// Whether this is in a header, before its colon.
    pub(super) fn in_header(&self) -> bool {
        self.kind(0).starts_header() && top_level(&self.tokens[..self.at]).all(|(_, kind)| kind != TokenKind::Colon)
    }

    pub(super) fn is_course(&self) -> bool {
        self.source.dialect == Dialect::Course
    }

    pub(super) fn error(&self, code: Code, indices: Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, self.span(indices), message)
    }

    /// The repair that puts `kinds` in place of some tokens.
    pub(super) fn swap(&self, indices: Range<usize>, kinds: &[TokenKind], error: Diagnostic) -> Repair {
        let (mut tokens, span) = (self.tokens.to_vec(), self.span(indices.clone()));
        tokens.splice(indices, kinds.iter().map(|&kind| Token { kind, span }));
        Repair { error, tokens, is_sure: false }
    }

    /// The repair, and the fix, that write the keywords and signs of `text` in place of some tokens.
    pub(super) fn rewrite(&self, indices: Range<usize>, text: &str, error: Diagnostic) -> Repair {
        let span = self.span(indices.clone());
        let title = match (text, indices.is_empty()) {
            ("", _) => format!("Remove `{}`", excerpt(span.of(&self.source.text))),
            (_, true) => format!("Insert `{}`", text.trim()),
            (_, false) => format!("Write `{}`", text.trim()),
        };
        // A keyword must not run into its neighbours.
        let (before, after) = (&self.source.text[..span.start as usize], &self.source.text[span.end as usize..]);
        let space = |is_needed: bool| if is_needed { " " } else { "" };
        let opens = text.starts_with(char::is_alphabetic) && before.ends_with(|c: char| !" \t\r\n([{".contains(c));
        let closes = text.ends_with(char::is_alphabetic) && after.starts_with(|c: char| !" :".contains(c));
        let spaced = format!("{}{text}{}", space(opens), space(closes));

        let mut lexer = Lexer::new(text, 0);
        let words = std::iter::from_fn(|| if let Lexeme::Word(word) = lexer.next() { Some(word.kind) } else { None });
        self.swap(indices, &words.collect::<Vec<_>>(), error.with_fix(title, span, spaced))
    }
}

impl Repair {
    pub(super) fn sure_if(self, is_sure: bool) -> Option<Self> {
        Some(Self { is_sure, ..self })
    }

    pub(super) fn sure(self) -> Option<Self> {
        self.sure_if(true)
    }
}

/// The index and kind of each token that no bracket encloses.
pub(super) fn top_level(tokens: &[Token]) -> impl Iterator<Item = (usize, TokenKind)> {
    let mut depth = 0_usize;
    tokens.iter().map(|token| token.kind).enumerate().filter(move |(_, kind)| {
        depth = depth.saturating_sub(usize::from(kind.closes()));
        let is_outside = depth == 0;
        depth += usize::from(kind.opens());
        is_outside
    })
}
