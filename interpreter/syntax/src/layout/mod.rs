//! Groups the words into logical lines, and the lines into top-level items.

mod indent;
mod line;
mod overrun;

use minipy_source::Span;

pub(crate) use self::indent::Indent;
pub(crate) use self::line::Line;
use self::line::Margin;
use crate::TokenKind;
use crate::lexer::{Lexeme, Lexer, first_line, line_end_length};
use crate::recovery::keyword_meant;

/// The lines of the item that starts `text`.
pub(crate) struct Layout {
    pub(crate) lines: Vec<Line>,
    pub(crate) comments: Vec<Span>,
    pub(crate) length: u32,
    /// Nothing from this offset on has played a part.
    pub(crate) reach: u32,
}

/// Blank lines and comment lines.
pub(crate) struct Gap {
    pub(crate) end: u32,
    comments: Vec<Span>,
    has_blank: bool,
}

impl Gap {
    pub(crate) fn at(text: &str, start: u32) -> Self {
        let mut gap = Self { end: start, comments: Vec::new(), has_blank: false };
        while (gap.end as usize) < text.len() {
            let rest = text[gap.end as usize..].trim_start_matches([' ', '\t', '\x0c']);
            let content = if rest.starts_with('#') { first_line(rest) } else { "" };
            if content.is_empty() && !rest.is_empty() && line_end_length(rest) == 0 {
                break;
            }
            let content_start = text.len() - rest.len();
            let content_end = content_start + content.len();
            gap.comments.extend((!content.is_empty()).then(|| Span::from(content_start..content_end)));
            gap.has_blank |= content.is_empty();
            gap.end = (content_end + line_end_length(&text[content_end..])) as u32;
        }
        gap
    }
}

impl Layout {
    /// `text` starts at a line that is no gap.
    pub(crate) fn of_item(text: &str) -> Self {
        let mut layout = Self { lines: Vec::new(), comments: Vec::new(), length: 0, reach: 0 };
        let (mut extent, mut after_prompt) = (Extent::default(), false);
        loop {
            let gap = Gap::at(text, layout.length);
            layout.reach = layout.reach.max(gap.end);
            if gap.end as usize == text.len() {
                // What is left unfinished is reported on the last line, which must then be the item's.
                if !extent.open_tries.is_empty()
                    || layout.lines.last().is_some_and(|line| line.last().kind == TokenKind::Colon)
                {
                    layout.comments.extend(gap.comments);
                    layout.length = gap.end;
                }
                break;
            }
            let margin = Margin::at(text, gap.end, after_prompt);
            let mut lexer = Lexer::new(text, margin.indent.span.end);
            let first = match lexer.next() {
                Lexeme::Word(word) => keyword_meant(word.span.of(text)).unwrap_or(word.kind),
                _ => TokenKind::Hole,
            };
            layout.reach = layout.reach.max(lexer.offset());
            if !extent.includes(layout.lines.last(), margin.indent, first, gap.has_blank) {
                break;
            }
            let (mut line, reach) = Line::read(text, margin);
            line.follows_blank = gap.has_blank;
            after_prompt |= margin.prompt.is_some();
            layout.comments.extend(gap.comments.into_iter().chain(line.comments.drain(..)));
            (layout.length, layout.reach) = (line.line_end.end, layout.reach.max(reach));
            layout.lines.push(line);
        }
        // The lexer looks ahead within a physical line, at its line end, and at whether any text follows that.
        layout.reach += first_line(&text[layout.reach as usize..]).len() as u32 + 3;
        layout
    }
}

/// Decides where an item ends: before a line at the margin, unless an error of the item is to be reported there.
#[derive(Default)]
struct Extent {
    /// The column of each `try` that has no `except` or `finally` yet.
    open_tries: Vec<u32>,
    /// The lines seem to be a block that was not indented.
    in_flat_block: bool,
}

impl Extent {
    fn includes(&mut self, previous: Option<&Line>, indent: Indent, first: TokenKind, follows_blank: bool) -> bool {
        let tries = self.open_tries.len();
        self.open_tries.truncate(self.open_tries.partition_point(|&column| column < indent.columns));
        let ends_try = self.open_tries.len() < tries;
        if first == TokenKind::Try {
            self.open_tries.push(indent.columns);
        }
        let Some(previous) = previous else { return true };
        let lacks_block = previous.last().kind == TokenKind::Colon && indent.columns == 0;
        self.in_flat_block = lacks_block || (self.in_flat_block && !follows_blank && first != TokenKind::Def);
        indent.columns > 0 || first.starts_clause() || ends_try || self.in_flat_block
    }
}
