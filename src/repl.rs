//! `minipy repl`

mod reader;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use minipy_eval::{Halt, Session};
use minipy_scope::Resolved;
use minipy_source::Diagnostic;
use minipy_syntax::Program;

use crate::config::DialectOption;
use crate::file::SourceFile;
use crate::run::watchdog::Watchdog;
use crate::run::{MemoryOption, drawing};
use crate::terminal::{self, Outcome, Verdict};
use reader::Reader;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    dialect: DialectOption,
    #[command(flatten)]
    memory: MemoryOption,
    /// Where to save what `turtle` draws [default: drawing.svg]
    #[arg(long, value_name = "OUT.svg")]
    drawing: Option<PathBuf>,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    // The entries that could run make one growing program, so that an error can point into an earlier one.
    let mut file = SourceFile { path: "-".into(), name: "<repl>".to_owned(), text: String::new(), decoding: None };
    let dialect = arguments.dialect.for_file(&file)?;
    if io::stdin().is_terminal() {
        terminal::print(&format!("minipy {}, dialect {dialect}. Ctrl-D leaves.\n", env!("CARGO_PKG_VERSION")))?;
    }
    let watchdog = Watchdog::for_prompt(arguments.memory.bytes());
    watchdog.guard(|console, limits| {
        let (alarm, mut host, mut reader) = (limits.alarm.clone(), console.clone(), Reader::new(console.clone()));
        let mut session = Session::new(dialect, &mut host, limits);
        let (mut program, mut saved) = (Resolved::new(Program::parse("", dialect)), None);
        while let Some(entry) = reader.next_entry() {
            let offset = file.text.len();
            file.text += &entry;
            program = program.update(program.program.reparse(&file.text));
            let errors = errors_from(&program, offset as u32);
            if !errors.is_empty() {
                file.report(&errors);
                file.text.truncate(offset);
                continue;
            }
            alarm.answer();
            let outcome = session.run_entry(&program, offset as u32);
            console.finish()?;
            match outcome {
                Err(failure) if failure.halt() == Some(Halt::Stopped) => break,
                Err(failure) => file.report(&[watchdog.diagnostic(&failure)]),
                Ok(()) => {}
            }
            if let Some(picture) = session.drawing().filter(|picture| saved.as_ref() != Some(picture)) {
                // The user is told where it is the first time. If it cannot be saved, the work goes on.
                let path = arguments.drawing.as_deref().or(saved.is_some().then_some(Path::new("drawing.svg")));
                terminal::conclude(drawing::save(&picture, path, &file.path).map(|()| Verdict::Fine));
                saved = Some(picture);
            }
        }
        std::mem::forget(session);
        Ok(Verdict::Fine)
    })
}

/// The errors of the last entry, less those about the shape of a whole `course` file.
fn errors_from(program: &Resolved, offset: u32) -> Vec<Diagnostic> {
    let mut entry = program.program.items.iter().filter(|placed| placed.offset >= offset);
    let is_well_written = entry.all(|placed| !placed.item.diagnostics.iter().any(Diagnostic::is_error));
    let mut errors = program.diagnostics();
    errors.retain(|error| error.is_error() && error.span.start >= offset);
    errors.retain(|error| !(is_well_written && error.code.name == "not-in-course"));
    errors
}
