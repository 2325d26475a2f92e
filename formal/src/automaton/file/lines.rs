//! Cutting a file into lines, and lines into words.

use minipy_source::Span;

use crate::cursor::Cursor;

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    pub(super) span: Span,
}

/// The lines that have words. A word that starts with `#` starts a comment.
pub(super) fn lines(text: &str) -> Vec<Vec<Word<'_>>> {
    let is_line_end = |character| matches!(character, '\n' | '\r');
    let (mut cursor, mut lines, mut line) = (Cursor::new(text), Vec::new(), Vec::new());
    while cursor.peek().is_some() {
        let start = cursor.at;
        if cursor.sees("#") {
            cursor.eat_while(|character| !is_line_end(character));
        }
        let text = cursor.eat_while(|character| !character.is_whitespace());
        line.extend((!text.is_empty()).then(|| Word { text, span: cursor.span_from(start) }));
        if (cursor.eat_while(char::is_whitespace).contains(is_line_end) || cursor.peek().is_none()) && !line.is_empty()
        {
            lines.push(std::mem::take(&mut line));
        }
    }
    lines
}

pub(super) fn span_of(words: &[Word<'_>]) -> Span {
    words.iter().map(|word| word.span).reduce(Span::to).unwrap_or_default()
}

impl<'a> Word<'a> {
    pub(super) fn is_epsilon(self) -> bool {
        matches!(self.text, "ε" | "ϵ" | "eps" | "epsilon")
    }

    pub(super) fn is_arrow(self) -> bool {
        matches!(self.text, "->" | "→")
    }

    /// `q,` is `q`, as in `accept p, q`. A comma that stands alone or is escaped stays.
    pub(super) fn without_comma(self) -> Self {
        match self.text.strip_suffix(',').filter(|text| !text.is_empty() && !text.ends_with('\\')) {
            Some(text) => Self { text, span: Span::new(self.span.start, self.span.end - 1) },
            None => self,
        }
    }

    /// `a,b` is `a` and `b`. A class, and a word where that would leave an empty part, stay whole.
    pub(super) fn split_at_commas(self) -> Vec<Word<'a>> {
        if self.text.starts_with('[') || self.text.split(',').any(str::is_empty) {
            return vec![self];
        }
        let mut start = self.span.start;
        let part = |text: &'a str| {
            let span = Span::new(start, start + text.len() as u32);
            start = span.end + 1;
            Word { text, span }
        };
        self.text.split(',').map(part).collect()
    }
}
