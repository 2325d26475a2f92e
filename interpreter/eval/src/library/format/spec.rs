//! Format specs: `[[fill]align][sign][z][#][0][width][grouping][.precision][kind]`.

use crate::error::{Error, Result, error};
use crate::library::text::push_many;
use crate::limits::make_text_room;
use crate::value::Value;

#[derive(Clone, Copy, Default)]
pub(super) struct Spec {
    pub(super) fill: Option<char>,
    pub(super) align: Option<Align>,
    /// `+`, `-` or a space.
    pub(super) sign: Option<char>,
    /// `z`: what rounds to zero has no minus sign.
    pub(super) unsigned_zero: bool,
    /// `#`: a prefix such as `0x`, or a point even with no decimals.
    pub(super) alternate: bool,
    pub(super) zero_padded: bool,
    pub(super) width: usize,
    /// `,` or `_`.
    pub(super) grouping: Option<char>,
    pub(super) precision: Option<usize>,
    pub(super) kind: Option<char>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Align {
    Left,
    Right,
    Center,
    AfterSign,
}

impl Spec {
    pub(super) fn parse(text: &str, value: &Value, default_kind: Option<char>) -> Result<Self> {
        let mut rest = text;
        let (fill, align) = take_alignment(&mut rest);
        let spec = Self {
            fill,
            align,
            sign: take_one_of(&mut rest, "+- "),
            unsigned_zero: take_one_of(&mut rest, "z").is_some(),
            alternate: take_one_of(&mut rest, "#").is_some(),
            zero_padded: take_one_of(&mut rest, "0").is_some(),
            width: take_number(&mut rest)?.unwrap_or(0),
            grouping: take_grouping(&mut rest)?,
            precision: take_precision(&mut rest)?,
            kind: rest.chars().next().or(default_kind),
        };
        if rest.chars().nth(1).is_some() {
            let type_name = value.type_name();
            return Err(error!(ValueError, "Invalid format specifier '{text}' for object of type '{type_name}'"));
        }
        match (spec.grouping, spec.kind) {
            (None, _) | (_, None | Some('d' | 'e'..='g' | 'E'..='G' | '%')) => Ok(spec),
            (Some('_'), Some('b' | 'o' | 'x' | 'X')) => Ok(spec),
            (Some(grouping), Some(kind)) => {
                Err(error!(ValueError, "Cannot specify '{grouping}' with '{}'.", shown(kind)))
            }
        }
    }

    pub(super) fn fill(&self) -> char {
        self.fill.unwrap_or(if self.zero_padded { '0' } else { ' ' })
    }

    /// Writes a sign and a body, filled out to the width.
    pub(super) fn pad(&self, out: &mut String, align: Align, sign: &str, body: &str) -> Result<()> {
        if self.width == 0 && sign.is_empty() {
            return make_text_room(out, body.len()).map(|()| out.push_str(body));
        }
        let gap = self.width.saturating_sub(sign.len() + body.chars().count());
        make_text_room(out, gap.saturating_mul(self.fill().len_utf8()).saturating_add(body.len()))?;
        let (before, between) = match align {
            Align::Left => (0, 0),
            Align::Right => (gap, 0),
            Align::Center => (gap / 2, 0),
            Align::AfterSign => (0, gap),
        };
        for (count, text) in [(before, sign), (between, body), (gap - before - between, "")] {
            push_many(out, self.fill(), count);
            out.push_str(text);
        }
        Ok(())
    }

    pub(super) fn unknown_kind(&self, type_name: &str) -> Error {
        let kind = self.kind.map(shown).unwrap_or_default();
        error!(ValueError, "Unknown format code '{kind}' for object of type '{type_name}'")
    }
}

/// The choices are ASCII.
#[inline(always)]
pub(super) fn take_one_of(rest: &mut &str, choices: &str) -> Option<char> {
    let taken = rest.bytes().next().filter(|&byte| choices.bytes().any(|choice| choice == byte))?;
    *rest = &rest[1..];
    Some(taken.into())
}

pub(super) fn take_digits<'a>(rest: &mut &'a str) -> &'a str {
    let digits;
    (digits, *rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    digits
}

pub(super) fn take_number(rest: &mut &str) -> Result<Option<usize>> {
    match take_digits(rest) {
        "" => Ok(None),
        digits => match digits.parse::<isize>() {
            Ok(number) => Ok(Some(number.unsigned_abs())),
            Err(_) => Err(error!(ValueError, "Too many decimal digits in format string")),
        },
    }
}

/// A character as it stands in a message.
pub(super) fn shown(c: char) -> String {
    if c > ' ' && c.is_ascii() { c.to_string() } else { format!("\\x{:x}", u32::from(c)) }
}

fn take_alignment(rest: &mut &str) -> (Option<char>, Option<Align>) {
    let mut chars = rest.chars();
    let fill = chars.next().filter(|_| chars.as_str().starts_with(['<', '>', '^', '=']));
    *rest = &rest[fill.map_or(0, char::len_utf8)..];
    let align = take_one_of(rest, "<>^=").map(|symbol| match symbol {
        '<' => Align::Left,
        '>' => Align::Right,
        '^' => Align::Center,
        _ => Align::AfterSign,
    });
    (fill, align)
}

fn take_grouping(rest: &mut &str) -> Result<Option<char>> {
    if rest.starts_with(",_") || rest.starts_with("_,") {
        return Err(error!(ValueError, "Cannot specify both ',' and '_'."));
    }
    Ok(take_one_of(rest, ",_"))
}

fn take_precision(rest: &mut &str) -> Result<Option<usize>> {
    if take_one_of(rest, ".").is_none() {
        return Ok(None);
    }
    take_number(rest)?.map(Some).ok_or_else(|| error!(ValueError, "Format specifier missing precision"))
}
