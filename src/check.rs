//! `minipy check`: reports on files and folders without running them.

use std::io;
use std::path::{Path, PathBuf};

use minipy_analysis::Analysis;
use minipy_source::{Diagnostic, LineIndex, Renderer, Severity, Span, count};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::config::DialectOption;
use crate::file::SourceFile;
use crate::languages::{extension, language_of};
use crate::terminal::{self, Complaint, Outcome, Verdict};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Files and folders, or `-` for a Python program on standard input
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    dialect: DialectOption,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    #[value(alias = "text")]
    Human,
    Json,
}

struct Checked {
    file: SourceFile,
    diagnostics: Vec<Diagnostic>,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let paths: Vec<_> = arguments.paths.iter().flat_map(|path| files_in(path)).collect();
    let pool = rayon::ThreadPoolBuilder::new().stack_size(crate::STACK_BYTES).num_threads(threads_for(paths.len()));
    let pool = pool.build().map_err(|error| Complaint::new(format!("cannot start: {error}")))?;
    let results: Vec<_> = pool.install(|| paths.into_par_iter().map(|path| check(&path?, arguments)).collect());

    // One unreadable file does not hide the report on the others.
    let (mut checked, mut complaints) = (Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(one) => checked.push(one),
            Err(Complaint(message)) => complaints.push(message),
        }
    }
    match arguments.format {
        Format::Human if checked.is_empty() && !complaints.is_empty() => {}
        Format::Human => terminal::print(&for_people(&checked))?,
        Format::Json => terminal::print(&as_json(&checked))?,
    }
    if !complaints.is_empty() {
        complaints.dedup();
        return Err(Complaint::new(complaints.join("\nerror: ")));
    }
    let is_denied = arguments.deny_warnings && total(&checked, Severity::Warning) > 0;
    Ok(Verdict::of(total(&checked, Severity::Error) == 0 && !is_denied))
}

fn threads_for(files: usize) -> usize {
    std::thread::available_parallelism().map_or(1, usize::from).min(files).max(1)
}

/// A file itself, or a folder's files of the types that we know, less the hidden and ignored ones.
fn files_in(path: &Path) -> Vec<Result<PathBuf, Complaint>> {
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let is_known = |path: &Path| path.is_file() && (extension(path) == "py" || language_of(path).is_some());
    let is_environment = |entry: &ignore::DirEntry| entry.path().join("pyvenv.cfg").exists();
    ignore::WalkBuilder::new(path)
        .filter_entry(move |entry| !entry.file_type().is_some_and(|kind| kind.is_dir()) || !is_environment(entry))
        .sort_by_file_name(Ord::cmp)
        .build()
        .map(|entry| entry.map(ignore::DirEntry::into_path).map_err(|error| Complaint(format!("cannot read {error}"))))
        .filter(|found| found.as_ref().map_or(true, |path| is_known(path)))
        .collect()
}

fn check(path: &Path, arguments: &Arguments) -> Result<Checked, Complaint> {
    let file = SourceFile::read(path)?;
    let mut diagnostics = Vec::from_iter(file.decoding.clone());
    if file.is_text() {
        diagnostics.extend(match language_of(path) {
            Some(language) => file.with_context(|context| language.analyse(&file.text, context).diagnostics()),
            None => Analysis::new(&file.text, arguments.dialect.for_file(&file)?).diagnostics(),
        });
    }
    Ok(Checked { file, diagnostics })
}

fn total(checked: &[Checked], severity: Severity) -> usize {
    checked.iter().flat_map(|one| &one.diagnostics).filter(|diagnostic| diagnostic.severity == severity).count()
}

fn for_people(checked: &[Checked]) -> String {
    let colour = terminal::takes_colour(&io::stdout());
    let render = |one: &Checked| Renderer::new(&one.file.name, &one.file.text, colour).render_all(&one.diagnostics);
    let found: Vec<String> = [Severity::Error, Severity::Warning, Severity::Hint]
        .into_iter()
        .map(|severity| (total(checked, severity), severity.name()))
        .filter(|&(number, _)| number > 0)
        .map(|(number, name)| count(number, name))
        .collect();
    let found = if found.is_empty() { "no problems".to_owned() } else { found.join(", ") };
    let reports: String = checked.iter().map(render).collect();
    format!("{reports}Checked {}: {found}.\n", count(checked.len(), "file"))
}

/// One array, with a diagnostic on each line.
fn as_json(checked: &[Checked]) -> String {
    let mut rows = Vec::new();
    for Checked { file, diagnostics } in checked {
        let lines = LineIndex::new(&file.text);
        let placed = |span: Span, details: Value| {
            let (start, end) = (lines.locate(span.start), lines.locate(span.end));
            let mut row = json!({
                "file": file.name,
                "line": start.line, "column": start.column, "end_line": end.line, "end_column": end.column,
            });
            if let (Value::Object(row), Value::Object(details)) = (&mut row, details) {
                row.extend(details);
            }
            row
        };
        for diagnostic in diagnostics {
            let related = diagnostic.related.iter().map(|label| placed(label.span, json!({"message": label.message})));
            let fix = diagnostic.fix.as_ref().map(|fix| {
                let edits = fix.edits.iter().map(|edit| placed(edit.span, json!({"text": edit.text})));
                json!({"title": fix.title, "edits": Value::from_iter(edits)})
            });
            let details = json!({
                "severity": diagnostic.severity.name(), "phase": diagnostic.code.phase.name(),
                "code": diagnostic.code.name, "message": diagnostic.message, "help": diagnostic.help,
                "related": Value::from_iter(related), "fix": fix,
            });
            rows.push(placed(diagnostic.span, details).to_string());
        }
    }
    format!("[{}]\n", rows.join(",\n "))
}
