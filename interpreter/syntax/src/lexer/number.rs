use minipy_source::{Diagnostic, excerpt};
use unicode_ident::is_xid_continue;

use super::Lexer;
use crate::TokenKind;
use crate::codes::{BAD_NAME, BAD_NUMBER};
use crate::literal::radix_of;
use crate::recovery::unsupported;

/// Python still reads `1if x else 2`.
const KEYWORDS_THAT_MAY_TOUCH: [&str; 8] = ["and", "else", "for", "if", "in", "is", "not", "or"];

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> TokenKind {
        let start = self.at;
        let radix = radix_of(self.rest());
        let kind = if radix == 10 {
            self.decimal()
        } else {
            self.at += 2;
            self.digits(radix);
            TokenKind::Integer
        };
        let digits_end = self.at;
        if !KEYWORDS_THAT_MAY_TOUCH.iter().any(|keyword| self.rest().starts_with(keyword)) {
            self.skip_while(is_xid_continue);
        }
        match self.fault_of_number(start, digits_end, kind) {
            None => kind,
            Some(error) => {
                self.report(error);
                TokenKind::Hole
            }
        }
    }

    fn decimal(&mut self) -> TokenKind {
        let mut kind = TokenKind::Integer;
        self.digits(10);
        if self.rest().starts_with('.') {
            self.at += 1;
            self.digits(10);
            kind = TokenKind::Float;
        }
        let marker = match self.rest().as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..] => 1,
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 2,
            _ => return kind,
        };
        self.at += marker;
        self.digits(10);
        TokenKind::Float
    }

    /// Skips digits, with single underscores among them.
    fn digits(&mut self, radix: u32) {
        let is_digit = |c: char| c.is_digit(radix);
        let mut may_separate = radix != 10;
        loop {
            may_separate |= !self.skip_while(is_digit).is_empty();
            if !may_separate || !self.rest().strip_prefix('_').is_some_and(|rest| rest.starts_with(is_digit)) {
                return;
            }
            self.at += 1;
        }
    }

    fn fault_of_number(&self, start: usize, digits_end: usize, kind: TokenKind) -> Option<Diagnostic> {
        let (digits, letters) = (&self.text[start..digits_end], &self.text[digits_end..self.at]);
        let span = self.since(start);
        let error =
            |fault: &str| Diagnostic::error(BAD_NUMBER, span, format!("`{}` {fault}", excerpt(span.of(self.text))));
        let radix = radix_of(digits);
        if radix != 10 {
            let is_whole = digits.len() > 2 && letters.is_empty();
            return (!is_whole).then(|| error(&format!("is not a number in base {radix}")));
        }
        let significant = digits.trim_start_matches(['0', '_']);
        Some(match letters {
            "" if kind == TokenKind::Float || significant.is_empty() || significant == digits => return None,
            "" => error("starts with a zero, which an integer cannot do")
                .with_help(format!("write `{}`, or a string if the zeros matter", excerpt(significant)))
                .with_fix("Remove the leading zeros", span, significant),
            "j" | "J" => unsupported(span, "complex numbers are"),
            _ if letters.chars().all(|c| c == '_' || c.is_ascii_digit()) => {
                error("is not a number").with_help("in a number, a `_` stands between two digits")
            }
            _ if self.is_being_defined(start) || letters.starts_with('_') => {
                Diagnostic { code: BAD_NAME, ..error("cannot be a name, because it starts with a digit") }
                    .with_help("start it with a letter, and put the digits later")
            }
            _ => {
                let product = format!("{digits} * {letters}");
                error("is neither a number nor a name")
                    .with_help(format!("to multiply, write `{}`; a name cannot start with a digit", excerpt(&product)))
                    .with_fix("Insert `*`", span, product)
            }
        })
    }

    /// Whether the word just read from `start` stands where a new name would.
    fn is_being_defined(&self, start: usize) -> bool {
        let (before, after) = (self.text[..start].trim_end_matches(' '), self.rest().trim_start_matches(' '));
        before.ends_with("def") || before.ends_with("for") || (after.starts_with('=') && !after.starts_with("=="))
    }
}
