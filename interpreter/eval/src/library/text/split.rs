//! Cutting text into words and lines.

use std::iter::from_fn;

use super::unicode::{is_line_break, is_space};

/// The words from first to last. After so many `cuts`, all the rest is one word.
pub(crate) fn words(mut rest: &str, mut cuts: usize) -> impl Iterator<Item = &str> {
    from_fn(move || {
        let text = rest.trim_start_matches(is_space);
        let end = if cuts == 0 { None } else { text.find(is_space) };
        cuts = cuts.saturating_sub(1);
        let word;
        (word, rest) = text.split_at(end.unwrap_or(text.len()));
        (!word.is_empty()).then_some(word)
    })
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
