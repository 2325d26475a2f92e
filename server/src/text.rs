//! A document's text, and the way between the client's positions and the analysis's offsets.

use minipy_source::Span;
use ropey::Rope;
use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// What the client's columns count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

/// Cheap to clone. A byte order mark counts in positions, since the client has it, and not in offsets.
#[derive(Clone)]
pub(crate) struct Text {
    rope: Rope,
    encoding: Encoding,
}

impl Encoding {
    pub(crate) fn length(self, text: &str) -> u32 {
        match self {
            Self::Utf8 => text.len() as u32,
            Self::Utf16 => text.encode_utf16().count() as u32,
        }
    }
}

impl Text {
    pub(crate) fn new(text: &str, encoding: Encoding) -> Self {
        Self { rope: Rope::from_str(text), encoding }
    }

    pub(crate) fn apply(&mut self, change: &TextDocumentContentChangeEvent) {
        let Some(range) = change.range else {
            self.rope = Rope::from_str(&change.text);
            return;
        };
        let (start, end) = (self.char_at(range.start.min(range.end)), self.char_at(range.start.max(range.end)));
        self.rope.remove(start..end);
        self.rope.insert(start, &change.text);
    }

    /// What is analysed.
    pub(crate) fn source(&self) -> String {
        self.rope.byte_slice(self.mark_bytes()..).into()
    }

    pub(crate) fn first_lines(&self, count: usize) -> String {
        let end = self.rope.line_to_byte(count.min(self.rope.len_lines()));
        self.rope.byte_slice(self.mark_bytes()..end).into()
    }

    pub(crate) fn offset(&self, position: Position) -> u32 {
        self.rope.char_to_byte(self.char_at(position)).saturating_sub(self.mark_bytes()) as u32
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        Span::at(self.offset(range.start)).to(Span::at(self.offset(range.end)))
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let index = self.rope.byte_to_char((offset as usize + self.mark_bytes()).min(self.rope.len_bytes()));
        let line = self.rope.char_to_line(index);
        let column = self.units_before(index) - self.units_before(self.rope.line_to_char(line));
        Position::new(line as u32, column as u32)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A position past the end of its line, or of the text, means that end. One inside a character means its start.
    fn char_at(&self, position: Position) -> usize {
        let Some(line) = self.rope.get_line(position.line as usize) else { return self.rope.len_chars() };
        let line_end = line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\n' | '\r')).count();
        let line = line.slice(..line.len_chars() - line_end);
        let column = position.character as usize;
        let within = match self.encoding {
            Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
        };
        self.rope.line_to_char(position.line as usize) + within
    }

    fn units_before(&self, index: usize) -> usize {
        match self.encoding {
            Encoding::Utf8 => self.rope.char_to_byte(index),
            Encoding::Utf16 => self.rope.char_to_utf16_cu(index),
        }
    }

    fn mark_bytes(&self) -> usize {
        if self.rope.get_char(0) == Some(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lf_crlf_and_cr_end_a_line() {
        let source = "a\x0b\x0c\u{85}\u{2028}\u{2029}b\r\nc\rd\ne";
        let text = Text::new(source, Encoding::Utf16);
        let lines = ['b', 'c', 'd', 'e'].map(|letter| text.position(source.find(letter).unwrap() as u32).line);
        assert_eq!(lines, [0, 1, 2, 3]);
    }

    #[test]
    fn columns_count_the_negotiated_units() {
        for (encoding, column) in [(Encoding::Utf8, 6), (Encoding::Utf16, 3)] {
            let text = Text::new("é\n😀éx", encoding);
            assert_eq!(text.position(9), Position::new(1, column));
            assert_eq!(text.offset(Position::new(1, column)), 9);
            assert_eq!(text.offset(Position::new(1, 1)), 3, "inside the emoji");
        }
    }

    #[test]
    fn positions_past_an_end_mean_that_end() {
        let text = Text::new("ab\r\ncd", Encoding::Utf16);
        assert_eq!(text.offset(Position::new(0, u32::MAX)), 2);
        assert_eq!(text.offset(Position::new(u32::MAX, 0)), 6);
        assert_eq!(text.position(99), Position::new(1, 2));
    }

    #[test]
    fn a_byte_order_mark_has_a_column_and_no_offset() {
        let text = Text::new("\u{feff}ab", Encoding::Utf16);
        assert_eq!((text.source().as_str(), text.first_lines(3).as_str()), ("ab", "ab"));
        assert_eq!(text.position(1), Position::new(0, 2));
        assert_eq!([0, 1, 2].map(|column| text.offset(Position::new(0, column))), [0, 0, 1]);
    }
}
