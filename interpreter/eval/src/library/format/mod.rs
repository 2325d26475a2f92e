//! Values laid out as text: by a spec, in a `str.format` template, or with `%`.

mod fields;
mod number;
mod percent;
mod spec;
mod template;

use minipy_syntax::Conversion;

use self::number::{lay_out, write_int, write_real};
pub(crate) use self::percent::percent;
use self::spec::{Align, Spec};
pub(super) use self::template::{Fields, fill_template};
use super::coerce::{character, integer, real, shown};
use super::text::quote::ascii;
use crate::error::{Result, error};
use crate::operations::{repr, write_str};
use crate::value::Value;

/// Writes `format(value, spec)`.
pub(crate) fn format_value(out: &mut String, value: &Value, spec: &str) -> Result<()> {
    let parse = |default_kind| Spec::parse(spec, value, default_kind);
    match value {
        _ if spec.is_empty() => write_str(out, value),
        Value::Str(text) => format_text(out, text, &parse(Some('s'))?),
        Value::False | Value::True | Value::Int(_) | Value::Big(_) => format_int(out, value, &parse(Some('d'))?),
        Value::Float(x) => match parse(None)? {
            spec @ Spec { kind: None | Some('e'..='g' | 'E'..='G' | 'n' | '%'), .. } => write_real(out, x.get(), &spec),
            spec => Err(spec.unknown_kind("float")),
        },
        _ => Err(error!(TypeError, "unsupported format string passed to {}.__format__", value.type_name())),
    }
}

fn format_text(out: &mut String, text: &str, spec: &Spec) -> Result<()> {
    let refused = match spec {
        Spec { kind, .. } if *kind != Some('s') => return Err(spec.unknown_kind("str")),
        Spec { sign: Some(' '), .. } => "Space",
        Spec { sign: Some(_), .. } => "Sign",
        Spec { unsigned_zero: true, .. } => "Negative zero coercion (z)",
        Spec { alternate: true, .. } => "Alternate form (#)",
        Spec { align: Some(Align::AfterSign), .. } => "'=' alignment",
        _ => return write_text(out, text, spec, spec.align.unwrap_or(Align::Left)),
    };
    Err(error!(ValueError, "{refused} not allowed in string format specifier"))
}

fn write_text(out: &mut String, text: &str, spec: &Spec, align: Align) -> Result<()> {
    let end = spec.precision.and_then(|most| text.char_indices().nth(most)).map_or(text.len(), |(end, _)| end);
    spec.pad(out, align, "", &text[..end])
}

fn format_int(out: &mut String, value: &Value, spec: &Spec) -> Result<()> {
    let refused = match spec {
        Spec { kind: Some('e'..='g' | 'E'..='G' | '%'), .. } => return write_real(out, real(value)?, spec),
        Spec { kind, .. } if !matches!(kind, Some('b'..='d' | 'n' | 'o' | 'x' | 'X')) => {
            return Err(spec.unknown_kind(value.type_name()));
        }
        Spec { precision: Some(_), .. } => "Precision not allowed in integer format specifier",
        Spec { unsigned_zero: true, .. } => "Negative zero coercion (z) not allowed in integer format specifier",
        Spec { kind, .. } if *kind != Some('c') => return write_int(out, &integer(value)?, spec),
        Spec { sign: Some(_), .. } => "Sign not allowed with integer format specifier 'c'",
        Spec { alternate: true, .. } => "Alternate form (#) not allowed with integer format specifier 'c'",
        _ => {
            let code =
                value.as_int().ok_or_else(|| error!(OverflowError, "Python int too large to convert to C long"))?;
            return lay_out(out, spec, "", character_for(code)?.encode_utf8(&mut [0; 4]), 0);
        }
    };
    Err(error!(ValueError, "{refused}"))
}

fn character_for(code: i64) -> Result<char> {
    character(code)?.ok_or_else(|| error!(OverflowError, "%c arg not in range(0x110000)"))
}

fn conversion(letter: char) -> Option<Conversion> {
    match letter {
        's' => Some(Conversion::Str),
        'r' => Some(Conversion::Repr),
        'a' => Some(Conversion::Ascii),
        _ => None,
    }
}

pub(crate) fn converted(value: &Value, conversion: Conversion) -> Result<String> {
    match conversion {
        Conversion::Str => shown(value),
        Conversion::Repr => repr(value),
        Conversion::Ascii => ascii(&repr(value)?),
    }
}
