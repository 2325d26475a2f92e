//! `minipy completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::terminal::{self, Outcome, Verdict};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    // Not straight to standard output: clap_complete panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut crate::Arguments::command(), "minipy", &mut script);
    terminal::print(&String::from_utf8_lossy(&script))?;
    Ok(Verdict::Fine)
}
