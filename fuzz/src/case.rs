//! One input. It is a file as a user would write it, so that a failing one can be given to `minipy` as it is.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use fastrand::Rng;
use minipy_show::Focus;
use minipy_source::{LineIndex, Span};
use minipy_syntax::Dialect;

pub struct Case<'a> {
    pub bytes: &'a [u8],
    pub text: String,
    /// Chooses the options, cursors and edits. Its seed is the input, so a failure can be replayed.
    pub random: Rng,
}

impl<'a> Case<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let seed = BuildHasherDefault::<DefaultHasher>::new().hash_one(bytes);
        Self { bytes, text: String::from_utf8_lossy(bytes).into_owned(), random: Rng::with_seed(seed) }
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn one_in(&mut self, odds: u32) -> bool {
        self.random.u32(..odds) == 0
    }

    pub fn dialect(&mut self) -> Dialect {
        Dialect::declared_in(&self.text).unwrap_or(if self.one_in(6) { Dialect::Course } else { Dialect::Python })
    }

    pub fn cursor(&mut self) -> u32 {
        self.text.floor_char_boundary(self.random.usize(..=self.text.len())) as u32
    }

    pub fn selection(&mut self) -> Span {
        Span::at(self.cursor()).to(Span::at(self.cursor()))
    }

    pub fn focus(&mut self) -> Focus {
        let cursor = self.one_in(3).then(|| self.cursor());
        let lines = LineIndex::new(&self.text);
        let line = cursor.and_then(|cursor| lines.line_span(lines.line(cursor)));
        Focus { line, depth: self.one_in(3).then(|| self.random.usize(1..6)), max_nodes: self.random.usize(1..200) }
    }

    /// A few of the text's own characters.
    pub fn letters(&mut self, most: usize) -> String {
        let letters: Vec<char> = self.text.chars().chain(['a', '0', '\n']).collect();
        (0..self.random.usize(..=most)).map(|_| self.pick(&letters)).collect()
    }
}
