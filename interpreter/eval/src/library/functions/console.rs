//! `print` and `input`.

use crate::error::{Result, error};
use crate::library::call::{Call, unless_none};
use crate::library::coerce;
use crate::machine::Machine;
use crate::operations::write_str;
use crate::value::Value;

/// A longer line is written in pieces, and its room is not kept for the next.
const LONG_BYTES: usize = 1 << 16;

pub(super) fn print(machine: &mut Machine, call: &Call) -> Result<Value> {
    let [separator, end, file, flush] = call.options()?;
    let (separator, end) = (option("sep", separator, " ")?, option("end", end, "\n")?);
    if let Some(file) = unless_none(file) {
        return Err(error!(AttributeError, "'{}' object has no attribute 'write'", file.type_name()));
    }
    let mut line = std::mem::take(&mut machine.library.line);
    let built = build_line(machine, &mut line, call.arguments.positional, separator, end);
    machine.write(&line)?;
    built?;
    if line.capacity() <= LONG_BYTES {
        line.clear();
        machine.library.line = line;
    }
    if flush.is_some_and(Value::is_true) {
        machine.flush()?;
    }
    Ok(Value::None)
}

pub(super) fn input(machine: &mut Machine, call: &Call) -> Result<Value> {
    if let ([], [Some(prompt)]) = call.unpack()? {
        machine.write(&coerce::shown(prompt)?)?;
    }
    machine.read_line()?.map(Value::from).ok_or_else(|| error!(EOFError, "EOF when reading a line"))
}

/// After a failure, the line holds the values that came before.
fn build_line(machine: &mut Machine, line: &mut String, values: &[Value], separator: &str, end: &str) -> Result<()> {
    for (place, value) in values.iter().enumerate() {
        if place > 0 {
            machine.tick()?;
            if line.len() > LONG_BYTES {
                machine.write(&std::mem::take(line))?;
            }
            line.push_str(separator);
        }
        let start = line.len();
        write_str(line, value).inspect_err(|_| line.truncate(start))?;
    }
    line.push_str(end);
    Ok(())
}

fn option<'a>(name: &str, given: Option<&'a Value>, default: &'a str) -> Result<&'a str> {
    let Some(given) = unless_none(given) else { return Ok(default) };
    given.as_str().ok_or_else(|| error!(TypeError, "{name} must be None or a string, not {}", given.type_name()))
}
