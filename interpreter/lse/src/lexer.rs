//! From text to tokens.

use minipy_source::{Code, Diagnostic, Phase, Span, excerpt};

const INVALID_CHARACTER: Code = Code::new("invalid-character", Phase::Lexical);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    True,
    False,
    If,
    Then,
    Else,
    Let,
    In,
    Plus,
    Star,
    Equal,
    Open,
    Close,
    /// Text that is no word of the language, and was reported.
    Unknown,
    /// What the parser sees past the last token.
    End,
}

/// The longest word wins, and a keyword wins over a name.
pub(crate) fn tokenize(text: &str) -> (Vec<Token>, Vec<Diagnostic>) {
    let (mut tokens, mut diagnostics) = (Vec::new(), Vec::new());
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let run = |goes_on: fn(char) -> bool| rest.find(|next| !goes_on(next)).unwrap_or(rest.len());
        let (kind, length) = match first {
            '+' => (Kind::Plus, 1),
            '*' => (Kind::Star, 1),
            '=' => (Kind::Equal, 1),
            '(' => (Kind::Open, 1),
            ')' => (Kind::Close, 1),
            '0'..='9' => (Kind::Number, run(|next| next.is_ascii_digit())),
            '#' => (Kind::Unknown, run(|next| !matches!(next, '\n' | '\r'))),
            _ if is_in_name(first) => (word(&rest[..run(is_in_name)]), run(is_in_name)),
            _ => (Kind::Unknown, run(|next| !(is_in_name(next) || next.is_whitespace() || "+*()".contains(next)))),
        };
        let start = text.len() - rest.len();
        let span = Span::from(start..start + length);
        if kind == Kind::Unknown {
            diagnostics.push(unknown(span, text));
        }
        tokens.push(Token { kind, span });
        rest = rest[length..].trim_start();
    }
    (tokens, diagnostics)
}

impl Kind {
    /// As `show tokens` prints it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Name => "NAME",
            Self::Number => "NUMBER",
            Self::True | Self::False | Self::If | Self::Then | Self::Else | Self::Let | Self::In => "KEYWORD",
            Self::Plus | Self::Star | Self::Equal | Self::Open | Self::Close => "SYMBOL",
            Self::Unknown | Self::End => "ERROR",
        }
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit() || character == '_'
}

fn word(text: &str) -> Kind {
    match text {
        "true" => Kind::True,
        "false" => Kind::False,
        "if" => Kind::If,
        "then" => Kind::Then,
        "else" => Kind::Else,
        "let" => Kind::Let,
        "in" => Kind::In,
        _ => Kind::Name,
    }
}

fn unknown(span: Span, text: &str) -> Diagnostic {
    let word = span.of(text);
    if word.starts_with('#') {
        return Diagnostic::error(INVALID_CHARACTER, span, "LSE has no comments").with_fix("Remove it", span, "");
    }
    let help = if word == "." { "numbers are whole in LSE" } else { "its only operators are `+` and `*`" };
    Diagnostic::error(INVALID_CHARACTER, span, format!("`{}` is not part of LSE", excerpt(word))).with_help(help)
}
