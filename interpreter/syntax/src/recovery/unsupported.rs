//! Python that we do not run. The grammar has no rule for it, so it is told from the words of a line that fails.

use minipy_source::{Diagnostic, Span};

use crate::codes::UNSUPPORTED;
use crate::grammar::Source;
use crate::{Token, TokenKind as T};

/// `subject` has its verb, as in "classes are".
pub(crate) fn unsupported(span: Span, subject: &str) -> Diagnostic {
    Diagnostic::error(UNSUPPORTED, span, format!("{subject} not supported by minipy"))
}

pub(super) fn feature(source: &Source, tokens: &[Token]) -> Option<Diagnostic> {
    if is_match(source, tokens) {
        return Some(unsupported(tokens[0].span, "`match` is").with_help("test the cases with `if` and `elif`"));
    }
    let kind = |index: usize| tokens.get(index).map_or(T::Newline, |token| token.kind);
    tokens.iter().enumerate().find_map(|(index, token)| {
        let error = |subject| unsupported(token.span, subject);
        Some(match (kind(index.wrapping_sub(1)), token.kind, kind(index + 1)) {
            // These are keywords used as names.
            (T::Def | T::For | T::Dot, ..) | (.., T::Update(_) | T::Dot) => return None,
            (_, keyword, T::Assign) if keyword != T::At => return None,
            (T::Newline, T::Class, T::Name) => {
                error("`class` is").with_help("keep related values in a dictionary or a tuple")
            }
            (T::Newline, T::With, _) => error("`with` is"),
            (T::Newline, T::At, _) => error("decorators are").with_help("write `f = decorator(f)` after the `def`"),
            (_, T::At, _) => error("the operator `@` is"),
            (_, T::Yield, _) => error("`yield` is").with_help("return a list, or a generator expression"),
            (_, T::Async | T::Await, _) => error("`async` and `await` are"),
            (T::Except, T::Star, _) => error("`except*` is"),
            _ => return None,
        })
    })
}

/// Whether a line that does not parse starts a `match` statement.
pub(crate) fn is_match(source: &Source, tokens: &[Token]) -> bool {
    matches!(tokens, [first, _, .., last] if first.span.of(&source.text) == "match" && last.kind == T::Colon)
}
