use minipy_source::Span;

use crate::lexer::is_odd_space;

/// The blanks that start a line, measured in both of the ways that Python does.
/// Where the two measures disagree about two lines, the meaning would depend on the width of a tab.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Indent {
    pub(crate) span: Span,
    /// With a tab stop every 8 columns.
    pub(crate) columns: u32,
    /// With a tab as one column.
    pub(crate) characters: u32,
}

impl Indent {
    pub(crate) fn at(text: &str, start: u32) -> Self {
        let mut indent = Self { span: Span::at(start), columns: 0, characters: 0 };
        for blank in text[start as usize..].chars() {
            (indent.columns, indent.characters) = match blank {
                '\t' => ((indent.columns / 8 + 1) * 8, indent.characters + 1),
                '\x0c' => (0, 0),
                _ if blank == ' ' || (is_odd_space(blank) && blank.is_whitespace()) => {
                    (indent.columns + 1, indent.characters + 1)
                }
                _ => break,
            };
            indent.span.end += blank.len_utf8() as u32;
        }
        indent
    }

    pub(crate) fn has_tab(self) -> bool {
        self.columns != self.characters
    }

    pub(crate) fn equals(self, other: Self) -> bool {
        self.columns == other.columns && self.characters == other.characters
    }

    /// Whether this is deeper than `other` by both measures.
    pub(crate) fn exceeds(self, other: Self) -> bool {
        self.columns > other.columns && self.characters > other.characters
    }

    /// Whether this is deeper than `other` by either measure.
    pub(crate) fn may_exceed(self, other: Self) -> bool {
        self.columns > other.columns || (self.columns == other.columns && self.characters > other.characters)
    }
}
