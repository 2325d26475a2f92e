//! Reading entries: with editing and history from a terminal, and as they come from a pipe.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use minipy_eval::{Halt, Host};
use minipy_syntax::is_incomplete;
use rustyline::error::ReadlineError;
use rustyline::history::{FileHistory, History};
use rustyline::{Cmd, Config, DefaultEditor, KeyCode, KeyEvent, Modifiers};

use crate::run::console::Console;
use crate::terminal;

const INDENT: &str = "    ";
const HISTORY_LINES: usize = 1000;

pub(super) struct Reader {
    console: Console,
    /// `None` unless the input is a terminal.
    history: Option<FileHistory>,
    /// A line that ended a block by starting the next entry.
    held: Option<String>,
}

impl Reader {
    pub(super) fn new(console: Console) -> Self {
        Self { console, history: io::stdin().is_terminal().then(history), held: None }
    }

    /// The next entry with its last line end, or `None` when the user leaves.
    pub(super) fn next_entry(&mut self) -> Option<String> {
        let mut entry = String::new();
        loop {
            let prompt = if entry.is_empty() { ">>> " } else { "... " };
            let line = match self.held.take().map_or_else(|| self.line(prompt), |held| Ok(Some(held))) {
                Ok(Some(line)) => line,
                Err(Halt::Interrupt) => {
                    terminal::print_error("KeyboardInterrupt\n");
                    entry.clear();
                    continue;
                }
                Ok(None) | Err(_) => return (!entry.is_empty()).then_some(entry),
            };
            if entry.is_empty() && matches!(line.trim(), "exit" | "exit()" | "quit" | "quit()") {
                return None;
            }
            if starts_another(&entry, &line) {
                self.held = Some(line);
                return Some(entry);
            }
            entry += &line;
            if !is_incomplete(&entry) {
                return Some(entry + "\n");
            }
            entry.push('\n');
        }
    }

    fn line(&mut self, prompt: &str) -> Result<Option<String>, Halt> {
        // An editor keeps Ctrl-C for itself as long as it exists, so each line has its own.
        let Some(mut editor) = self.history.take().and_then(editor) else { return self.console.read_line() };
        let line = editor.readline(prompt);
        // History is a comfort, and failing to keep it is no reason to stop.
        let _ = history_file().map(|path| editor.append_history(&path));
        self.history = Some(std::mem::take(editor.history_mut()));
        match line {
            Err(ReadlineError::Interrupted) => Err(Halt::Interrupt),
            line => Ok(line.ok()),
        }
    }
}

/// Whether a line at the margin follows a block that a blank line would have ended.
fn starts_another(entry: &str, line: &str) -> bool {
    let word = line.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    let has_body = entry.lines().last().is_some_and(|last| !last.trim_end().ends_with([':', '\\']));
    !word.is_empty() && !matches!(word, "elif" | "else" | "except" | "finally") && has_body && !is_incomplete(entry)
}

fn editor(history: FileHistory) -> Option<DefaultEditor> {
    let config = Config::builder().auto_add_history(true).check_cursor_position(true).build();
    let mut editor = DefaultEditor::with_history(config, history).ok()?;
    editor.bind_sequence(KeyEvent(KeyCode::Tab, Modifiers::NONE), Cmd::Insert(1, INDENT.to_owned()));
    Some(editor)
}

fn history() -> FileHistory {
    let mut history = FileHistory::new();
    // The first time, there is none to load.
    let _ = history.set_max_len(HISTORY_LINES).map(|()| history_file().map(|path| history.load(&path)));
    history
}

fn history_file() -> Option<PathBuf> {
    std::env::home_dir().map(|home| home.join(".minipy_history"))
}
