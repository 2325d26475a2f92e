//! The answers of `minipy grammar`, set out for people, for programs or as a picture.

mod chart;
mod classify;
mod ll;
mod lr;
mod lr_json;
mod lr_picture;
mod lr_steps;
mod output;
mod parse;
mod sets;
mod transform;
mod tree_picture;

use std::fmt;

use minipy_show::printable;

use self::output::to_json;
use super::limit::{Budget, Stop};
use super::method::Method;
use super::model::Grammar;
use super::parse::Word;
use super::transform::Form;
use crate::graph::TooLargeToDraw;

/// A grid that would be wider than this is given as a list.
const MAX_GRID_WIDTH: usize = 160;
const MAX_CONFLICTS_FOR_PEOPLE: usize = 100;

#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub format: Format,
    /// Show the work, and not only the result.
    pub steps: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    #[default]
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Debug)]
pub struct Parsed {
    /// Empty if a picture was asked for and there is no tree.
    pub output: String,
    /// Why the word is refused, if it is.
    pub refusal: Option<String>,
}

#[derive(Debug)]
#[non_exhaustive]
pub enum Failure {
    Stopped(Stop),
    TooLargeToDraw(TooLargeToDraw),
    /// A picture was asked of something that is neither an automaton nor a tree.
    NothingToDraw,
}

impl Grammar {
    /// Nullable, FIRST and FOLLOW.
    pub fn show_sets(&self, style: Style) -> Result<String, Failure> {
        sets::report(self, style, &Budget::default())
    }

    pub fn show_table(&self, method: Method, style: Style) -> Result<String, Failure> {
        match method {
            Method::Ll1 => ll::report(self, style, &Budget::default()),
            Method::Lr(method) => lr::report(self, method, style, &Budget::default()),
        }
    }

    /// For which methods the table has no conflict.
    pub fn show_classes(&self, style: Style) -> Result<String, Failure> {
        classify::report(self, style)
    }

    /// Parses with the table of a method, or by CYK if there is none.
    pub fn show_parse(&self, word: &Word, method: Option<Method>, style: Style) -> Result<Parsed, Failure> {
        parse::report(self, word, method, style, &Budget::default())
    }

    /// As text, the result is a `.grammar` file.
    pub fn show_transformed(&self, form: Form, style: Style) -> Result<String, Failure> {
        transform::report(self, form, style, &Budget::default())
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stopped(stop) => stop.fmt(f),
            Self::TooLargeToDraw(too_large) => too_large.fmt(f),
            Self::NothingToDraw => {
                write!(f, "there is nothing to draw here: only `parse` and an LR `table` have a picture")
            }
        }
    }
}

impl std::error::Error for Failure {}

/// Paragraphs with a blank line between them. Empty ones are left out.
fn paragraphs(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

/// A title with indented lines under it.
fn section(title: &str, lines: impl IntoIterator<Item = String>) -> String {
    let body: String = lines.into_iter().map(|line| format!("  {}\n", printable(line.trim_end()))).collect();
    format!("{}\n{body}", printable(title))
}

/// The sections of the first conflicts, then how many more there are.
fn first_conflicts<C>(conflicts: &[C], describe: impl Fn(&C) -> String) -> String {
    let hidden = conflicts.len().saturating_sub(MAX_CONFLICTS_FOR_PEOPLE);
    let rest = (hidden > 0).then(|| format!("… and {hidden} more, which `--format json` lists.\n"));
    paragraphs(conflicts.iter().take(MAX_CONFLICTS_FOR_PEOPLE).map(describe).chain(rest))
}
