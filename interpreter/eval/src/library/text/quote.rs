//! Strings as they are written in a program.

use super::unicode::is_printable;
use crate::error::Result;
use crate::limits::make_text_room;

/// Enough for any character once it is escaped, and a quote.
const ESCAPE_BYTES: usize = 11;

/// Writes `repr(text)`.
pub(crate) fn write_quoted(out: &mut String, text: &str) -> Result<()> {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    out.push(quote);
    for c in text.chars() {
        make_text_room(out, ESCAPE_BYTES)?;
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
    Ok(())
}

/// Escapes all that is not ASCII, as the conversion `!a` does.
pub(crate) fn ascii(text: &str) -> Result<String> {
    let mut out = String::new();
    for c in text.chars() {
        make_text_room(&mut out, ESCAPE_BYTES)?;
        if c.is_ascii() { out.push(c) } else { write_escape(&mut out, c) }
    }
    Ok(out)
}

fn write_escape(out: &mut String, c: char) {
    out.push_str(&match u32::from(c) {
        code @ ..=0xff => format!("\\x{code:02x}"),
        code @ ..=0xffff => format!("\\u{code:04x}"),
        code => format!("\\U{code:08x}"),
    });
}
