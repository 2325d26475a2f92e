//! From the bytes of a file, however it was saved, to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Code, Diagnostic, Phase, Span, excerpt};

pub const MAX_FILE_BYTES: usize = 16 << 20;

const BAD_ENCODING: Code = Code::new("bad-encoding", Phase::Lexical);
const LEGACY_ENCODING: Code = Code::new("legacy-encoding", Phase::Lexical);
const FILE_TOO_LARGE: Code = Code::new("file-too-large", Phase::Lexical);
const SAVE_AS_UTF8: &str = "save the file as UTF-8";

pub struct Decoded {
    /// Without a byte order mark, and with line ends as they were.
    pub text: String,
    /// If this is an error, the text is only good for showing it.
    pub diagnostic: Option<Diagnostic>,
}

/// Goes by a byte order mark, then a `coding:` line, then UTF-8, and last Windows-1252.
pub fn decode(bytes: &[u8]) -> Decoded {
    if bytes.len() > MAX_FILE_BYTES {
        return Decoded { text: String::new(), diagnostic: Some(file_too_large()) };
    }
    let marked = Encoding::for_bom(bytes);
    let body = &bytes[marked.map_or(0, |(_, length)| length)..];
    let is_wide = marked.is_some_and(|(encoding, _)| encoding != UTF_8);
    if bytes.starts_with(b"\xff\xfe\0\0") || (!is_wide && body.contains(&0)) {
        return not_text(body);
    }
    match (marked, coding_line(body)) {
        (Some((encoding, _)), _) => decode_as(encoding, body),
        (None, Some(label)) => decode_as_declared(label, body),
        (None, None) => guess(body),
    }
}

pub fn file_too_large() -> Diagnostic {
    Diagnostic::error(
        FILE_TOO_LARGE,
        Span::at(0),
        format!("this file is over the limit of {} MB", MAX_FILE_BYTES >> 20),
    )
}

fn not_text(bytes: &[u8]) -> Decoded {
    let zeros = bytes.iter().filter(|&&byte| byte == 0).count();
    let message = if zeros * 3 > bytes.len() {
        "this file looks like UTF-32, or UTF-16 without a byte order mark"
    } else {
        "this is not a text file: it holds zero bytes"
    };
    let diagnostic = Diagnostic::error(BAD_ENCODING, Span::at(0), message).with_help(SAVE_AS_UTF8);
    Decoded { text: String::new(), diagnostic: Some(diagnostic) }
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Decoded {
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    let diagnostic = is_malformed.then(|| {
        let message = format!("this file says that it is in {}, but this character is not", encoding.name());
        Diagnostic::error(BAD_ENCODING, first(&text, |c| c == char::REPLACEMENT_CHARACTER), message)
            .with_help(SAVE_AS_UTF8)
    });
    Decoded { text: text.into_owned(), diagnostic }
}

fn decode_as_declared(label: &str, bytes: &[u8]) -> Decoded {
    let dashed = label.to_lowercase().replace('_', "-");
    let name = ["-unix", "-dos", "-mac", "-sig"].iter().fold(dashed.as_str(), |name, end| name.trim_end_matches(end));
    // Python's names for encodings differ from the web's by dashes, and in these few.
    let name = match name {
        "mac-roman" | "macroman" => "macintosh",
        "latin-9" | "latin9" => "l9",
        name => name,
    };
    let known = [label, name, &name.replace('-', "")].iter().find_map(|name| Encoding::for_label(name.as_bytes()));
    match known {
        Some(encoding) if encoding != UTF_16LE && encoding != UTF_16BE => decode_as(encoding, bytes),
        _ => {
            let text = guess(bytes).text;
            let start = text.find(label).unwrap_or(0);
            let message = format!("cannot read this file in the encoding `{}`", excerpt(label));
            let diagnostic = Diagnostic::error(BAD_ENCODING, (start..start + label.len()).into(), message)
                .with_help("save the file as UTF-8 and remove this line");
            Decoded { text, diagnostic: Some(diagnostic) }
        }
    }
}

fn guess(bytes: &[u8]) -> Decoded {
    if let Ok(text) = str::from_utf8(bytes) {
        return Decoded { text: text.to_owned(), diagnostic: None };
    }
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    let message = "this file is not in UTF-8, so it was read as Windows-1252";
    let warning = Diagnostic::warning(LEGACY_ENCODING, first(&text, |c| !c.is_ascii()), message);
    Decoded { text, diagnostic: Some(warning.with_help(SAVE_AS_UTF8)) }
}

/// The name after `coding:` or `coding=` in a comment on one of the first two lines.
fn coding_line(bytes: &[u8]) -> Option<&str> {
    let lines = bytes.split(|&byte| byte == b'\n').flat_map(|line| line.trim_ascii().split(|&byte| byte == b'\r'));
    lines.take(2).take_while(|line| line.is_empty() || line.starts_with(b"#")).find_map(|line| {
        let at = line.windows(7).position(|word| word == b"coding:" || word == b"coding=")?;
        let rest = line[at + 7..].trim_ascii_start();
        let length = rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte)).count();
        str::from_utf8(&rest[..length]).ok().filter(|name| !name.is_empty())
    })
}

fn first(text: &str, wanted: impl Fn(char) -> bool) -> Span {
    text.char_indices().find(|&(_, c)| wanted(c)).map_or(Span::at(0), |(at, c)| (at..at + c.len_utf8()).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> (String, Option<&'static str>) {
        let decoded = decode(bytes);
        (decoded.text, decoded.diagnostic.map(|diagnostic| diagnostic.code.name))
    }

    #[test]
    fn follows_a_byte_order_mark() {
        for bytes in [&b"\xef\xbb\xbf\xc3\xa9"[..], b"\xff\xfe\xe9\0", b"\xfe\xff\0\xe9"] {
            assert_eq!(read(bytes), ("é".into(), None));
        }
    }

    #[test]
    fn follows_a_coding_line() {
        assert_eq!(read(b"#!x\r\n# coding: latin-1\r\n\xe9"), ("#!x\r\n# coding: latin-1\r\né".into(), None));
        assert_eq!(read(b"# coding=mac_roman\r\x8e"), ("# coding=mac_roman\ré".into(), None));
        assert_eq!(read(b"# coding: klingon\n").1, Some("bad-encoding"));
        assert_eq!(read(b"# coding: utf-8\n\xe9").1, Some("bad-encoding"));
    }

    #[test]
    fn falls_back_on_windows_1252_with_a_warning() {
        assert_eq!(read(b"\x80 \xe9"), ("€ é".into(), Some("legacy-encoding")));
    }

    #[test]
    fn refuses_what_is_not_text() {
        assert_eq!(read(b"x\0=\0").1, Some("bad-encoding"));
        assert_eq!(read(&vec![b' '; MAX_FILE_BYTES + 1]).1, Some("file-too-large"));
    }
}
