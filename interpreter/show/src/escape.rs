//! Keeping a user's text as text, whatever it is written into.

use unicode_width::UnicodeWidthStr;

/// `text` on one line, with each character that could steer a terminal or reorder a line spelt as an escape.
pub fn printable(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        if is_disruptive(character) {
            result.extend(character.escape_default());
        } else {
            result.push(character);
        }
    }
    result
}

/// `text`, cut to at most `limit` characters, of which the last is then `…`.
pub fn shorten(text: &str, limit: usize) -> String {
    match text.chars().nth(limit) {
        Some(_) => text.chars().take(limit.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// `letter` with `number` as a subscript, such as `x₁₂`.
pub fn subscripted(letter: &str, number: usize) -> String {
    let lower = |digit: char| digit.to_digit(10).and_then(|digit| char::from_u32('₀' as u32 + digit));
    letter.chars().chain(number.to_string().chars().filter_map(lower)).collect()
}

/// The columns that printable text takes in a terminal.
pub fn display_width(text: &str) -> usize {
    text.width()
}

/// A DOT string, quotes included, that Graphviz draws as `text`. A line feed starts a new line of the label.
pub fn dot_string(text: &str) -> String {
    // Graphviz reads entities in plain labels too.
    let escape = |line| printable(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.split('\n').map(escape).collect::<Vec<_>>().join("\\n"))
}

/// For the content or an attribute of an element, in HTML or SVG. Line feeds and tabs stay.
pub fn escape_xml(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => result.push_str("&amp;"),
            '<' => result.push_str("&lt;"),
            '>' => result.push_str("&gt;"),
            '"' => result.push_str("&quot;"),
            '\'' => result.push_str("&#39;"),
            '\n' | '\t' => result.push(character),
            _ if is_disruptive(character) => result.extend(character.escape_default()),
            _ => result.push(character),
        }
    }
    result
}

/// Control characters, line separators, direction overrides, and the two that XML forbids.
fn is_disruptive(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(printable("é\n\x1b[2J\u{202e}"), r"é\n\u{1b}[2J\u{202e}");
        assert_eq!(dot_string("\"a\\N\" &lt;\nb\t"), r#""\"a\\N\" &amp;lt;\nb\\t""#);
        assert_eq!(escape_xml("</a b='\"&\0"), r"&lt;/a b=&#39;&quot;&amp;\u{0}");
    }
}
