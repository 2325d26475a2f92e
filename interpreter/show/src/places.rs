use minipy_source::{LineIndex, Span};
use serde_json::Value;

/// Finds lines and columns quickly, even for each token of a very long line.
pub(crate) struct Places<'a> {
    lines: LineIndex<'a>,
    /// The offsets of the bytes that do not start a character.
    continuations: Vec<u32>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        let continuations = (0..source.len()).filter(|&at| !source.is_char_boundary(at)).map(|at| at as u32);
        Self { lines: LineIndex::new(source), continuations: continuations.collect() }
    }

    /// Both count from 1, and the column counts characters.
    pub(crate) fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let line = self.lines.line(offset);
        let start = self.lines.line_span(line).map_or(offset, |span| span.start);
        let characters = |offset: u32| offset as usize - self.continuations.partition_point(|&at| at < offset);
        (line, characters(offset) - characters(start) + 1)
    }

    /// Adds to a JSON object the four fields that place a diagnostic.
    pub(crate) fn locate(&self, object: &mut Value, span: Span) {
        for (offset, fields) in [(span.start, ["line", "column"]), (span.end, ["end_line", "end_column"])] {
            let (line, column) = self.line_and_column(offset);
            object[fields[0]] = line.into();
            object[fields[1]] = column.into();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_line_index() {
        let text = "é = '日本'\r\n\tà\rb";
        for (offset, _) in text.char_indices() {
            let expected = LineIndex::new(text).locate(offset as u32);
            assert_eq!(Places::new(text).line_and_column(offset as u32), (expected.line, expected.column));
        }
    }
}
