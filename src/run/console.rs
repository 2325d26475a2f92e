//! A running program's standard input and output.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, Stdin, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use minipy_eval::{Alarm, Halt, Host};

use crate::terminal::Complaint;

const BUFFER_BYTES: usize = 1 << 15;

/// Its copies share their buffers, so that the watchdog can flush what the program wrote.
#[derive(Clone)]
pub(crate) struct Console {
    output: Arc<Mutex<Output>>,
    input: Arc<Mutex<Option<BufReader<Stdin>>>>,
    alarm: Arc<Alarm>,
}

#[derive(Default)]
struct Output {
    waiting: Vec<u8>,
    /// Why nothing more can be written.
    fault: Option<io::Error>,
}

impl Console {
    pub(super) fn new(alarm: Arc<Alarm>) -> Self {
        Self { output: Arc::default(), input: Arc::default(), alarm }
    }

    /// Shows what is waiting, and says whether all could be written. A closed pipe is no fault.
    pub(crate) fn finish(&self) -> Result<(), Complaint> {
        let mut output = lock(&self.output);
        output.flush();
        match &output.fault {
            Some(fault) if fault.kind() != io::ErrorKind::BrokenPipe => {
                Err(Complaint::new(format!("cannot write the output: {fault}")))
            }
            _ => Ok(()),
        }
    }

    /// Waits until there is something to read, or the alarm rings.
    fn await_input(&self) -> Result<(), Halt> {
        while !is_readable_soon() {
            self.alarm.answer().map_or(Ok(()), Err)?;
        }
        Ok(())
    }
}

impl Host for Console {
    fn write(&mut self, text: &str) -> Result<(), Halt> {
        let mut output = lock(&self.output);
        if output.waiting.len() + text.len() > BUFFER_BYTES {
            output.flush();
        }
        if text.len() > BUFFER_BYTES {
            output.fault = output.fault.take().or_else(|| send(text.as_bytes()).err());
        } else {
            output.waiting.extend_from_slice(text.as_bytes());
        }
        output.status()
    }

    fn flush(&mut self) -> Result<(), Halt> {
        let mut output = lock(&self.output);
        output.flush();
        output.status()
    }

    fn read_line(&mut self) -> Result<Option<String>, Halt> {
        let mut input = lock(&self.input);
        // At this size the buffer inside `Stdin` stays empty, so that waiting on the file tells the truth.
        let input = input.get_or_insert_with(|| BufReader::with_capacity(BUFFER_BYTES, io::stdin()));
        let mut line = Vec::new();
        while line.last() != Some(&b'\n') {
            if input.buffer().is_empty() {
                lock(&self.output).flush();
                self.await_input()?;
            }
            let mut arrived = match input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok([]) | Err(_) => break,
                Ok(arrived) => arrived,
            };
            let taken = arrived.read_until(b'\n', &mut line).unwrap_or_default();
            input.consume(taken);
            self.alarm.answer().map_or(Ok(()), Err)?;
        }
        let text = line.strip_suffix(b"\n").map_or(&line[..], |text| text.strip_suffix(b"\r").unwrap_or(text));
        Ok((!line.is_empty()).then(|| String::from_utf8_lossy(text).into_owned()))
    }

    fn entropy(&mut self) -> u64 {
        RandomState::new().hash_one(())
    }
}

impl Output {
    fn flush(&mut self) {
        if !self.waiting.is_empty() && self.fault.is_none() {
            self.fault = send(&self.waiting).err();
        }
        self.waiting.clear();
    }

    fn status(&self) -> Result<(), Halt> {
        if self.fault.is_some() { Err(Halt::Stopped) } else { Ok(()) }
    }
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn is_readable_soon() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };
    let outcome = poll(&mut [PollFd::new(&io::stdin(), PollFlags::IN)], Some(&PATIENCE));
    !matches!(outcome, Ok(0) | Err(rustix::io::Errno::INTR))
}

/// Here the read itself waits, and the watchdog ends the process if it must.
#[cfg(not(unix))]
fn is_readable_soon() -> bool {
    true
}
