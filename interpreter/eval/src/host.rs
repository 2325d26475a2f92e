//! What a run needs from the world outside.

use std::collections::VecDeque;

use crate::limits::Halt;

pub trait Host {
    fn write(&mut self, text: &str) -> Result<(), Halt>;

    fn flush(&mut self) -> Result<(), Halt> {
        Ok(())
    }

    /// The next line of input without its line end, or `None` at the end. All output must show first.
    fn read_line(&mut self) -> Result<Option<String>, Halt>;

    /// The seed of `random`, for a program that chooses none.
    fn entropy(&mut self) -> u64 {
        0
    }
}

/// A host that lives in memory.
#[derive(Debug, Default)]
pub struct Transcript {
    pub input: VecDeque<String>,
    pub output: String,
}

impl Host for Transcript {
    fn write(&mut self, text: &str) -> Result<(), Halt> {
        self.output.push_str(text);
        Ok(())
    }

    fn read_line(&mut self) -> Result<Option<String>, Halt> {
        Ok(self.input.pop_front())
    }
}
