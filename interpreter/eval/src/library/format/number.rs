//! Numbers laid out by a spec.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::spec::{Align, Spec};
use crate::error::{Result, error};
use crate::library::number::{Scientific, fixed, write_float};
use crate::limits::reserve;

/// The precision is the least number of digits, as with `%`.
pub(super) fn write_int(out: &mut String, n: &IBig, spec: &Spec) -> Result<()> {
    let magnitude = n.unsigned_abs();
    reserve(magnitude.bit_len().max(spec.precision.unwrap_or(0)))?;
    if let (Ok(small), Some('d'), None) = (u64::try_from(&magnitude), spec.kind, spec.precision) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(small);
        return lay_out(out, spec, sign(*n < IBig::ZERO, spec), digits, digits.len());
    }
    let (prefix, mut digits) = match spec.kind {
        Some('b') => ("0b", format!("{magnitude:b}")),
        Some('o') => ("0o", format!("{magnitude:o}")),
        Some('x') => ("0x", format!("{magnitude:x}")),
        Some('X') => ("0X", format!("{magnitude:X}")),
        _ => ("", magnitude.to_string()),
    };
    if let Some(missing) = spec.precision.and_then(|least| least.checked_sub(digits.len())) {
        digits.insert_str(0, &"0".repeat(missing));
    }
    let head = [sign(*n < IBig::ZERO, spec), if spec.alternate { prefix } else { "" }].concat();
    lay_out(out, spec, &head, &digits, digits.len())
}

pub(super) fn write_real(out: &mut String, x: f64, spec: &Spec) -> Result<()> {
    if spec.precision.is_some_and(|precision| i32::try_from(precision).is_err()) {
        return Err(error!(ValueError, "precision too big"));
    }
    reserve(spec.precision.unwrap_or(0))?;
    let x = if spec.kind == Some('%') { x * 100.0 } else { x };
    let mut body = if x.is_finite() { finite(x.abs(), spec) } else { shortest(x.abs()) };
    let whole = body.bytes().take_while(u8::is_ascii_digit).count();
    if spec.alternate && x.is_finite() && !body.contains('.') {
        body.insert(whole, '.');
    }
    let drops_sign = x.is_nan() || (spec.unsigned_zero && body.parse() == Ok(0.0));
    match spec.kind {
        Some('%') => body.push('%'),
        Some('E' | 'F' | 'G') => body.make_ascii_uppercase(),
        _ => {}
    }
    lay_out(out, spec, sign(x.is_sign_negative() && !drops_sign, spec), &body, whole)
}

fn finite(x: f64, spec: &Spec) -> String {
    let precision = spec.precision.unwrap_or(6);
    match spec.kind {
        Some('f' | 'F' | '%') => fixed(x, precision),
        Some('e' | 'E') => Scientific::rounded(x, precision).to_string(),
        None if spec.precision.is_none() => shortest(x),
        _ => general(x, precision.max(1), spec),
    }
}

fn shortest(x: f64) -> String {
    let mut text = String::new();
    write_float(&mut text, x);
    text
}

/// So many significant digits, with an exponent only if it takes one. With no kind, there is always a decimal.
fn general(x: f64, digits: usize, spec: &Spec) -> String {
    let number = Scientific::rounded(x, digits - 1);
    let number = if spec.alternate { number } else { number.without_trailing_zeros() };
    let needs_decimal = spec.kind.is_none();
    if !(-4..digits as i64 - i64::from(needs_decimal)).contains(&number.exponent) {
        return number.to_string();
    }
    let text = number.positional();
    if needs_decimal && !text.contains('.') { text + ".0" } else { text }
}

fn sign(is_negative: bool, spec: &Spec) -> &'static str {
    match spec.sign {
        _ if is_negative => "-",
        Some('+') => "+",
        Some(' ') => " ",
        _ => "",
    }
}

/// Groups the first `whole` characters of the body, which are digits, and pads.
pub(super) fn lay_out(out: &mut String, spec: &Spec, head: &str, body: &str, whole: usize) -> Result<()> {
    let align = spec.align.unwrap_or(if spec.zero_padded { Align::AfterSign } else { Align::Right });
    let Some(separator) = spec.grouping.filter(|_| whole > 0) else { return spec.pad(out, align, head, body) };
    let (digits, tail) = body.split_at(whole);
    // Padding zeros are grouped too.
    let pads_with_zeros = align == Align::AfterSign && spec.fill() == '0';
    let least = if pads_with_zeros { spec.width.saturating_sub(head.len() + tail.len()) } else { 0 };
    reserve(least)?;
    let size = if matches!(spec.kind, Some('b' | 'o' | 'x' | 'X')) { 4 } else { 3 };
    spec.pad(out, align, head, &(grouped(digits, separator, size, least) + tail))
}

fn grouped(digits: &str, separator: char, size: usize, least: usize) -> String {
    let count = digits.len().max(least - least.saturating_sub(1) / (size + 1));
    let padded = std::iter::repeat_n('0', count - digits.len()).chain(digits.chars());
    let mut text = String::with_capacity(count + count / size);
    for (place, digit) in padded.enumerate() {
        if place > 0 && (count - place).is_multiple_of(size) {
            text.push(separator);
        }
        text.push(digit);
    }
    text
}
