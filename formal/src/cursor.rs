//! A place in a text, for the small hand-written readers of this crate.

use minipy_source::Span;

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) text: &'a str,
    pub(crate) at: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(crate) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    pub(crate) fn sees(&self, expected: &str) -> bool {
        self.rest().starts_with(expected)
    }

    /// Steps over `expected`, if it comes next.
    pub(crate) fn eat(&mut self, expected: &str) -> bool {
        let is_next = self.sees(expected);
        self.at += if is_next { expected.len() } else { 0 };
        is_next
    }

    pub(crate) fn eat_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !is_wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// A number in decimal. One that is too large counts as the largest.
    pub(crate) fn eat_number(&mut self) -> Option<usize> {
        let digits = self.eat_while(|character| character.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    /// A number of exactly `length` digits.
    pub(crate) fn eat_digits(&mut self, length: usize, radix: u32) -> Option<u32> {
        let digits = self.rest().get(..length).filter(|digits| digits.chars().all(|digit| digit.is_digit(radix)))?;
        self.at += length;
        u32::from_str_radix(digits, radix).ok()
    }

    /// Runs `read`, and goes back to where it started if that finds nothing.
    pub(crate) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    pub(crate) fn span_from(&self, start: usize) -> Span {
        (start..self.at).into()
    }

    /// The next character's span, which is empty at the end.
    pub(crate) fn next_span(&self) -> Span {
        (self.at..self.at + self.peek().map_or(0, char::len_utf8)).into()
    }
}
