//! The small words of JFlex: blanks, comments, names and escapes.

use minipy_source::Span;

use crate::cursor::Cursor;

pub(super) const LINE_ENDS: &str = "\n\r\x0b\x0c\u{85}\u{2028}\u{2029}";

pub(in crate::lexer) fn is_line_end(character: char) -> bool {
    LINE_ENDS.contains(character)
}

pub(super) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\x08')
}

pub(super) fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

pub(super) trait Words<'a> {
    /// The rest of the line, less its end.
    fn eat_line(&mut self) -> &'a str;

    fn skip_blanks(&mut self);

    /// Steps over blanks and line ends, and says whether there was a line end.
    fn skip_space(&mut self) -> bool;

    /// Stops just after the last of the comments that come next. One that is never closed is left unread.
    fn skip_comments(&mut self);

    fn eat_name(&mut self) -> Option<Span>;

    /// `{NAME}`. Gives the name.
    fn eat_macro_use(&mut self) -> Option<Span>;

    /// Whether the `{` of an action or of a group comes next, and not that of a macro or of a count.
    fn sees_block(&self) -> bool;

    /// The code points that a character or an escape stands for. Only `\u{61 62}` has several.
    fn eat_codes(&mut self) -> Option<Vec<u32>>;
}

impl<'a> Words<'a> for Cursor<'a> {
    fn eat_line(&mut self) -> &'a str {
        self.eat_while(|character| !is_line_end(character))
    }

    fn skip_blanks(&mut self) {
        self.eat_while(is_blank);
    }

    fn skip_space(&mut self) -> bool {
        self.eat_while(|character| is_blank(character) || is_line_end(character)).contains(is_line_end)
    }

    fn skip_comments(&mut self) {
        while self.attempt(comment).is_some() {}
    }

    fn eat_name(&mut self) -> Option<Span> {
        let start = self.at;
        self.peek().filter(|&first| is_in_name(first) && !first.is_numeric())?;
        self.eat_while(is_in_name);
        Some(self.span_from(start))
    }

    fn eat_macro_use(&mut self) -> Option<Span> {
        self.attempt(|cursor| {
            cursor.eat("{").then(|| cursor.skip_blanks())?;
            let name = cursor.eat_name()?;
            cursor.skip_blanks();
            cursor.eat("}").then_some(name)
        })
    }

    fn sees_block(&self) -> bool {
        let Some(inside) = self.rest().strip_prefix('{') else { return false };
        let is_count = inside.trim_start_matches(is_blank).starts_with(|first: char| first.is_ascii_digit());
        !is_count && { *self }.eat_macro_use().is_none()
    }

    fn eat_codes(&mut self) -> Option<Vec<u32>> {
        let is_escaped = self.eat("\\");
        if is_escaped && let Some(codes) = self.attempt(numeric_escape) {
            return codes.iter().all(|&code| code <= char::MAX as u32).then_some(codes);
        }
        self.peek().filter(|&character| !is_line_end(character))?;
        let character = match self.bump()? {
            'n' if is_escaped => '\n',
            'r' if is_escaped => '\r',
            't' if is_escaped => '\t',
            'f' if is_escaped => '\x0c',
            'b' if is_escaped => '\x08',
            other => other,
        };
        Some(vec![character as u32])
    }
}

/// Unlike Java's, these comments nest.
fn comment(cursor: &mut Cursor<'_>) -> Option<()> {
    cursor.skip_space();
    if cursor.eat("//") {
        cursor.eat_line();
        return Some(());
    }
    let mut depth = cursor.eat("/*").then_some(1_usize)?;
    while depth > 0 {
        if cursor.eat("/*") {
            depth += 1;
        } else if cursor.eat("*/") {
            depth -= 1;
        } else {
            cursor.bump()?;
        }
    }
    Some(())
}

fn numeric_escape(cursor: &mut Cursor<'_>) -> Option<Vec<u32>> {
    let code = if cursor.eat("u{") {
        let digits = cursor.eat_while(|character| character.is_ascii_hexdigit() || is_blank(character));
        let codes = digits.split_whitespace().map(|code| u32::from_str_radix(code, 16).unwrap_or(u32::MAX));
        return Some(Vec::from_iter(codes)).filter(|codes| !codes.is_empty() && cursor.eat("}"));
    } else if cursor.eat("x") {
        cursor.eat_digits(2, 16)
    } else if cursor.eat("u") {
        cursor.eat_digits(4, 16)
    } else if cursor.eat("U") {
        cursor.eat_digits(6, 16)
    } else {
        let mut octal = |length| cursor.attempt(|cursor| cursor.eat_digits(length, 8).filter(|&code| code <= 0o377));
        octal(3).or_else(|| octal(2)).or_else(|| octal(1))
    };
    Some(vec![code?])
}
