//! The values of literals. The lexer has checked their shape.

mod escape;
mod fstring;

use dashu_int::IBig;
use minipy_source::Span;

use crate::grammar::Context;
use crate::{ExprKind, FStringPart, Token, TokenKind};

/// The base of the number that starts `text`.
pub(crate) fn radix_of(text: &str) -> u32 {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => 10,
    }
}

pub(crate) fn integer(text: &str) -> ExprKind {
    let radix = radix_of(text);
    let digits = if radix == 10 { text } else { &text[2..] };
    IBig::from_str_radix(digits, radix).map_or(ExprKind::Hole, ExprKind::Int)
}

pub(crate) fn float(text: &str) -> ExprKind {
    text.replace('_', "").parse().map_or(ExprKind::Hole, ExprKind::Float)
}

/// Strings that stand side by side are one.
pub(crate) fn strings(tokens: &[Token], context: &mut Context) -> ExprKind {
    if tokens.iter().any(|token| token.kind == TokenKind::Hole) {
        return ExprKind::Hole;
    }
    let source = context.source.clone();
    let (mut parts, mut is_formatted) = (Vec::new(), false);
    for token in tokens {
        let written = token.span.of(&source.text);
        let (prefix, quoted) = written.split_at(written.find(['"', '\'']).unwrap_or(0));
        let quote = if quoted.starts_with("\"\"\"") || quoted.starts_with("'''") { 3 } else { 1 };
        let body = Span::new(token.span.start + prefix.len() as u32 + quote, token.span.end - quote);
        let is_raw = prefix.contains(['r', 'R']);
        let read = if prefix.contains(['f', 'F']) {
            is_formatted = true;
            fstring::read(&source, body, is_raw, &mut parts)
        } else {
            escape::decode(&source.text, body, is_raw).map(|text| push_text(&mut parts, text))
        };
        if let Err(error) = read {
            context.report(error);
        }
    }
    match parts.pop() {
        None if !is_formatted => ExprKind::Str(String::new()),
        Some(FStringPart::Text(text)) if !is_formatted => ExprKind::Str(text),
        last => ExprKind::FString(parts.into_iter().chain(last).collect()),
    }
}

fn push_text(parts: &mut Vec<FStringPart>, text: String) {
    match parts.last_mut() {
        Some(FStringPart::Text(earlier)) => earlier.push_str(&text),
        _ if text.is_empty() => {}
        _ => parts.push(FStringPart::Text(text)),
    }
}
