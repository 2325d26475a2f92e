//! `minipy run`

pub(crate) mod console;
pub(crate) mod drawing;
pub(crate) mod watchdog;

use std::path::PathBuf;
use std::time::Duration;

use minipy_eval::{Halt, Session};
use minipy_scope::Resolved;
use minipy_source::Diagnostic;
use minipy_syntax::Program;

use crate::config::DialectOption;
use crate::file::SourceFile;
use crate::languages::{extension, language_of};
use crate::terminal::{self, Complaint, Outcome, Verdict};
use crate::{lse, with_deep_stack};
use watchdog::Watchdog;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The program, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    dialect: DialectOption,
    /// Stop the program after this much time [default: never]
    #[arg(long, value_name = "N", value_parser = seconds)]
    max_seconds: Option<Duration>,
    #[command(flatten)]
    memory: MemoryOption,
    /// Where to save what `turtle` draws [default: beside the program]
    #[arg(long, value_name = "OUT.svg")]
    drawing: Option<PathBuf>,
    #[command(flatten)]
    lse: lse::Options,
}

#[derive(clap::Args)]
pub(crate) struct MemoryOption {
    /// Stop the program if it needs more megabytes than this
    #[arg(long, value_name = "MB", default_value_t = 2048, value_parser = clap::value_parser!(u32).range(1..))]
    max_memory: u32,
}

impl MemoryOption {
    pub(crate) fn bytes(&self) -> usize {
        (self.max_memory as usize).saturating_mul(1 << 20)
    }
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let file = SourceFile::read(&arguments.file)?;
    file.report(file.decoding.as_slice());
    if !file.is_text() {
        Ok(Verdict::Failed)
    } else if extension(&file.path) == "lse" {
        with_deep_stack(|| lse::run(&file, &arguments.lse, arguments.max_seconds, arguments.memory.bytes()))
    } else if language_of(&file.path).is_some() {
        Err(Complaint::new(format!("{} is no program: `run` takes Python and LSE files", file.name)))
    } else if arguments.lse.are_given() {
        Err(Complaint::new("--machine and --steps are for LSE files: for Python, try `minipy show derivation`"))
    } else {
        run_python(&file, arguments)
    }
}

fn run_python(file: &SourceFile, arguments: &Arguments) -> Outcome {
    let dialect = arguments.dialect.for_file(file)?;
    let watchdog = Watchdog::new(arguments.max_seconds, arguments.memory.bytes());
    watchdog.guard(|console, limits| {
        let program = Resolved::new(Program::parse(&file.text, dialect));
        let mut found = program.diagnostics();
        // A run is not the place for advice, but a dialect that was not the one meant changes its result.
        found.retain(|diagnostic| diagnostic.is_error() || diagnostic.code.name == "unknown-dialect");
        let is_refused = found.iter().any(Diagnostic::is_error);
        if is_refused {
            watchdog.relax();
        }
        file.report(&found);
        if is_refused {
            return Ok(Verdict::Failed);
        }
        let mut host = console.clone();
        let mut session = Session::new(dialect, &mut host, limits);
        let failure = session.run(&program).err();
        watchdog.relax();
        let written = console.finish();
        // The console stops a run only when it cannot write, which `written` tells.
        let failure = failure.filter(|failure| failure.halt() != Some(Halt::Stopped));
        file.report(failure.as_ref().map(|failure| watchdog.diagnostic(failure)).as_slice());
        if let Some(picture) = session.drawing() {
            drawing::save(&picture, arguments.drawing.as_deref(), &file.path)?;
        }
        terminal::exit_at_once(written.map(|()| Verdict::of(failure.is_none())))
    })
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|seconds| !seconds.is_zero()).ok_or("write a number of seconds above 0, such as 5 or 0.5")
}
