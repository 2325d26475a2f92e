//! Writing letters, sets of letters and words so that each can be seen, and read back.

use minipy_show::printable;

use super::charset::CharSet;

/// The characters that need a backslash between brackets.
const SPECIAL_IN_CLASS: &str = "\\[]^-";

/// A letter as an expression or a file has it, with a backslash if it is one of `special`.
pub(crate) fn letter(code: u32, special: &str) -> String {
    match char::from_u32(code) {
        Some('\n') => "\\n".to_owned(),
        Some('\r') => "\\r".to_owned(),
        Some('\t') => "\\t".to_owned(),
        Some(character) if special.contains(character) => format!("\\{character}"),
        Some(character) if is_visible(character) => character.to_string(),
        _ if code <= 0xff => format!("\\x{code:02x}"),
        _ => format!("\\u{{{code:x}}}"),
    }
}

/// `[a-z_]`, which reads back as the same set.
pub(crate) fn class(set: &CharSet) -> String {
    format!("[{}]", ranges(set).collect::<String>())
}

/// A few characters for the head of a column or the side of an arrow.
pub(crate) fn label(set: &CharSet) -> String {
    const MAX_RANGES: usize = 8;
    if set.len() <= 3 {
        let letters = set.ranges().flatten().map(|code| letter(code, "ε"));
        return letters.collect::<Vec<_>>().join(", ").replace("\\x20", "␣");
    }
    let others = set.complement();
    let (opening, set) = if others.len() < set.len() { ("[^", &others) } else { ("[", set) };
    // Code points in hexadecimal tell a reader little.
    let is_telling = |(index, range): &(usize, String)| *index == 0 || !range.contains("\\u{");
    let shown = Vec::from_iter(ranges(set).enumerate().take(MAX_RANGES).take_while(is_telling).map(|(_, range)| range));
    let closing = if set.ranges().nth(shown.len()).is_some() { "…]" } else { "]" };
    format!("{opening}{}{closing}", shown.concat().replace("\\x20", "␣"))
}

/// `ε` for the empty word.
pub(crate) fn word(word: &str) -> String {
    if word.is_empty() { "ε".to_owned() } else { printable(word).replace('ε', "\\ε").replace(' ', "␣") }
}

/// Joins the first items, and marks that there are more. A long run has a row for each letter, so rows must be short.
pub(crate) fn abridged<S: AsRef<str>>(items: impl IntoIterator<Item = S>, separator: &str) -> String {
    const MAX_ITEMS: usize = 60;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MAX_ITEMS).map(|item| item.as_ref().to_owned()).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(separator)
}

fn ranges(set: &CharSet) -> impl Iterator<Item = String> {
    set.ranges().map(|range| match range.len() {
        1 | 2 => range.map(|code| letter(code, SPECIAL_IN_CLASS)).collect(),
        _ => format!("{}-{}", letter(range.start, SPECIAL_IN_CLASS), letter(range.end - 1, SPECIAL_IN_CLASS)),
    })
}

/// Rust's debug format knows which characters have a shape of their own.
fn is_visible(character: char) -> bool {
    character.is_ascii_graphic() || (!character.is_whitespace() && character.escape_debug().len() == 1)
}
