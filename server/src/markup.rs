//! Hovers and documentation, as Markdown or as plain text. In both, what the user wrote stays text.

use minipy_analysis::queries::Doc;
use tower_lsp::lsp_types::{Documentation, MarkupContent, MarkupKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Markup {
    #[default]
    Plain,
    Markdown,
}

impl Markup {
    /// Code in this language, then paragraphs.
    pub(crate) fn hover(self, language: &str, code: &str, paragraphs: &[Doc]) -> MarkupContent {
        let code = match self {
            Self::Markdown if !code.is_empty() => fenced(language, code),
            _ => code.to_owned(),
        };
        let parts = std::iter::once(code).chain(paragraphs.iter().map(|doc| self.paragraph(doc)));
        let value = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n");
        MarkupContent { kind: if self == Self::Plain { MarkupKind::PlainText } else { MarkupKind::Markdown }, value }
    }

    pub(crate) fn documentation(self, doc: &Doc) -> Documentation {
        let value = self.paragraph(doc);
        match self {
            Self::Plain => Documentation::String(value),
            Self::Markdown => Documentation::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value }),
        }
    }

    fn paragraph(self, doc: &Doc) -> String {
        match (self, doc) {
            (_, Doc::Markdown(text)) => (*text).to_owned(),
            (Self::Plain, Doc::Text(text)) => text.clone(),
            (Self::Markdown, Doc::Text(text)) => escaped(text),
        }
    }
}

/// The fence is longer than any run of backquotes inside it.
fn fenced(language: &str, code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{code}\n{fence}")
}

/// Keeps the lines and their indentation. Two spaces at the end of a line are Markdown's line break.
fn escaped(text: &str) -> String {
    let lines: Vec<_> = text.lines().flat_map(|line| line.split('\r')).map(escaped_line).collect();
    lines.join("  \n")
}

fn escaped_line(line: &str) -> String {
    let words = line.trim_start();
    let mut escaped = "\u{a0}".repeat(line.chars().count() - words.chars().count());
    // A list, a rule or a heading's underline is marked by the first sign of a line, after any digits.
    let first_sign = words.find(|c: char| !c.is_ascii_digit());
    for (at, c) in words.char_indices() {
        let is_link = words[at..].starts_with("://") || (c == '.' && words[..at].ends_with("www"));
        if "\\`*_[]<>&~|$#@".contains(c) || is_link || (first_sign == Some(at) && "+-=.):".contains(c)) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_never_read_as_markdown() {
        assert_eq!(escaped("Adds two numbers, well (mostly)."), "Adds two numbers, well (mostly).");
        assert_eq!(escaped("a*b <b>[x](y) `c` &lt;"), r"a\*b \<b\>\[x\](y) \`c\` \&lt;");
        assert_eq!(escaped("# a\r1. b\n  - c\n==="), "\\# a  \n1\\. b  \n\u{a0}\u{a0}\\- c  \n\\===");
    }

    #[test]
    fn code_cannot_close_its_fence() {
        assert_eq!(fenced("python", "x = '```'"), "````python\nx = '```'\n````");
    }
}
