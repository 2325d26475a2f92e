//! `minipy show`, and the same views for the server.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use minipy_analysis::Analysis;
use minipy_scope::Resolved;
use minipy_show::{Focus, Shown};
use minipy_source::{Diagnostic, LineIndex, Renderer};
use minipy_syntax::{Dialect, Program};

use crate::config::DialectOption;
use crate::file::SourceFile;
use crate::languages::{LANGUAGES, extension};
use crate::terminal::{self, Complaint, Outcome, Verdict};

/// An editor gets a view whole, in one message.
const MAX_EDITOR_TEXT_BYTES: usize = 512 << 10;
const EDITOR_LIMITS: Limits = Limits { time: Duration::from_secs(3), max_bytes: 256 << 20 };

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The stage to show
    what: Stage,
    /// A Mini Python or `.lse` file, or `-` for standard input
    file: PathBuf,
    /// `dot`, `latex` and `html` are for trees and derivations
    #[arg(long, default_value = "text")]
    format: Format,
    /// With `types`: the trees of typing judgements
    #[arg(long)]
    derivation: bool,
    /// Only what starts on this line
    #[arg(long, value_name = "N")]
    line: Option<NonZeroUsize>,
    /// Only the first N levels of a tree
    #[arg(long, value_name = "N")]
    depth: Option<NonZeroUsize>,
    /// Cut a derivation after this many nodes
    #[arg(long, value_name = "N", default_value_t = Focus::DEFAULT_MAX_NODES as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    max_nodes: u32,
    /// Stop the run behind a derivation after this time
    #[arg(long, value_name = "N", default_value = "10", value_parser = seconds)]
    max_seconds: Duration,
    /// Stop the run behind a derivation if it needs more memory
    #[arg(long, value_name = "MB", default_value_t = 2048)]
    max_memory: usize,
    #[command(flatten)]
    dialect: DialectOption,
}

/// What an editor asks for. `what` and `format` are spelt as on the command line.
pub(crate) struct ViewRequest<'a> {
    pub(crate) name: &'a str,
    pub(crate) what: &'a str,
    pub(crate) format: &'a str,
    pub(crate) derivation: bool,
    pub(crate) line: Option<usize>,
    pub(crate) depth: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Stage {
    /// The words, with NEWLINE, BEGIN and END
    Tokens,
    /// The derivation in the grammar
    ParseTree,
    /// The abstract syntax tree
    Ast,
    /// The program with unique names, and the symbol table
    Scopes,
    /// The inferred types
    Types,
    /// The big-step proof tree of a run
    Derivation,
    /// For LSE, the code for the stack machine
    Code,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Latex,
    Html,
}

#[derive(Clone, Copy)]
struct Limits {
    time: Duration,
    max_bytes: usize,
}

/// One view of one text.
struct Job<'a> {
    name: &'a str,
    text: &'a str,
    extension: &'a str,
    stage: Stage,
    format: Format,
    derivation: bool,
    focus: Focus,
    limits: Limits,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let file = SourceFile::read(&arguments.file)?;
    file.report(file.decoding.as_slice());
    if !file.is_text() {
        return Ok(Verdict::Failed);
    }
    let (line, depth) = (arguments.line.map(NonZeroUsize::get), arguments.depth.map(NonZeroUsize::get));
    let focus = focus(&file.text, line, depth).map_err(Complaint)?;
    let job = Job {
        name: &file.name,
        text: &file.text,
        extension: &extension(&file.path),
        stage: arguments.what,
        format: arguments.format,
        derivation: arguments.derivation,
        focus: Focus { max_nodes: arguments.max_nodes as usize, ..focus },
        limits: Limits { time: arguments.max_seconds, max_bytes: arguments.max_memory.saturating_mul(1 << 20) },
    };
    let (output, diagnostics) = job.run(arguments.dialect.for_file(&file)?).map_err(Complaint)?;
    terminal::print(&output.unwrap_or_default())?;
    file.report(&diagnostics);
    Ok(Verdict::of(!diagnostics.iter().any(Diagnostic::is_error)))
}

/// Uses no standard stream, and ends by itself. The error is a text for the user.
pub(crate) fn view(text: &str, extension: &str, dialect: Dialect, request: &ViewRequest<'_>) -> Result<String, String> {
    if text.len() > MAX_EDITOR_TEXT_BYTES {
        return Err("this file is too large to show in the editor: use `minipy show` in a terminal".to_owned());
    }
    let job = Job {
        name: request.name,
        text,
        extension,
        stage: choice(request.what)?,
        format: choice(request.format)?,
        derivation: request.derivation,
        focus: focus(text, request.line, request.depth)?,
        limits: EDITOR_LIMITS,
    };
    let (output, diagnostics) = job.run(dialect)?;
    output.ok_or_else(|| Renderer::new(request.name, text, false).render_all(&diagnostics))
}

impl Job<'_> {
    /// The view, unless the program does not get that far, and what went wrong on the way.
    fn run(&self, dialect: Dialect) -> Result<(Option<String>, Vec<Diagnostic>), String> {
        self.check_options()?;
        let shown = if self.extension == "lse" { self.lse() } else { self.python(dialect)? };
        let format = match self.format {
            Format::Text => minipy_show::Format::Text,
            Format::Json => minipy_show::Format::Json,
            Format::Dot => minipy_show::Format::Dot,
            Format::Latex => minipy_show::Format::Latex,
            Format::Html => minipy_show::Format::Html,
        };
        let what =
            if self.derivation && self.stage == Stage::Types { "typing derivation".into() } else { name(&self.stage) };
        let title = format!("{}: {what}", self.name);
        Ok((shown.view.and_then(|view| view.render(format, &title, self.text)), shown.diagnostics))
    }

    fn check_options(&self) -> Result<(), String> {
        let stage = name(&self.stage);
        let is_tree = self.derivation || matches!(self.stage, Stage::ParseTree | Stage::Ast | Stage::Derivation);
        let is_other_language = LANGUAGES.iter().any(|language| language.extensions().contains(&self.extension));
        let advice = if self.stage == Stage::Types { ", or add `--derivation`" } else { "" };
        if is_other_language && self.extension != "lse" {
            Err(format!("`show` reads Mini Python and LSE: for a .{} file see `minipy --help`", self.extension))
        } else if self.derivation && !matches!(self.stage, Stage::Types | Stage::Derivation) {
            Err(format!("`--derivation` goes with `types`, not with `{stage}`"))
        } else if !is_tree && !matches!(self.format, Format::Text | Format::Json) {
            Err(format!("`{stage}` is a table, not a tree: choose the format `text` or `json`{advice}"))
        } else if !is_tree && self.focus.depth.is_some() {
            Err(format!("`{stage}` is a table, not a tree: leave out `--depth`{advice}"))
        } else {
            Ok(())
        }
    }

    fn lse(&self) -> Shown {
        let (program, focus) = (minipy_lse::Program::parse(self.text), &self.focus);
        let deadline = Instant::now().checked_add(self.limits.time);
        match self.stage {
            Stage::Tokens => program.tokens(focus),
            Stage::ParseTree => program.parse_tree(focus),
            Stage::Ast => program.ast(focus),
            Stage::Scopes => program.scopes(focus),
            Stage::Types if self.derivation => program.typing_derivation(focus),
            Stage::Types => program.types(focus),
            Stage::Derivation => {
                program.derivation(focus, &minipy_lse::Limits { deadline, max_bytes: self.limits.max_bytes })
            }
            Stage::Code => program.code(focus),
        }
    }

    fn python(&self, dialect: Dialect) -> Result<Shown, String> {
        let (program, focus) = (|| Program::parse(self.text, dialect), &self.focus);
        Ok(match self.stage {
            Stage::Tokens => minipy_stages::tokens(&program(), focus),
            Stage::ParseTree => minipy_stages::parse_tree(&program(), focus),
            Stage::Ast => minipy_stages::ast(&program(), focus),
            Stage::Scopes => minipy_stages::scopes(&Resolved::new(program()), focus),
            Stage::Types if self.derivation => {
                minipy_stages::typing_derivation(&Analysis::new(self.text, dialect), focus)
            }
            Stage::Types => minipy_stages::types(&Analysis::new(self.text, dialect), focus),
            Stage::Derivation => return Err("Mini Python has no evaluator yet".into()),
            Stage::Code => return Err("only LSE has code for a machine: Mini Python is run from its tree".into()),
        })
    }
}

fn focus(text: &str, line: Option<usize>, depth: Option<usize>) -> Result<Focus, String> {
    let lines = LineIndex::new(text);
    let last = lines.line(text.len().saturating_sub(1) as u32);
    let span = |line| {
        lines.line_span(line).filter(|_| line <= last).ok_or(format!("there is no line {line}: the last is {last}"))
    };
    if depth == Some(0) {
        return Err("the depth is at least 1".to_owned());
    }
    Ok(Focus { line: line.map(span).transpose()?, depth, ..Focus::default() })
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0);
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("write a number above 0".to_owned())
}

fn choice<T: ValueEnum>(word: &str) -> Result<T, String> {
    let names: Vec<String> = T::value_variants().iter().map(name).collect();
    T::from_str(word, false).map_err(|_| format!("`{word}` is not one of {}", names.join(", ")))
}

fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
