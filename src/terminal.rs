//! Standard output, standard error, colour and exit codes.

use std::io::{self, IsTerminal, Write};

/// How a subcommand ends.
pub(crate) type Outcome = Result<Verdict, Complaint>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// Exit code 0.
    Fine,
    /// Exit code 1: the program has an error, failed or hit a limit, or the answer is no.
    Failed,
}

/// Exit code 2: wrong usage, or a file that cannot be read or written.
#[derive(Debug)]
pub(crate) struct Complaint(pub(crate) String);

impl Verdict {
    pub(crate) fn of(is_fine: bool) -> Self {
        if is_fine { Self::Fine } else { Self::Failed }
    }
}

impl Complaint {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}

/// Ends the process without freeing anything, which would take a good part of a short run. All must be written.
pub(crate) fn exit_at_once(outcome: Outcome) -> ! {
    signal_hook::low_level::exit(conclude(outcome).into())
}

/// Shows the complaint, if there is one, and gives the exit code.
pub(crate) fn conclude(outcome: Outcome) -> u8 {
    match outcome {
        Ok(Verdict::Fine) => 0,
        Ok(Verdict::Failed) => 1,
        Err(Complaint(message)) => {
            print_error(&format!("error: {message}\n"));
            2
        }
    }
}

/// Writes a result. A closed pipe is no fault: the reader has all that it wants.
pub(crate) fn print(text: &str) -> Result<(), Complaint> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Complaint::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub(crate) fn print_error(text: &str) {
    // If standard error is gone too, there is nobody left to tell.
    let _ = io::stderr().write_all(text.as_bytes());
}

pub(crate) fn takes_colour(stream: &impl IsTerminal) -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    stream.is_terminal() && !is_refused && !is_dumb
}
