//! Makes the brackets of a line match, so that the grammar never has to search for one.

use minipy_source::{Diagnostic, Span};

use crate::codes::{UNCLOSED_BRACKET, UNMATCHED_BRACKET};
use crate::depth::MAX_BRACKET_DEPTH;
use crate::{Token, TokenKind};

/// The line with matching brackets and the first fault, unless they match already.
pub(super) fn mend(text: &str, tokens: &[Token]) -> Option<(Vec<Token>, Diagnostic)> {
    if are_matched(tokens) {
        return None;
    }
    let count = |holds: fn(TokenKind) -> bool| tokens.iter().filter(|token| holds(token.kind)).count();
    let mut lacking = count(TokenKind::opens).saturating_sub(count(TokenKind::closes));
    let (mut mended, mut open, mut error) = (Vec::<Token>::new(), Vec::<Token>::new(), None);
    for &token in tokens {
        if token.kind.opens() && open.len() <= MAX_BRACKET_DEPTH {
            open.push(token);
        }
        if !token.kind.closes() {
            mended.push(token);
            continue;
        }
        // While closers are lacking, one that fits an outer bracket is right, and those inside it were forgotten.
        let fitting = open.iter().rposition(|opener| opener.kind.closer() == Some(token.kind));
        let forgotten = fitting.map(|index| open.len() - 1 - index).filter(|&inner| inner <= lacking).unwrap_or(0);
        lacking -= forgotten;
        let inner = open.split_off(open.len() - forgotten);
        if let Some(&innermost) = inner.last() {
            let (place, closers) = (Span::at(token.span.start), closers_of(&inner));
            error.get_or_insert_with(|| {
                mismatch(text, innermost, token).with_fix(insert(&closers), place, spell(&closers))
            });
            mended.extend(closers.iter().map(|&kind| Token { kind, span: place }));
        }
        let Some(opener) = open.pop() else {
            error.get_or_insert_with(|| unopened(text, token));
            continue;
        };
        let closer = closers_of(&[opener]);
        if closer != [token.kind] {
            let title = format!("Write `{}`", spell(&closer));
            error.get_or_insert_with(|| mismatch(text, opener, token).with_fix(title, token.span, spell(&closer)));
        }
        mended.push(Token { kind: closer[0], ..token });
    }
    if let Some(&innermost) = open.last() {
        let closers = closers_of(&open);
        let place = close_at_end(text, &mut mended, &closers);
        let message = format!("this `{}` is never closed", innermost.span.of(text));
        let unclosed = Diagnostic::error(UNCLOSED_BRACKET, innermost.span, message);
        let unclosed = unclosed.with_help(format!("add the missing `{}`", spell(&closers)));
        error.get_or_insert(unclosed.with_fix(insert(&closers), place, spell(&closers)));
    }
    if mended.is_empty() {
        mended.push(Token { kind: TokenKind::Hole, ..tokens[0] });
    }
    Some((mended, error?))
}

fn are_matched(tokens: &[Token]) -> bool {
    let mut awaited = Vec::new();
    let each_fits = tokens.iter().all(|token| {
        awaited.extend(token.kind.closer());
        !token.kind.closes() || awaited.pop() == Some(token.kind)
    });
    each_fits && awaited.is_empty()
}

/// Adds `closers` at the end of the line, or before the colon of a header, and says where.
fn close_at_end(text: &str, tokens: &mut Vec<Token>, closers: &[TokenKind]) -> Span {
    let has_colon = tokens[0].kind.starts_header() && tokens.last().is_some_and(|last| last.kind == TokenKind::Colon);
    let index = tokens.len() - usize::from(has_colon);
    let end = tokens[index - 1].span.end;
    // The tree reaches over the spaces that end the line, since the cursor of someone who is typing stands there.
    let spaces = text[end as usize..].bytes().take_while(|&byte| byte == b' ').count() as u32;
    tokens.splice(index..index, closers.iter().map(|&kind| Token { kind, span: Span::at(end + spaces) }));
    Span::at(end)
}

fn closers_of(open: &[Token]) -> Vec<TokenKind> {
    open.iter().rev().filter_map(|opener| opener.kind.closer()).collect()
}

fn spell(kinds: &[TokenKind]) -> String {
    kinds.iter().filter_map(|kind| kind.spelling()).collect()
}

fn insert(closers: &[TokenKind]) -> String {
    format!("Insert `{}`", spell(closers))
}

fn mismatch(text: &str, opener: Token, closer: Token) -> Diagnostic {
    let message = format!("this `{}` does not match the `{}` before it", closer.span.of(text), opener.span.of(text));
    Diagnostic::error(UNMATCHED_BRACKET, closer.span, message)
        .with_related(opener.span, format!("this needs a `{}`", spell(&closers_of(&[opener]))))
}

fn unopened(text: &str, closer: Token) -> Diagnostic {
    let written = closer.span.of(text);
    Diagnostic::error(UNMATCHED_BRACKET, closer.span, format!("this `{written}` closes nothing"))
        .with_help("remove it, or add the bracket that opens it")
        .with_fix(format!("Remove `{written}`"), closer.span, "")
}
