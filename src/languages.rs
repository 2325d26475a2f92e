//! The file types beside Mini Python.

use std::path::Path;

use minipy_formal::automaton::{FiniteFiles, PushdownFiles};
use minipy_formal::grammar::Notation;
use minipy_formal::lexer::LexerFiles;
use minipy_source::Language;

pub(crate) static LANGUAGES: &[&dyn Language] = &[
    &minipy_lse::Lse,
    &FiniteFiles,
    &PushdownFiles,
    &LexerFiles,
    &Notation::Plain,
    &Notation::Ebnf,
    &Notation::Cup,
    &Notation::Bison,
];

/// The language that a file's extension picks. `None` means Mini Python, which any other file is read as.
pub(crate) fn language_of(path: &Path) -> Option<&'static dyn Language> {
    let extension = extension(path);
    LANGUAGES.iter().copied().find(|language| language.extensions().contains(&extension.as_str()))
}

/// In lower case, and empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
