//! Reading a user's file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use minipy_source::{Context, Decoded, Diagnostic, MAX_FILE_BYTES, Renderer, decode};

use crate::terminal::{self, Complaint};

pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    /// The path as messages show it.
    pub(crate) name: String,
    pub(crate) text: String,
    /// What decoding found. If it is an error, the text must not be analysed or run.
    pub(crate) decoding: Option<Diagnostic>,
}

impl SourceFile {
    /// The path `-` stands for standard input.
    pub(crate) fn read(path: &Path) -> Result<Self, Complaint> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
        let decoded = if is_stdin { read_text(io::stdin()) } else { File::open(path).and_then(read_text) };
        let Decoded { text, diagnostic } = decoded.map_err(|error| unreadable(&name, &error))?;
        Ok(Self { path: path.to_owned(), name, text, decoding: diagnostic })
    }

    pub(crate) fn is_text(&self) -> bool {
        !self.decoding.as_ref().is_some_and(Diagnostic::is_error)
    }

    /// Calls `work` with the means to read the files that this one includes.
    pub(crate) fn with_context<T>(&self, work: impl FnOnce(&Context<'_>) -> T) -> T {
        let read = |included: &str| read_included(&self.path, included);
        work(&Context { read: &read, ..Context::default() })
    }

    /// Shows diagnostics on standard error.
    pub(crate) fn report(&self, diagnostics: &[Diagnostic]) {
        if !diagnostics.is_empty() {
            let renderer = Renderer::new(&self.name, &self.text, terminal::takes_colour(&io::stderr()));
            terminal::print_error(&renderer.render_all(diagnostics));
        }
    }
}

pub(crate) fn read_included(includer: &Path, included: &str) -> Result<String, String> {
    let path = includer.with_file_name("").join(included);
    if !path.is_file() {
        return Err("there is no such file".to_owned());
    }
    match File::open(path).and_then(read_text).map_err(|error| cause(&error))? {
        Decoded { diagnostic: Some(diagnostic), .. } if diagnostic.is_error() => Err(diagnostic.message),
        Decoded { text, .. } => Ok(text),
    }
}

pub(crate) fn unreadable(name: &str, error: &io::Error) -> Complaint {
    Complaint::new(format!("cannot read {name}: {}", cause(error)))
}

fn read_text(reader: impl Read) -> io::Result<Decoded> {
    let mut bytes = Vec::new();
    // One byte past the limit is enough to know that it is passed.
    reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(decode(&bytes))
}

fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    }
}
