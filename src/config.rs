//! Choosing a file's dialect, and `minipy.toml`.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use minipy_syntax::Dialect;
use serde::Deserialize;

use crate::file::SourceFile;
use crate::terminal::Complaint;

#[derive(clap::Args)]
pub(crate) struct DialectOption {
    /// `course` or `python` [default: the file's `# minipy:` comment, or else minipy.toml, or else python]
    #[arg(long, hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(["course", "python"]).try_map(|name| name.parse::<Dialect>()))]
    pub(crate) dialect: Option<Dialect>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Settings {
    dialect: Option<String>,
}

impl DialectOption {
    pub(crate) fn for_file(&self, file: &SourceFile) -> Result<Dialect, Complaint> {
        match self.dialect.or_else(|| Dialect::declared_in(&file.text)) {
            Some(dialect) => Ok(dialect),
            None => Ok(configured_dialect(&file.path).map_err(Complaint)?.unwrap_or_default()),
        }
    }
}

/// The dialect in the nearest `minipy.toml` above the file at `path`, or why that cannot be read.
pub(crate) fn configured_dialect(path: &Path) -> Result<Option<Dialect>, String> {
    let folder = Path::new(".").join(path).with_file_name("");
    let folder = folder.canonicalize().unwrap_or(folder);
    let Some(path) = folder.ancestors().map(|folder| folder.join("minipy.toml")).find(|path| path.is_file()) else {
        return Ok(None);
    };
    let file = SourceFile::read(&path).map_err(|Complaint(message)| message)?;
    let in_file = |cause: &str| format!("in {}: {}", file.name, cause.trim_end());
    if let Some(diagnostic) = file.decoding.as_ref().filter(|diagnostic| diagnostic.is_error()) {
        return Err(in_file(&diagnostic.message));
    }
    let text = file.text.replace("\r\n", "\n").replace('\r', "\n");
    let settings: Settings = toml::from_str(&text).map_err(|error| in_file(&error.to_string()))?;
    settings.dialect.map(|name| name.parse().map_err(|cause: String| in_file(&cause))).transpose()
}
