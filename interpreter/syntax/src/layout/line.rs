//! A logical line: the words up to a line end that stands outside brackets.

use minipy_source::{Diagnostic, Span};

use super::Indent;
use super::overrun::Overrun;
use crate::codes::PASTED_TEXT;
use crate::lexer::{Lexeme, Lexer};
use crate::{Token, TokenKind};

pub(crate) struct Line {
    pub(crate) indent: Indent,
    /// At least one.
    pub(crate) tokens: Vec<Token>,
    pub(crate) comments: Vec<Span>,
    /// Empty at the end of the text.
    pub(crate) line_end: Span,
    pub(crate) follows_blank: bool,
    pub(crate) error: Option<Diagnostic>,
}

/// What stands before the first word of a line.
#[derive(Clone, Copy)]
pub(super) struct Margin {
    pub(super) prompt: Option<Span>,
    pub(super) indent: Indent,
}

impl Margin {
    /// `...` is an expression too, so it counts as a prompt only `after_prompt`.
    pub(super) fn at(text: &str, start: u32, after_prompt: bool) -> Self {
        let indent = Indent::at(text, start);
        let rest = &text[indent.span.end as usize..];
        if !(rest.starts_with(">>>") || (after_prompt && rest.starts_with("... "))) {
            return Self { prompt: None, indent };
        }
        let prompt = Span::new(indent.span.end, indent.span.end + 3 + u32::from(rest[3..].starts_with(' ')));
        Self { prompt: Some(prompt), indent: Indent::at(text, prompt.end) }
    }
}

impl Line {
    /// Reads the line, and says how far it had to look.
    pub(super) fn read(text: &str, margin: Margin) -> (Self, u32) {
        let (line, cut, reach) = Self::scan(text, margin, None);
        (if cut.is_some() { Self::scan(text, margin, cut).0 } else { line }, reach)
    }

    /// Stops at the line end `cut` if given. Otherwise gives the cut to make, if a bracket is never closed.
    fn scan(text: &str, Margin { prompt, indent }: Margin, cut: Option<u32>) -> (Self, Option<u32>, u32) {
        let mut lexer = Lexer::new(text, indent.span.start);
        if let Some(prompt) = prompt {
            let message = format!("`{}` is a prompt of the console, and no part of a program", prompt.of(text).trim());
            lexer.report(Diagnostic::error(PASTED_TEXT, prompt, message).with_fix("Remove the prompt", prompt, ""));
        }
        let (mut tokens, mut comments) = (Vec::<Token>::new(), Vec::new());
        let mut overrun = Overrun::new(text, indent);
        let (line_end, cut) = loop {
            match lexer.next() {
                Lexeme::Word(token) => {
                    lexer.in_header |= tokens.is_empty() && token.kind.starts_header();
                    if let Some(found) = overrun.word(&tokens, token, lexer.depth).filter(|_| cut.is_none()) {
                        break (token.span, Some(found));
                    }
                    tokens.push(token);
                }
                Lexeme::Comment(comment) => comments.push(comment),
                Lexeme::LineEnd(end) if lexer.depth == 0 || Some(end.start) == cut => break (end, None),
                Lexeme::LineEnd(end) => overrun.line_end(end),
                Lexeme::TextEnd => break (Span::at(lexer.offset()), overrun.text_end().filter(|_| lexer.depth > 0)),
            }
        };
        if tokens.is_empty() {
            tokens.push(Token { kind: TokenKind::Hole, span: Span::at(indent.span.end) });
        }
        let reach = lexer.offset();
        (Self { indent, tokens, comments, line_end, follows_blank: false, error: lexer.error }, cut, reach)
    }

    pub(crate) fn first(&self) -> Token {
        self.tokens[0]
    }

    pub(crate) fn last(&self) -> Token {
        self.tokens[self.tokens.len() - 1]
    }

    /// From the margin to the line end.
    pub(crate) fn span(&self) -> Span {
        Span::new(self.indent.span.start, self.line_end.start)
    }
}
