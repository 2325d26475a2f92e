//! Stepping over the Java or C code that lexer specifications and grammars hold.
//!
//! The code is never parsed. Only its strings, character literals and comments are told apart, since a brace inside
//! one of them closes nothing.

/// The offset just after the `}` that closes the `{` at `open`, or `None` if the text ends first.
pub(crate) fn end_of_block(text: &str, open: usize) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, byte) in code_bytes(text, open) {
        match byte {
            b'{' => depth += 1,
            b'}' if depth <= 1 => return Some(at + 1),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The bytes from `start` on, with their offsets, less those of strings, character literals and comments.
pub(crate) fn code_bytes(text: &str, start: usize) -> impl Iterator<Item = (usize, u8)> {
    let (bytes, mut at) = (text.as_bytes(), start);
    std::iter::from_fn(move || {
        while let Some(length) = length_of_literal_or_comment(bytes.get(at..)?) {
            at += length;
        }
        let byte = *bytes.get(at)?;
        at += 1;
        Some((at - 1, byte))
    })
}

fn length_of_literal_or_comment(rest: &[u8]) -> Option<usize> {
    match rest {
        [b'/', b'/', ..] => Some(rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len())),
        [b'/', b'*', inside @ ..] => {
            Some(inside.windows(2).position(|end| end == b"*/").map_or(rest.len(), |at| at + 4))
        }
        [b'"' | b'\'', ..] => length_of_literal(rest),
        _ => None,
    }
}

/// A quote that nothing closes on its line opens no literal, as in `1'000` or in a half-typed string.
fn length_of_literal(rest: &[u8]) -> Option<usize> {
    const MAX_CHARACTER_LITERAL: usize = 64;
    let quote = rest[0];
    let mut at = 1;
    while quote == b'"' || at < MAX_CHARACTER_LITERAL {
        match *rest.get(at)? {
            b'\\' if rest[at + 1..].starts_with(b"\r\n") => at += 3,
            b'\\' => at += 2,
            b'\n' | b'\r' => return None,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(text: &str) -> Option<&str> {
        end_of_block(text, 0).map(|end| &text[..end])
    }

    #[test]
    fn braces_nest() {
        assert_eq!(block("{ if (a) { b; } } c }"), Some("{ if (a) { b; } }"));
        assert_eq!(block("{ { }"), None);
    }

    #[test]
    fn a_brace_in_a_literal_or_a_comment_closes_nothing() {
        for code in
            [r#"{ "}" }"#, r#"{ "\"}\\" }"#, r"{ '}' '\'' '{' }", "{ /* } l'é */ }", "{ // } \" \r }", "{ '\"' }"]
        {
            assert_eq!(block(&format!("{code} \" ' }}")), Some(code));
        }
    }

    #[test]
    fn a_lone_quote_hides_nothing() {
        assert_eq!(block("{ 1'000 }\n'"), Some("{ 1'000 }"));
        assert_eq!(block("{ \"oops }\n\""), Some("{ \"oops }"));
    }
}
