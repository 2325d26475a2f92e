//! Numbers read from text, as `int` and `float` do.

use std::borrow::Cow;

use dashu_int::{IBig, UBig};

use crate::library::text::unicode::ascii_digit;

/// `base` is from 2 to 36, or 0 for the one that the text's prefix names.
pub(crate) fn parse_int(text: &str, base: u32) -> Option<IBig> {
    let text = normalized(text);
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(&text);
    let (digits, radix) = without_prefix(unsigned, base);
    let digits = without_underscores(digits, |c| c.is_digit(radix))?;
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return None;
    }
    let magnitude = IBig::from(UBig::from_str_radix(&digits, radix).ok()?);
    let looks_octal = base == 0 && radix == 10 && digits.starts_with('0') && !magnitude.is_zero();
    (!looks_octal).then(|| if text.starts_with('-') { -magnitude } else { magnitude })
}

pub(crate) fn parse_float(text: &str) -> Option<f64> {
    without_underscores(&normalized(text), |c| c.is_ascii_digit())?.parse().ok()
}

/// The text trimmed, and with its digits in ASCII.
fn normalized(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    if text.is_ascii() { text.into() } else { text.chars().map(|c| ascii_digit(c).unwrap_or(c)).collect() }
}

fn without_prefix(text: &str, base: u32) -> (&str, u32) {
    let named = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        _ => None,
    };
    match named {
        Some(radix) if base == 0 || base == radix => (text[2..].strip_prefix('_').unwrap_or(&text[2..]), radix),
        _ => (text, if base == 0 { 10 } else { base }),
    }
}

/// `None` unless each underscore stands between two digits.
fn without_underscores(text: &str, is_digit: impl Fn(char) -> bool + Copy) -> Option<Cow<'_, str>> {
    if !text.contains('_') {
        return Some(text.into());
    }
    let mut places = text.match_indices('_').map(|(place, _)| place);
    let fits = places.all(|place| text[..place].ends_with(is_digit) && text[place + 1..].starts_with(is_digit));
    fits.then(|| text.replace('_', "").into())
}
