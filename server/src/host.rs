//! What the server is given rather than knows: the file types, the disk and the views.

use std::path::Path;

use minipy_source::Language;
use minipy_syntax::Dialect;

#[derive(Clone, Copy)]
pub struct Host {
    /// The file types beside Mini Python.
    pub languages: &'static [&'static dyn Language],
    /// The dialect of every document, if the command line names one.
    pub dialect: Option<Dialect>,
    /// The dialect in the nearest `minipy.toml` above a file, or why that cannot be read.
    pub configured_dialect: fn(&Path) -> Result<Option<Dialect>, String>,
    /// Reads a file by its path from the folder of the file that includes it.
    pub read_included: fn(&Path, &str) -> Result<String, String>,
    pub show: fn(&View) -> Result<String, String>,
}

/// One stage of one text, asked for in the words of `minipy show`.
pub struct View {
    /// The file's name, without its folders.
    pub name: String,
    pub extension: &'static str,
    pub text: String,
    pub dialect: Dialect,
    pub what: String,
    pub format: String,
    pub derivation: bool,
    pub line: Option<usize>,
    pub depth: Option<usize>,
}
