//! What a run prints, in bounded room.

use minipy_show::shorten;

/// A judgement shows this many characters of its output.
const MAX_SHOWN: usize = 1000;

/// Past the characters that a judgement shows, nothing is kept until the next mark.
#[derive(Default)]
pub(super) struct Output {
    text: String,
    /// How many more characters are kept.
    room: usize,
}

/// A moment of the output.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark(usize);

impl Output {
    pub(super) fn add(&mut self, text: &str) {
        for character in text.chars().take(self.room) {
            self.text.push(character);
            self.room -= 1;
        }
    }

    pub(super) fn mark(&mut self) -> Mark {
        // One more than is shown, so that `between` knows that there is more.
        self.room = MAX_SHOWN + 1;
        Mark(self.text.len())
    }

    pub(super) fn between(&self, start: Mark, end: Mark) -> String {
        shorten(&self.text[start.0..end.0], MAX_SHOWN)
    }
}
