//! Strings as they are written in a program.

use super::unicode::is_printable;

/// Writes `repr(text)`.
pub(crate) fn write_quoted(out: &mut String, text: &str) {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    out.push(quote);
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            _ if is_printable(c) => out.push(c),
            _ => write_escape(out, c),
        }
    }
    out.push(quote);
}

pub(crate) fn quoted(text: &str) -> String {
    let mut out = String::new();
    write_quoted(&mut out, text);
    out
}

/// Escapes all that is not ASCII, as the conversion `!a` does.
pub(crate) fn write_ascii(out: &mut String, text: &str) {
    for c in text.chars() {
        if c.is_ascii() { out.push(c) } else { write_escape(out, c) }
    }
}

fn write_escape(out: &mut String, c: char) {
    out.push_str(&match u32::from(c) {
        code @ ..=0xff => format!("\\x{code:02x}"),
        code @ ..=0xffff => format!("\\u{code:04x}"),
        code => format!("\\U{code:08x}"),
    });
}
