//! The same views, for the server.
//!
//! Each is made by `minipy show` in a process of its own. A derivation runs the user's program, and only a process can
//! be stopped in the middle of a huge operation, or have its memory measured apart from the server's.

use std::io::{self, Write};
use std::process::{Command, Output, Stdio};

use clap::ValueEnum;
use minipy_server::View;

use super::options::{Format, Stage, name};

/// An editor gets a view whole, in one message.
const MAX_TEXT_BYTES: usize = 512 << 10;
const LIMITS: [&str; 2] = ["--max-seconds=3", "--max-memory=256"];

/// The error is a text for the user.
pub(crate) fn view(view: &View) -> Result<String, String> {
    if view.text.len() > MAX_TEXT_BYTES {
        return Err("this file is too large to show in the editor: use `minipy show` in a terminal".to_owned());
    }
    let mut arguments = vec![choice::<Stage>(&view.what)?, format!("--format={}", choice::<Format>(&view.format)?)];
    arguments.extend([format!("--name={}", view.name), format!("--extension={}", view.extension)]);
    arguments.push(format!("--dialect={}", view.dialect));
    arguments.extend(view.derivation.then(|| "--derivation".to_owned()));
    arguments.extend(view.line.map(|line| format!("--line={line}")));
    arguments.extend(view.depth.map(|depth| format!("--depth={depth}")));
    let output = show(&arguments, &view.text).map_err(|error| format!("cannot start `minipy show`: {error}"))?;
    if output.stdout.is_empty() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(complaint.trim_start_matches("error: ").trim_end().to_owned());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn show(arguments: &[String], text: &str) -> io::Result<Output> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg("show").args(arguments).arg("-").args(LIMITS);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    if let Some(mut input) = child.stdin.take() {
        // The byte order mark overrules a `coding:` line. If the child ends before it reads, its output says why.
        let _ = write!(input, "\u{feff}{text}");
    }
    child.wait_with_output()
}

fn choice<T: ValueEnum>(word: &str) -> Result<String, String> {
    let names: Vec<String> = T::value_variants().iter().map(name).collect();
    let found = names.iter().find(|name| *name == word).cloned();
    found.ok_or_else(|| format!("`{word}` is not one of {}", names.join(", ")))
}
