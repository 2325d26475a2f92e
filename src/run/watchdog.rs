//! Watching a run from another thread: its time, its memory, signals, and the output that is waiting.
//!
//! The watchdog rings the evaluator's alarm, and the evaluator stops at its next call or turn of a loop. Should one
//! operation go on for too long to notice, such as a huge power, the watchdog ends the process itself.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::{Duration, Instant};

use minipy_eval::{Alarm, Failure, Halt, Host, Limits};
use minipy_source::Diagnostic;
use signal_hook::consts::{SIGINT, SIGTERM};

use super::console::Console;
use crate::terminal::{self, Complaint, Outcome};

/// Only the part that is used takes memory.
const STACK_BYTES: usize = 512 << 20;

const ROUND: Duration = Duration::from_millis(10);

/// How long the evaluator has to answer the alarm.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub(crate) struct Watchdog {
    max_time: Option<Duration>,
    max_bytes: usize,
    /// At a prompt, ending the process would lose the user's work, so that takes a second Ctrl-C.
    is_patient: bool,
    is_relaxed: Arc<AtomicBool>,
    alarm: Arc<Alarm>,
}

/// What the rounds remember.
struct Rounds {
    start: Instant,
    interrupted: Arc<AtomicBool>,
    terminated: Arc<AtomicBool>,
    memory_used: usize,
    unanswered: Option<(Halt, Instant)>,
}

impl Watchdog {
    pub(crate) fn new(max_time: Option<Duration>, max_bytes: usize) -> Self {
        Self { max_time, max_bytes, is_patient: false, is_relaxed: Arc::default(), alarm: Arc::default() }
    }

    pub(crate) fn for_prompt(max_bytes: usize) -> Self {
        Self { is_patient: true, ..Self::new(None, max_bytes) }
    }

    /// Does `work` on a deep stack, while another thread watches until the process ends.
    pub(crate) fn guard(&self, work: impl FnOnce(&Console, Limits) -> Outcome) -> Outcome {
        let (console, mut rounds) = (Console::new(self.alarm.clone()), Rounds::new());
        let (watchdog, watched) = (self.clone(), console.clone());
        let watch = move || {
            loop {
                thread::sleep(ROUND);
                watchdog.round(&mut rounds, watched.clone());
            }
        };
        thread::Builder::new().spawn(watch).map_err(|error| Complaint::new(format!("cannot start: {error}")))?;
        let stack_bytes = STACK_BYTES.min(address_space() / 4).max(2 * Limits::STACK_MARGIN);
        let (max_bytes, alarm) = (self.max_bytes, self.alarm.clone());
        let limits = Limits { max_bytes, stack_bytes: stack_bytes - Limits::STACK_MARGIN, alarm };
        stacker::grow(stack_bytes, || work(&console, limits))
    }

    /// The program has ended, and the limits no longer count.
    pub(crate) fn relax(&self) {
        self.is_relaxed.store(true, Relaxed);
    }

    pub(crate) fn diagnostic(&self, failure: &Failure) -> Diagnostic {
        let mut diagnostic = failure.diagnostic();
        diagnostic.help = failure.halt().and_then(|halt| self.help(halt)).or(diagnostic.help);
        diagnostic
    }

    fn help(&self, halt: Halt) -> Option<String> {
        match halt {
            Halt::Time => self.max_time.map(|time| format!("the limit is {time:?}, and `--max-seconds` sets it")),
            Halt::Memory => Some(format!("the limit is {} MB, and `--max-memory` sets it", self.max_bytes >> 20)),
            Halt::Interrupt | Halt::Stopped => None,
        }
    }

    fn round(&self, rounds: &mut Rounds, mut console: Console) {
        let is_writable = console.flush().is_ok();
        if rounds.terminated.load(Relaxed) {
            // If this fails, the next round tries again.
            let _ = signal_hook::low_level::emulate_default_handler(SIGTERM);
        }
        rounds.unanswered = rounds.unanswered.filter(|_| self.alarm.is_ringing());
        if let Some(halt) = self.reason_to_halt(rounds).or((!is_writable).then_some(Halt::Stopped)) {
            let is_repeated = halt == Halt::Interrupt && rounds.unanswered.is_some();
            if is_repeated || rounds.memory_used / 3 > self.max_bytes / 2 && !self.is_patient {
                self.end_process(halt, &console);
            }
            self.alarm.ring(halt);
            rounds.unanswered.get_or_insert((halt, Instant::now()));
        }
        if let Some((halt, _)) = rounds.unanswered.filter(|(_, since)| since.elapsed() > PATIENCE && !self.is_patient) {
            self.end_process(halt, &console);
        }
    }

    fn reason_to_halt(&self, rounds: &mut Rounds) -> Option<Halt> {
        let used = memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem);
        let has_grown = used > std::mem::replace(&mut rounds.memory_used, used);
        self.alarm.set_memory_used(used);
        if used > self.max_bytes && has_grown {
            Some(Halt::Memory)
        } else if self.max_time.is_some_and(|time| rounds.start.elapsed() > time) {
            Some(Halt::Time)
        } else {
            rounds.interrupted.swap(false, Relaxed).then_some(Halt::Interrupt)
        }
    }

    fn end_process(&self, halt: Halt, console: &Console) {
        if self.is_relaxed.load(Relaxed) || halt == Halt::Stopped {
            return;
        }
        let _ = console.finish();
        let help = self.help(halt).map(|help| format!("help: {help}\n")).unwrap_or_default();
        terminal::print_error(&format!("error[{}]: {}\n{help}", halt.code().name, halt.message()));
        std::process::exit(1);
    }
}

impl Rounds {
    fn new() -> Self {
        let flag_for = |signal| {
            let flag = Arc::new(AtomicBool::new(false));
            // Without a handler the signal ends the process, as it does any other.
            let _ = signal_hook::flag::register(signal, flag.clone());
            flag
        };
        let (interrupted, terminated) = (flag_for(SIGINT), flag_for(SIGTERM));
        Self { start: Instant::now(), interrupted, terminated, memory_used: 0, unanswered: None }
    }
}

#[cfg(unix)]
fn address_space() -> usize {
    let limit = rustix::process::getrlimit(rustix::process::Resource::As).current;
    limit.and_then(|bytes| bytes.try_into().ok()).unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
fn address_space() -> usize {
    usize::MAX
}
