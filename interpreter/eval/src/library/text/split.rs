//! Cutting text into words and lines.

use std::iter::from_fn;

use super::unicode::{is_line_break, is_space};

/// The words from first to last. After so many `cuts`, all the rest is one word.
pub(crate) fn words(mut rest: &str, mut cuts: usize) -> impl Iterator<Item = &str> {
    from_fn(move || {
        let text = &rest[run_of(true, rest)..];
        let end = if cuts == 0 { text.len() } else { run_of(false, text) };
        cuts = cuts.saturating_sub(1);
        let word;
        (word, rest) = text.split_at(end);
        (!word.is_empty()).then_some(word)
    })
}

/// The length in bytes of the white space, or of all but white space, that the text starts with.
#[inline(always)]
fn run_of(spaces: bool, text: &str) -> usize {
    let is_blank = |byte| matches!(byte, b'\t'..=b'\r' | 0x1c..=b' ');
    // Outside ASCII, only these bytes can start a space.
    let is_unsure = |byte: u8| if spaces { !byte.is_ascii() } else { matches!(byte, 0xc2 | 0xe1..=0xe3) };
    match text.bytes().enumerate().find(|&(_, byte)| is_unsure(byte) || is_blank(byte) != spaces) {
        None => text.len(),
        Some((end, byte)) if byte.is_ascii() => end,
        Some((end, _)) => text[end..].find(|c| is_space(c) != spaces).map_or(text.len(), |more| end + more),
    }
}

/// Like [`words`], from last to first.
pub(crate) fn words_from_end(mut rest: &str, mut cuts: usize) -> impl Iterator<Item = &str> {
    from_fn(move || {
        let text = rest.trim_end_matches(is_space);
        let start = if cuts == 0 { 0 } else { text.trim_end_matches(|c| !is_space(c)).len() };
        cuts = cuts.saturating_sub(1);
        let word;
        (rest, word) = text.split_at(start);
        (!word.is_empty()).then_some(word)
    })
}

/// The parts between the places of an ASCII character. They are often too short for a clever search to pay.
pub(crate) fn fields(text: &str, mark: u8, count: usize) -> impl Iterator<Item = &str> {
    let mut start = 0;
    text.as_bytes().splitn(count, move |&byte| byte == mark).map(move |part| {
        start += part.len() + 1;
        &text[start - part.len() - 1..start - 1]
    })
}

pub(crate) fn lines(mut rest: &str, keep_ends: bool) -> impl Iterator<Item = &str> {
    from_fn(move || {
        let end = rest.find(is_line_break).unwrap_or(rest.len());
        let after = &rest[end..];
        let ending = if after.starts_with("\r\n") { 2 } else { after.chars().next().map_or(0, char::len_utf8) };
        let line;
        (line, rest) = rest.split_at(end + ending);
        (!line.is_empty()).then(|| if keep_ends { line } else { &line[..end] })
    })
}

pub(crate) fn expand_tabs(text: &str, tab_size: usize) -> String {
    let mut out = String::with_capacity(text.len());
    let mut column = 0;
    for c in text.chars() {
        if c == '\t' {
            let gap = if tab_size == 0 { 0 } else { tab_size - column % tab_size };
            out.extend(std::iter::repeat_n(' ', gap));
            column += gap;
        } else {
            out.push(c);
            column = if matches!(c, '\n' | '\r') { 0 } else { column + 1 };
        }
    }
    out
}
