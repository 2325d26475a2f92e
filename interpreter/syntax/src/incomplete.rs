use crate::TokenKind;
use crate::codes::UNCLOSED_STRING;
use crate::lexer::{Lexeme, Lexer};

/// Whether a console should ask for another line: a bracket or a long string is open, the line ends with `\`, or a
/// block has not been ended by a blank line. `text` is the lines so far, with no line end after the last.
pub fn is_incomplete(text: &str) -> bool {
    let mut lexer = Lexer::new(text, 0);
    let (mut starts_line, mut has_block, mut ends_with_comment) = (true, false, false);
    loop {
        match lexer.next() {
            Lexeme::Word(word) => {
                has_block |= starts_line && word.kind.starts_header();
                has_block |= starts_line && word.kind == TokenKind::At;
                starts_line = false;
            }
            Lexeme::Comment(comment) => ends_with_comment = comment.end as usize == text.len(),
            Lexeme::LineEnd(_) => starts_line = lexer.depth == 0,
            Lexeme::TextEnd => break,
        }
    }
    if text.ends_with('\\') && !ends_with_comment {
        return true;
    }
    match lexer.error {
        Some(error) if error.code == UNCLOSED_STRING => error.span.len() == 3,
        _ => lexer.depth > 0 || (has_block && text.rsplit('\n').next().is_some_and(|last| !last.trim().is_empty())),
    }
}
