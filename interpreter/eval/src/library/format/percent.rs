//! `template % values`, whose fields have the form `%[(key)][flags][width][.precision]kind`.

use super::fields::{take_balanced, take_char};
use super::number::{write_int, write_real};
use super::spec::{Align, Spec, take_digits, take_one_of};
use super::{character_for, conversion, converted, write_text};
use crate::error::{Result, error};
use crate::library::coerce::{c_int, integer, real};
use crate::operations::index;
use crate::value::Value;

pub(crate) fn percent(template: &str, values: &Value) -> Result<Value> {
    let mut filler = Filler {
        template,
        rest: template,
        unused: if let Value::Tuple(values) = values { values } else { std::slice::from_ref(values) },
        mapping: matches!(values, Value::Dict(_) | Value::List(_) | Value::Range(_)).then_some(values),
    };
    let mut out = String::with_capacity(template.len() + 16);
    while let Some(start) = filler.rest.bytes().position(|byte| byte == b'%') {
        out.push_str(&filler.rest[..start]);
        filler.rest = &filler.rest[start + 1..];
        filler.field(&mut out)?;
    }
    if filler.mapping.is_none() && !filler.unused.is_empty() {
        return Err(error!(TypeError, "not all arguments converted during string formatting"));
    }
    Ok((out + filler.rest).into())
}

struct Filler<'a> {
    template: &'a str,
    rest: &'a str,
    unused: &'a [Value],
    /// The values, if a key could look into them. Then they need not be used.
    mapping: Option<&'a Value>,
}

impl Filler<'_> {
    fn field(&mut self, out: &mut String) -> Result<()> {
        if let Some(sign) = take_one_of(&mut self.rest, "%") {
            out.push(sign);
            return Ok(());
        }
        let keyed = take_one_of(&mut self.rest, "(").map(|_| self.look_up()).transpose()?;
        let mut values = if keyed.is_some() { keyed.as_slice() } else { self.unused };
        let spec = take_spec(&mut self.rest, &mut values)?;
        let value = take_value(&mut values)?;
        self.unused = &self.unused[self.unused.len() - values.len()..];
        match spec.kind.unwrap_or_default() {
            's' if let Some(text) = value.as_str() => write_plain(out, text, spec),
            kind if let Some(conversion) = conversion(kind) => write_plain(out, &converted(value, conversion)?, spec),
            'c' => write_plain(out, character(value)?.encode_utf8(&mut [0; 4]), Spec { precision: None, ..spec }),
            kind @ ('d' | 'i' | 'u' | 'o' | 'x' | 'X') => write_int(out, &integer(&whole(value, kind)?)?, &spec),
            'e'..='g' | 'E'..='G' => write_real(out, real(value)?, &spec),
            kind => {
                let place = self.template[..self.template.len() - self.rest.len()].chars().count() - 1;
                let (shown, code) = (if matches!(kind, '\x1f'..='~') { kind } else { '?' }, u32::from(kind));
                Err(error!(ValueError, "unsupported format character '{shown}' ({code:#x}) at index {place}"))
            }
        }
    }

    fn look_up(&mut self) -> Result<Value> {
        let mapping = self.mapping.ok_or_else(|| error!(TypeError, "format requires a mapping"))?;
        let key =
            take_balanced(&mut self.rest, ['(', ')']).ok_or_else(|| error!(ValueError, "incomplete format key"))?;
        index(mapping, &key.into())
    }
}

fn take_spec(rest: &mut &str, values: &mut &[Value]) -> Result<Spec> {
    let mut spec = Spec::default();
    while let Some(flag) = take_one_of(rest, "-+ #0") {
        match flag {
            '-' => spec.align = Some(Align::Left),
            '#' => spec.alternate = true,
            '0' => spec.zero_padded = true,
            _ => spec.sign = spec.sign.max(Some(flag)),
        }
    }
    let width = take_size(rest, values, "width")?.to_index()?;
    spec.width = width.unsigned_abs() as usize;
    if width < 0 || spec.align.is_some() {
        (spec.align, spec.zero_padded) = (Some(Align::Left), false);
    }
    if take_one_of(rest, ".").is_some() {
        let is_written = !rest.starts_with('*');
        let precision = take_size(rest, values, "precision")?;
        if is_written && precision.as_int() > Some(i32::MAX.into()) {
            return Err(error!(ValueError, "precision too big"));
        }
        spec.precision = Some(usize::try_from(c_int(&precision)?).unwrap_or(0));
    }
    take_one_of(rest, "hlL");
    spec.kind = Some(take_char(rest).ok_or_else(|| error!(ValueError, "incomplete format"))?);
    Ok(spec)
}

/// Digits, or a star that stands for the next value.
fn take_size(rest: &mut &str, values: &mut &[Value], what: &str) -> Result<Value> {
    if take_one_of(rest, "*").is_some() {
        let size = take_value(values)?;
        return size.as_clamped_int().map(|_| size.clone()).ok_or_else(|| error!(TypeError, "* wants int"));
    }
    match take_digits(rest) {
        "" => Ok(Value::Int(0)),
        digits => digits.parse().map(Value::Int).map_err(|_| error!(ValueError, "{what} too big")),
    }
}

fn take_value<'a>(values: &mut &'a [Value]) -> Result<&'a Value> {
    values.split_off_first().ok_or_else(|| error!(TypeError, "not enough arguments for format string"))
}

fn write_plain(out: &mut String, text: &str, spec: Spec) -> Result<()> {
    write_text(out, text, &Spec { zero_padded: false, ..spec }, spec.align.unwrap_or(Align::Right))
}

fn character(value: &Value) -> Result<char> {
    match value.as_clamped_int() {
        Some(code) => character_for(code),
        None => value
            .as_str()
            .and_then(|text| text.parse().ok())
            .ok_or_else(|| error!(TypeError, "%c requires int or char")),
    }
}

fn whole(value: &Value, kind: char) -> Result<Value> {
    let takes_floats = matches!(kind, 'd' | 'i' | 'u');
    match value {
        Value::Float(x) if takes_floats => Value::truncated(x.get()),
        _ if value.as_clamped_int().is_some() => Ok(value.clone()),
        _ => {
            let wanted = if takes_floats { "a real number" } else { "an integer" };
            Err(error!(TypeError, "%{kind} format: {wanted} is required, not {}", value.type_name()))
        }
    }
}
