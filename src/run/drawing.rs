//! Saving what the turtle drew.

use std::path::{Path, PathBuf};

use crate::terminal::{self, Complaint};

/// Without a `chosen` path it goes beside the program, and the user is told.
pub(crate) fn save(picture: &str, chosen: Option<&Path>, program: &Path) -> Result<(), Complaint> {
    let beside = if program == Path::new("-") { PathBuf::from("drawing.svg") } else { program.with_extension("svg") };
    let path = chosen.unwrap_or(&beside);
    let refuse = |cause: &str| Complaint::new(format!("cannot save the drawing in {}: {cause}", path.display()));
    if path.canonicalize().is_ok_and(|path| program.canonicalize().is_ok_and(|program| program == path)) {
        return Err(refuse("that is the program itself"));
    }
    std::fs::write(path, picture).map_err(|error| refuse(&error.to_string()))?;
    if chosen.is_none() {
        terminal::print_error(&format!("The drawing is in {}\n", path.display()));
    }
    Ok(())
}
