//! The input and output of a run whose derivation is shown.

use std::io::{self, IsTerminal};

use minipy_eval::{Halt, Host};
use minipy_show::printable;

use crate::run::console::Console;
use crate::terminal;

const MAX_PROMPT_CHARACTERS: usize = 200;

/// What the program prints goes into the derivation alone. Only a prompt is shown, to the person who must answer it.
pub(super) struct Keyboard {
    console: Console,
    /// The last thing that was printed.
    prompt: String,
}

impl Keyboard {
    pub(super) fn new(console: Console) -> Self {
        Self { console, prompt: String::new() }
    }
}

impl Host for Keyboard {
    fn write(&mut self, text: &str) -> Result<(), Halt> {
        self.prompt.clear();
        self.prompt.extend(text.rsplit('\n').take(1).flat_map(str::chars).take(MAX_PROMPT_CHARACTERS));
        Ok(())
    }

    fn read_line(&mut self) -> Result<Option<String>, Halt> {
        if io::stdin().is_terminal() {
            terminal::print_error(&printable(&std::mem::take(&mut self.prompt)));
        }
        self.console.read_line()
    }

    fn entropy(&mut self) -> u64 {
        self.console.entropy()
    }
}
