//! A small grammar can have a huge answer, so the long parts of one are written here, where they stop at a limit.

use std::io;

use serde::Serialize;

use crate::grammar::limit::{MAX_OUTPUT_BYTES, Stop};

#[derive(Default)]
pub(super) struct Output(Vec<u8>);

impl Output {
    pub(super) fn push(&mut self, text: impl AsRef<[u8]>) -> Result<(), Stop> {
        if self.0.len() + text.as_ref().len() > MAX_OUTPUT_BYTES {
            return Err(Stop::Output);
        }
        self.0.extend_from_slice(text.as_ref());
        Ok(())
    }

    pub(super) fn finish(self) -> String {
        String::from_utf8(self.0).unwrap_or_default()
    }
}

pub(super) fn joined(parts: impl Iterator<Item = String>, separator: &str) -> Result<String, Stop> {
    let mut output = Output::default();
    for (number, part) in parts.enumerate() {
        output.push(if number == 0 { "" } else { separator })?;
        output.push(part)?;
    }
    Ok(output.finish())
}

pub(super) fn to_json(value: &impl Serialize) -> Result<String, Stop> {
    let mut output = Output::default();
    serde_json::to_writer(&mut output, value).map_err(|_| Stop::Output)?;
    Ok(output.finish() + "\n")
}

impl io::Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.push(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
