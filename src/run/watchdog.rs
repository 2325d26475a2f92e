//! Watching a run from another thread: its time, its memory, signals, and the output that is waiting.
//!
//! The watchdog rings the evaluator's alarm, and the evaluator stops at its next call or turn of a loop. Should one
//! operation go on for too long to notice, such as a huge power, the watchdog ends the process itself.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, mpsc};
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

pub(crate) struct Watchdog {
    max_time: Option<Duration>,
    max_bytes: usize,
    /// At a prompt, ending the process would lose the user's work, so that takes a second Ctrl-C.
    is_patient: bool,
    is_relaxed: AtomicBool,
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
        Self { max_time, max_bytes, is_patient: false, is_relaxed: AtomicBool::new(false), alarm: Arc::default() }
    }

    pub(crate) fn for_prompt(max_bytes: usize) -> Self {
        Self { is_patient: true, ..Self::new(None, max_bytes) }
    }

    /// Does `work` on a thread with a deep stack, and watches it from this one.
    pub(crate) fn guard(&self, work: impl FnOnce(&Console, Limits) -> Outcome + Send) -> Outcome {
        let console = Console::new(self.alarm.clone());
        let stack_bytes = STACK_BYTES - Limits::STACK_MARGIN;
        let limits = Limits { max_bytes: self.max_bytes, stack_bytes, alarm: self.alarm.clone() };
        let mut rounds = Rounds::new();
        let (finished, outcome) = mpsc::sync_channel(1);
        thread::scope(|scope| {
            let console = &console;
            let worker = thread::Builder::new().stack_size(STACK_BYTES);
            let started = worker.spawn_scoped(scope, move || finished.send(work(console, limits)).is_ok());
            started.map_err(|error| Complaint::new(format!("cannot start: {error}")))?;
            loop {
                match outcome.recv_timeout(ROUND) {
                    Ok(outcome) => return outcome,
                    Err(mpsc::RecvTimeoutError::Timeout) => self.round(&mut rounds, console.clone()),
                    Err(mpsc::RecvTimeoutError::Disconnected) => return Err(Complaint::new("the run broke down")),
                }
            }
        })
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
