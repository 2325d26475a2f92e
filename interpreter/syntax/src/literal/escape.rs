use minipy_source::{Diagnostic, Span};

use crate::codes::BAD_ESCAPE;
use crate::lexer::line_end_length;
use crate::recovery::unsupported;

/// The text that `span` stands for inside a string. Each line end becomes LF.
pub(super) fn decode(text: &str, span: Span, is_raw: bool) -> Result<String, Diagnostic> {
    let mut rest = span.of(text);
    let mut decoded = String::with_capacity(rest.len());
    while let Some(special) = rest.find(|c| c == '\r' || (c == '\\' && !is_raw)) {
        decoded.push_str(&rest[..special]);
        rest = &rest[special..];
        let (meaning, length) = match rest.strip_prefix('\\') {
            Some(after) => escape(after, span.end - rest.len() as u32)?,
            None => (Some('\n'), line_end_length(rest)),
        };
        decoded.extend(meaning);
        rest = &rest[length..];
    }
    Ok(decoded + rest)
}

/// What the backslash at `offset` means with the text `after` it, and the length of both.
fn escape(after: &str, offset: u32) -> Result<(Option<char>, usize), Diagnostic> {
    let meaning = match after.chars().next().unwrap_or_default() {
        '\n' | '\r' => return Ok((None, 1 + line_end_length(after))),
        '0'..='7' => {
            let digits = after.chars().take(3).map_while(|c| c.to_digit(8));
            let (code, length) = digits.fold((0, 1), |(code, length), digit| (code * 8 + digit, length + 1));
            return Ok((char::from_u32(code), length));
        }
        'x' => return by_code(after, 2, offset),
        'u' => return by_code(after, 4, offset),
        'U' => return by_code(after, 8, offset),
        'N' => return by_name(after, offset),
        itself @ ('\\' | '\'' | '"') => itself,
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        _ => return Ok((Some('\\'), 1)),
    };
    Ok((Some(meaning), 2))
}

fn by_code(after: &str, digits: usize, offset: u32) -> Result<(Option<char>, usize), Diagnostic> {
    let written = after.get(1..=digits).filter(|written| written.chars().all(|c| c.is_ascii_hexdigit()));
    let Some(code) = written.and_then(|written| u32::from_str_radix(written, 16).ok()) else {
        return Err(bad(offset, format!("`\\{}` must be followed by {digits} hexadecimal digits", &after[..1])));
    };
    match char::from_u32(code) {
        Some(character) => Ok((Some(character), 2 + digits)),
        None if code <= 0xdfff => Err(unsupported(Span::new(offset, offset + 2), "surrogates in a string are")),
        None => Err(bad(offset, format!("no character has the code {code:X}"))),
    }
}

fn by_name(after: &str, offset: u32) -> Result<(Option<char>, usize), Diagnostic> {
    let name = after.strip_prefix("N{").and_then(|rest| rest.split_once('}')).map_or("", |(name, _)| name);
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.is_ascii();
    match is_plain.then(|| unicode_names2::character(name)).flatten() {
        Some(character) => Ok((Some(character), name.len() + 4)),
        None => Err(bad(offset, "`\\N` must be followed by the name of a character, in braces".to_owned())),
    }
}

fn bad(offset: u32, message: String) -> Diagnostic {
    Diagnostic::error(BAD_ESCAPE, Span::new(offset, offset + 2), message)
        .with_help("for a backslash itself, as in a Windows path, write `\\\\`, or put `r` before the string")
        .with_fix("Double the backslash", Span::at(offset), "\\")
}
