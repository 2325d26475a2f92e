//! The evaluator under limits: as `run`, as the prompt, and behind a derivation.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use minipy_eval::{Halt, Limits, Session, Transcript};
use minipy_scope::Resolved;
use minipy_source::Diagnostic;
use minipy_syntax::Program;

use crate::case::Case;
use crate::checks;
use crate::clock::Stopwatch;

const MAX_TIME: Duration = Duration::from_millis(20);
const MAX_BYTES: usize = 128 << 10;

pub fn run(case: &mut Case<'_>) {
    let dialect = case.dialect();
    let program = Resolved::new(Program::parse(&case.text, dialect));
    if program.diagnostics().iter().any(Diagnostic::is_error) {
        return;
    }
    let mut host = Transcript { input: ["12".to_owned(), case.letters(4)].into(), output: String::new() };
    let failure = watched(|limits| {
        if case.one_in(5) {
            let (shown, failure) = minipy_stages::derivation(&program, &case.focus(), &mut host, limits);
            checks::shown(&shown, case);
            return failure.map(|failure| failure.diagnostic());
        }
        let mut session = Session::new(dialect, &mut host, limits);
        let outcome = if case.one_in(5) { session.run_entry(&program, 0) } else { session.run(&program) };
        session.drawing();
        outcome.err().map(|failure| failure.diagnostic())
    });
    checks::diagnostics(failure.as_slice(), &case.text);
}

/// Rings the alarm until the run ends, as the command line does.
fn watched<T>(run: impl FnOnce(Limits) -> T) -> T {
    let limits = Limits { max_bytes: MAX_BYTES, ..Limits::default() };
    let (alarm, stopwatch) = (limits.alarm.clone(), Stopwatch::start());
    thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(MAX_TIME / 4) == Err(RecvTimeoutError::Timeout) {
                if stopwatch.elapsed() > MAX_TIME {
                    alarm.ring(Halt::Time);
                }
            }
        });
        run(limits)
    })
}
