//! The inside of an f-string, by the rules of Python 3.11.

use minipy_source::{Diagnostic, Span, excerpt};

use super::{escape, push_text};
use crate::codes::BAD_FSTRING;
use crate::grammar::Source;
use crate::{Conversion, FStringPart, recovery};

/// Adds the parts of `body` to `parts`, up to the first error.
pub(super) fn read(source: &Source, body: Span, is_raw: bool, parts: &mut Vec<FStringPart>) -> Result<(), Diagnostic> {
    let mut reader = Reader { source, at: body.start, end: body.end, is_raw };
    reader.parts(0, parts)
}

struct Reader<'a> {
    source: &'a Source,
    at: u32,
    end: u32,
    is_raw: bool,
}

impl<'a> Reader<'a> {
    /// At `level` 0 reads the whole string; deeper, reads a format up to its `}`.
    fn parts(&mut self, level: usize, parts: &mut Vec<FStringPart>) -> Result<(), Diagnostic> {
        loop {
            self.text(parts)?;
            match self.rest() {
                [brace @ (b'{' | b'}'), next, ..] if next == brace && level == 0 => {
                    push_text(parts, char::from(*brace).into());
                    self.at += 2;
                }
                [b'{', ..] if level < 2 => self.field(level, parts)?,
                [b'{', ..] => return Err(self.error("a format cannot hold a field that has fields in its own format")),
                [b'}', ..] if level == 0 => {
                    let error = self.error("this `}` closes nothing").with_help("to show a brace, write `}}`");
                    return Err(error.with_fix("Double the brace", Span::at(self.at), "}"));
                }
                _ => return Ok(()),
            }
        }
    }

    fn text(&mut self, parts: &mut Vec<FStringPart>) -> Result<(), Diagnostic> {
        let start = self.at;
        loop {
            self.at += match self.rest() {
                [] | [b'{' | b'}', ..] => break,
                [b'\\', b'\\', ..] => 2,
                name @ [b'\\', b'N', b'{', ..] if !self.is_raw => {
                    name.iter().position(|&byte| byte == b'}').map_or(name.len(), |end| end + 1) as u32
                }
                _ => 1,
            };
        }
        push_text(parts, escape::decode(&self.source.text, Span::new(start, self.at), self.is_raw)?);
        Ok(())
    }

    /// `{value=!conversion:format}`
    fn field(&mut self, level: usize, parts: &mut Vec<FStringPart>) -> Result<(), Diagnostic> {
        let brace = Span::new(self.at, self.at + 1);
        self.at += 1;
        self.skip_expression()?;
        let written = Span::new(brace.end, self.at);
        let (value, fault) = recovery::read_field(self.source, written);
        let shows_itself = self.eat(b'=');
        if shows_itself {
            self.at += self.rest().iter().take_while(|byte| byte.is_ascii_whitespace()).count() as u32;
            push_text(parts, escape::decode(&self.source.text, Span::new(brace.end, self.at), true)?);
        }
        let (mut conversion, mut format) = (self.conversion()?, Vec::new());
        if self.eat(b':') {
            self.parts(level + 1, &mut format)?;
        } else if shows_itself {
            conversion = conversion.or(Some(Conversion::Repr));
        }
        parts.push(FStringPart::Field { value, conversion, format });
        let error = |message: String| Diagnostic::error(BAD_FSTRING, brace.to(written), message);
        if !self.eat(b'}') {
            let help = "close it with `}`, and use the other kind of quote inside; to show a brace, write `{{`";
            return Err(error("this `{` of the f-string is never closed".to_owned()).with_help(help));
        }
        match (written.of(&self.source.text).trim(), fault) {
            ("", _) => {
                Err(error("these braces are empty".to_owned()).with_help("put a value in them, as in `{total}`"))
            }
            (_, Some(fault)) if fault.code != crate::codes::INVALID_SYNTAX => Err(fault),
            (text, Some(_)) => {
                Err(error(format!("`{}` is not an expression, so it cannot stand in braces", excerpt(text))))
            }
            (_, None) => Ok(()),
        }
    }

    fn skip_expression(&mut self) -> Result<(), Diagnostic> {
        let (mut depth, mut quote) = (0_usize, &[][..]);
        loop {
            let rest = self.rest();
            self.at += match rest {
                [] => return Ok(()),
                [b'\\', ..] => {
                    let error = self.error("a backslash cannot stand between the braces of an f-string");
                    return Err(error.with_help("put that text in a variable first"));
                }
                _ if !quote.is_empty() && rest.starts_with(quote) => std::mem::take(&mut quote).len() as u32,
                _ if !quote.is_empty() => 1,
                [b'#', ..] => return Err(self.error("a comment cannot stand between the braces of an f-string")),
                [b'"' | b'\'', ..] => {
                    quote = &rest[..if rest.starts_with(b"\"\"\"") || rest.starts_with(b"'''") { 3 } else { 1 }];
                    quote.len() as u32
                }
                [b'!' | b'=' | b'<' | b'>', b'=', ..] => 2,
                [b'!' | b'=' | b':' | b'}', ..] if depth == 0 => return Ok(()),
                [byte, ..] => {
                    depth += usize::from(b"([{".contains(byte));
                    depth = depth.saturating_sub(usize::from(b")]}".contains(byte)));
                    1
                }
            };
        }
    }

    fn conversion(&mut self) -> Result<Option<Conversion>, Diagnostic> {
        let conversion = match self.rest() {
            [b'!', b's', ..] => Conversion::Str,
            [b'!', b'r', ..] => Conversion::Repr,
            [b'!', b'a', ..] => Conversion::Ascii,
            [b'!', ..] => return Err(self.error("in an f-string, `!` must be followed by `s`, `r` or `a`")),
            _ => return Ok(None),
        };
        self.at += 2;
        Ok(Some(conversion))
    }

    fn rest(&self) -> &'a [u8] {
        &self.source.text.as_bytes()[self.at as usize..self.end as usize]
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_here = self.rest().first() == Some(&byte);
        self.at += u32::from(is_here);
        is_here
    }

    fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::error(BAD_FSTRING, Span::new(self.at, self.at + 1), message)
    }
}
