//! What can be asked of `minipy show`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;
use minipy_show::Focus;
use minipy_source::LineIndex;

use crate::config::DialectOption;
use crate::run::{MemoryOption, seconds};
use crate::terminal::Complaint;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The stage to show
    pub(super) what: Stage,
    /// A Mini Python or `.lse` file, or `-` for standard input
    pub(super) file: PathBuf,
    /// `dot`, `latex` and `html` are for trees and derivations
    #[arg(long, default_value = "text")]
    pub(super) format: Format,
    /// With `types`: the trees of typing judgements
    #[arg(long)]
    pub(super) derivation: bool,
    /// Only what starts on this line
    #[arg(long, value_name = "N", value_parser = from_one)]
    line: Option<NonZeroUsize>,
    /// Only the first N levels of a tree
    #[arg(long, value_name = "N", value_parser = from_one)]
    depth: Option<NonZeroUsize>,
    /// Cut a derivation after about this many nodes
    #[arg(long, value_name = "N", default_value_t = Focus::DEFAULT_MAX_NODES as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000))]
    max_nodes: u32,
    /// Stop the run behind a derivation after this much time [default: 10, unless it waits for you to type]
    #[arg(long, value_name = "N", value_parser = seconds)]
    pub(super) max_seconds: Option<Duration>,
    #[command(flatten)]
    pub(super) memory: MemoryOption,
    #[command(flatten)]
    pub(super) dialect: DialectOption,
    /// For the server, which sends an editor's text on standard input: what the file is called
    #[arg(long, hide = true)]
    pub(super) name: Option<String>,
    /// For the server: the file's type
    #[arg(long, hide = true)]
    pub(super) extension: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Stage {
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
pub(super) enum Format {
    #[value(alias = "human")]
    Text,
    Json,
    Dot,
    Latex,
    Html,
}

impl Arguments {
    /// Refuses options that do not go together.
    pub(super) fn check(&self) -> Result<(), Complaint> {
        let stage = name(&self.what);
        let is_tree = self.derivation || matches!(self.what, Stage::ParseTree | Stage::Ast | Stage::Derivation);
        let advice = if self.what == Stage::Types { ", or add `--derivation`" } else { "" };
        Err(Complaint(if self.derivation && !matches!(self.what, Stage::Types | Stage::Derivation) {
            format!("`--derivation` goes with `types`, not with `{stage}`")
        } else if !is_tree && !matches!(self.format, Format::Text | Format::Json) {
            format!("`{stage}` is a table, not a tree: choose the format `text` or `json`{advice}")
        } else if !is_tree && self.depth.is_some() {
            format!("`{stage}` is a table, not a tree: leave out `--depth`{advice}")
        } else {
            return Ok(());
        }))
    }

    pub(super) fn focus(&self, text: &str) -> Result<Focus, Complaint> {
        let lines = LineIndex::new(text);
        let last = lines.line(text.len().saturating_sub(1) as u32);
        let span = |line: NonZeroUsize| {
            let span = lines.line_span(line.get()).filter(|_| line.get() <= last);
            span.ok_or_else(|| Complaint(format!("there is no line {line}: the last is {last}")))
        };
        let (line, depth) = (self.line.map(span).transpose()?, self.depth.map(NonZeroUsize::get));
        Ok(Focus { line, depth, max_nodes: self.max_nodes as usize })
    }

    pub(super) fn subject(&self) -> String {
        if self.derivation && self.what == Stage::Types { "typing derivation".to_owned() } else { name(&self.what) }
    }
}

impl From<Format> for minipy_show::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Json,
            Format::Dot => Self::Dot,
            Format::Latex => Self::Latex,
            Format::Html => Self::Html,
        }
    }
}

fn from_one(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "write a whole number, from 1 up")
}

/// As the command line spells it.
pub(super) fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
