//! What a question is asked about: an expression, or an automaton from a file.

use minipy_source::Diagnostic;

use super::charset::CharSet;
use super::file::{FiniteFile, read_finite, read_pushdown};
use super::parser::{Lettered, parse_regex};
use super::pushdown::Pushdown;
use super::regex::Regex;

pub struct Source(pub(crate) Kind);

pub(crate) enum Kind {
    Expression(Lettered<Regex>),
    Finite(FiniteFile),
    Pushdown(Pushdown),
}

impl Source {
    pub fn expression(text: &str) -> Result<Self, Vec<Diagnostic>> {
        parse_regex(text).map(|regex| Self(Kind::Expression(regex))).map_err(|error| vec![*error])
    }

    /// From the text of a `.fa` file.
    pub fn finite(text: &str) -> Result<Self, Vec<Diagnostic>> {
        let (file, outline) = read_finite(text);
        outline.without_errors().map(|()| Self(Kind::Finite(file)))
    }

    /// From the text of a `.pda` file.
    pub fn pushdown(text: &str) -> Result<Self, Vec<Diagnostic>> {
        let (pushdown, outline) = read_pushdown(text);
        outline.without_errors().map(|()| Self(Kind::Pushdown(pushdown)))
    }

    /// The letters that appear in it.
    pub(crate) fn letters(&self) -> CharSet {
        match &self.0 {
            Kind::Expression(regex) => regex.named.clone(),
            Kind::Finite(file) => file.letters.clone(),
            Kind::Pushdown(pushdown) => pushdown.letters.clone(),
        }
    }

    /// The sets of letters that it tells apart.
    pub(crate) fn sets(&self) -> Vec<&CharSet> {
        match &self.0 {
            Kind::Expression(regex) => regex.value.sets().collect(),
            Kind::Finite(file) => file.transitions.iter().filter_map(|(_, letters, _)| letters.as_ref()).collect(),
            Kind::Pushdown(_) => Vec::new(),
        }
    }
}
