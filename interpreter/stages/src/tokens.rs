use minipy_show::{Focus, Shown, View};
use minipy_source::Phase;
use minipy_syntax::{Dialect, Program, Token, TokenKind};

/// The words of the program, with NEWLINE, BEGIN and END.
pub fn tokens(program: &Program, focus: &Focus) -> Shown {
    let tokens = program.items.iter().flat_map(|placed| {
        let name = |token: &Token| kind_name(token.kind, token.span.of(&placed.item.text), program.dialect);
        // A hole stands for a word that is not there.
        let written = placed.item.tokens.iter().filter(|token| token.kind != TokenKind::Hole || !token.span.is_empty());
        written.map(move |token| (name(token), token.span.shifted(placed.offset)))
    });
    let mut diagnostics = program.diagnostics();
    diagnostics.retain(|diagnostic| diagnostic.code.phase == Phase::Lexical);
    Shown::new(View::tokens(&program.text, tokens, focus), diagnostics)
}

/// The name of a token that comes from the layout.
pub(crate) fn layout_name(kind: TokenKind) -> Option<&'static str> {
    match kind {
        TokenKind::Newline => Some("NEWLINE"),
        TokenKind::Begin => Some("BEGIN"),
        TokenKind::End => Some("END"),
        _ => None,
    }
}

fn kind_name(kind: TokenKind, text: &str, dialect: Dialect) -> &'static str {
    match kind {
        TokenKind::Name if dialect == Dialect::Course && text == "print" => "KEYWORD",
        TokenKind::Name => "NAME",
        TokenKind::Integer => "INTEGER",
        TokenKind::Float => "FLOAT",
        TokenKind::String => "STRING",
        TokenKind::Unknown | TokenKind::Hole => "ERROR",
        _ if kind.is_keyword() => "KEYWORD",
        _ => layout_name(kind).unwrap_or("SYMBOL"),
    }
}
