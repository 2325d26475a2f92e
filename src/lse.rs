//! `minipy run` on an LSE file.

use std::time::{Duration, Instant};

use minipy_lse::{Limits, Program};
use minipy_show::{Focus, Format};

use crate::file::SourceFile;
use crate::terminal::{self, Outcome, Verdict};

#[derive(clap::Args)]
#[command(next_help_heading = "For LSE")]
pub(crate) struct Options {
    /// Translate the program, and run its code on the stack machine
    #[arg(long)]
    machine: bool,
    /// Show the work: each state of the machine, or without --machine the derivation
    #[arg(long)]
    steps: bool,
}

impl Options {
    pub(crate) fn are_given(&self) -> bool {
        self.machine || self.steps
    }
}

pub(crate) fn run(file: &SourceFile, options: &Options, time: Option<Duration>, max_bytes: usize) -> Outcome {
    let program = Program::parse(&file.text);
    let limits = limits(time, max_bytes);
    let (result, work) = if options.machine {
        let (result, states) = program.run_on_machine(&limits);
        (result, (options.steps && !states.is_empty()).then(|| states.to_string()))
    } else {
        let derivation = options.steps.then(|| program.derivation(&Focus::default(), &limits).view).flatten();
        (program.evaluate(&limits), derivation.and_then(|view| view.render(Format::Text, &file.name, &file.text)))
    };
    terminal::print(&work.map(|work| work + "\n").unwrap_or_default())?;
    match &result {
        Ok(value) => terminal::print(&format!("{value}\n"))?,
        Err(errors) => file.report(errors),
    }
    Ok(Verdict::of(result.is_ok()))
}

/// The time counts from now.
pub(crate) fn limits(time: Option<Duration>, max_bytes: usize) -> Limits {
    Limits { deadline: time.and_then(|time| Instant::now().checked_add(time)), max_bytes }
}
