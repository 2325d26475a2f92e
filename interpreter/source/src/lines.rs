use crate::Span;

/// Finds the line of an offset. LF, CRLF and CR end a line, and nothing else does.
pub struct LineIndex<'a> {
    text: &'a str,
    starts: Vec<u32>,
}

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LineColumn {
    pub line: usize,
    pub column: usize,
}

impl<'a> LineIndex<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let later_starts = (0..bytes.len()).filter(ends_line).map(|at| at as u32 + 1);
        Self { text, starts: std::iter::once(0).chain(later_starts).collect() }
    }

    /// Counts from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    pub fn locate(&self, offset: u32) -> LineColumn {
        let offset = self.text.floor_char_boundary(offset as usize) as u32;
        let line = self.line(offset);
        LineColumn { line, column: Span::new(self.starts[line - 1], offset).of(self.text).chars().count() + 1 }
    }

    /// The span of a line without its line end, or `None` if there is no such line.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.starts.get(line.checked_sub(1)?)?;
        let end = self.starts.get(line).copied().unwrap_or(self.text.len() as u32);
        let content = Span::new(start, end).of(self.text).trim_end_matches(['\n', '\r']);
        Some(Span::new(start, start + content.len() as u32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lf_crlf_and_cr_end_a_line() {
        let text = "a\u{2028}\x0c\r\nb\réc\n";
        let lines = LineIndex::new(text);
        assert_eq!(lines.locate(text.find('c').unwrap() as u32), LineColumn { line: 3, column: 2 });
        assert_eq!(lines.line_span(1).unwrap().of(text), "a\u{2028}\x0c");
        assert_eq!(lines.locate(999), LineColumn { line: 4, column: 1 });
        assert_eq!(lines.line_span(5), None);
    }
}
