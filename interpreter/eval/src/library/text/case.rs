//! Upper, lower and title case.

use super::unicode::{is_cased, is_titlecase};

pub(crate) fn upper(text: &str) -> String {
    let raised =
        |c: char| if matches!(c, 'a'..='z' | 'à'..='ö' | 'ø'..='þ') { char::from(c as u8 - 32) } else { c };
    in_latin_1(text, raised).unwrap_or_else(|| text.to_uppercase())
}

pub(crate) fn lower(text: &str) -> String {
    let lowered =
        |c: char| if matches!(c, 'A'..='Z' | 'À'..='Ö' | 'Ø'..='Þ') { char::from(c as u8 + 32) } else { c };
    in_latin_1(text, lowered).unwrap_or_else(|| text.to_lowercase())
}

/// Most texts have only letters whose other case is 32 codes away. They need no search in Unicode's tables.
#[inline(always)]
fn in_latin_1(text: &str, change: impl Fn(char) -> char) -> Option<String> {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if !c.is_ascii() && matches!(c, 'µ' | 'ß' | 'ÿ'..) {
            return None;
        }
        out.push(change(c));
    }
    Some(out)
}

pub(crate) fn capitalize(text: &str) -> String {
    let mut is_first = true;
    recase(text, |c, lower, out| if std::mem::take(&mut is_first) { push_title(out, c) } else { out.push_str(lower) })
}

pub(crate) fn title(text: &str) -> String {
    let mut in_word = false;
    recase(
        text,
        |c, lower, out| {
            if std::mem::replace(&mut in_word, is_cased(c)) { out.push_str(lower) } else { push_title(out, c) }
        },
    )
}

pub(crate) fn swapcase(text: &str) -> String {
    recase(text, |c, lower, out| match c {
        _ if c.is_uppercase() => out.push_str(lower),
        _ if c.is_lowercase() => out.extend(c.to_uppercase()),
        _ => out.push(c),
    })
}

pub(crate) fn casefold(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            'ı' => out.push(c),
            'ẞ' => out.push_str("ss"),
            // Cherokee had its capitals first.
            'Ꭰ'..='ᏽ' | 'ꭰ'..='ꮿ' => out.extend(c.to_uppercase()),
            _ => out.extend(c.to_uppercase().flat_map(char::to_lowercase)),
        }
    }
    out
}

pub(crate) fn is_lower(text: &str) -> bool {
    text.chars().any(char::is_lowercase) && text.chars().all(|c| c.is_lowercase() || !is_cased(c))
}

pub(crate) fn is_upper(text: &str) -> bool {
    text.chars().any(char::is_uppercase) && text.chars().all(|c| c.is_uppercase() || !is_cased(c))
}

pub(crate) fn is_title(text: &str) -> bool {
    let mut in_word = false;
    let fits = |c: char| {
        let starts_word = !std::mem::replace(&mut in_word, is_cased(c));
        !is_cased(c) || starts_word == (c.is_uppercase() || is_titlecase(c))
    };
    text.chars().any(is_cased) && text.chars().all(fits)
}

/// Gives `push` each character with its lower case, which depends on its neighbours: a final Σ becomes ς.
fn recase(text: &str, mut push: impl FnMut(char, &str, &mut String)) -> String {
    let lowered = self::lower(text);
    let mut rest = lowered.as_str();
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        let lower;
        (lower, rest) = rest.split_at(if c.is_ascii() { 1 } else { c.to_lowercase().map(char::len_utf8).sum() });
        push(c, lower, &mut out);
    }
    out
}

/// The form that a character takes at the start of a word. For a few, that is not their upper case.
fn push_title(out: &mut String, c: char) {
    match c {
        ..='\x7f' => out.push(c.to_ascii_uppercase()),
        'Ǆ'..='ǆ' => out.push('ǅ'),
        'Ǉ'..='ǉ' => out.push('ǈ'),
        'Ǌ'..='ǌ' => out.push('ǋ'),
        'Ǳ'..='ǳ' => out.push('ǲ'),
        'ŉ' => out.push_str("ʼN"),
        'ა'..='ჿ' => out.push(c),
        // Greek letters keep their iota subscript.
        'ᾀ'..='ᾯ' => out.extend(char::from_u32(u32::from(c) | 8)),
        'ᾳ' | 'ῃ' | 'ῳ' | 'ᾼ' | 'ῌ' | 'ῼ' => out.extend(char::from_u32(u32::from(c) & !15 | 12)),
        'ᾲ' | 'ᾴ' | 'ᾷ' | 'ῂ' | 'ῄ' | 'ῇ' | 'ῲ' | 'ῴ' | 'ῷ' => {
            out.extend(c.to_uppercase().map(|part| if part == 'Ι' { '\u{345}' } else { part }));
        }
        _ => {
            let mut upper = c.to_uppercase();
            out.extend(upper.next());
            out.extend(upper.flat_map(char::to_lowercase));
        }
    }
}
