//! The questions that `minipy automaton` asks, and their answers in each format.

mod constructions;
mod decisions;
mod letters;
mod pushdown;
mod steps;

use std::fmt;

use serde_json::Value;

use self::constructions::Workshop;
use super::budget::{Budget, Stopped};
use super::closure::Operation;
use super::named::Automaton;
use super::pushdown::Pushdown;
use super::sheet::Sheet;
use super::source::{Kind, Source};
use crate::graph::Graph;

#[derive(Clone, Copy)]
pub enum Question<'a> {
    Nfa(&'a Source),
    Dfa(&'a Source),
    Minimal(&'a Source),
    Complement(&'a Source),
    Combine(Operation, &'a Source, &'a Source),
    Regex(&'a Source),
    Run(&'a Source, &'a str),
    /// The words of at most this length.
    Words(&'a Source, usize),
    Equal(&'a Source, &'a Source),
    Subset(&'a Source, &'a Source),
    Empty(&'a Source),
}

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// As the user wrote it. Without one, it is the letters that appear.
    pub alphabet: Option<&'a str>,
    /// Keep a dead state, for every state to have a transition on every letter.
    pub complete: bool,
    pub steps: bool,
}

pub struct Answer {
    /// False for a refused word, or a claim that does not hold.
    pub is_yes: bool,
    steps: Vec<Sheet>,
    /// The automaton that was asked for, or else the one that the finding was read from.
    machine: Machine,
    finding: Option<Finding>,
}

#[derive(Debug)]
pub enum Refusal {
    Limit(Stopped),
    /// The question makes no sense as it was asked.
    Usage(String),
}

enum Machine {
    /// With a title for its table.
    Finite(&'static str, Automaton),
    Pushdown(Pushdown),
}

/// An answer that is not an automaton.
struct Finding {
    is_yes: bool,
    text: String,
    json: Value,
}

impl Question<'_> {
    pub fn answer(self, options: Options<'_>) -> Result<Answer, Refusal> {
        let budget = Budget::default();
        let mut workshop = Workshop::new(letters::alphabet(self, options.alphabet, &budget)?, options, &budget);
        let (machine, finding) = match self {
            Self::Nfa(Source(Kind::Pushdown(pushdown))) => (Machine::Pushdown(pushdown.clone()), None),
            Self::Run(Source(Kind::Pushdown(pushdown)), word) => workshop.run_pushdown(pushdown, word)?,
            Self::Words(Source(Kind::Pushdown(pushdown)), length) => workshop.words_of_pushdown(pushdown, length)?,
            Self::Nfa(source) => (Machine::Finite("NFA", workshop.nfa(source)?.with_one_start()), None),
            Self::Dfa(source) => workshop.result("DFA", |workshop| workshop.dfa(source))?,
            Self::Minimal(source) => workshop.result("Minimal DFA", |workshop| workshop.minimal(source))?,
            Self::Complement(source) => workshop.result("Complement", |workshop| workshop.complement(source))?,
            Self::Combine(operation, left, right) => {
                workshop.result("Product", |workshop| workshop.product(operation, left, right))?
            }
            Self::Regex(source) => workshop.regex(source)?,
            Self::Run(source, word) => workshop.run(source, word)?,
            Self::Words(source, length) => workshop.words(source, length)?,
            Self::Equal(left, right) => workshop.equal(left, right)?,
            Self::Subset(left, right) => workshop.subset(left, right)?,
            Self::Empty(source) => workshop.empty(source)?,
        };
        let is_yes = finding.as_ref().is_none_or(|finding| finding.is_yes);
        Ok(Answer { is_yes, steps: workshop.into_steps(), machine, finding })
    }
}

impl Answer {
    /// The work, if it was asked for, with a blank line after each table.
    pub fn steps(&self) -> String {
        self.steps.iter().map(|sheet| format!("{sheet}\n")).collect()
    }

    pub fn text(&self) -> Result<String, Refusal> {
        Ok(match (&self.finding, &self.machine) {
            (Some(finding), _) => finding.text.clone(),
            (None, Machine::Finite(title, automaton)) => automaton.sheet(title, &Budget::default())?.to_string(),
            (None, Machine::Pushdown(pushdown)) => pushdown::sheet(pushdown).to_string(),
        })
    }

    /// An object gains `steps`, if they were asked for.
    pub fn json(&self) -> Result<Value, Refusal> {
        let mut json = match (&self.finding, &self.machine) {
            (Some(finding), _) => finding.json.clone(),
            (None, Machine::Finite(_, automaton)) => automaton.json(&Budget::default())?,
            (None, Machine::Pushdown(pushdown)) => pushdown::json(pushdown),
        };
        if json.is_object() && !self.steps.is_empty() {
            json["steps"] = self.steps.iter().map(Sheet::json).collect();
        }
        Ok(json)
    }

    pub fn graph(&self) -> Graph {
        match &self.machine {
            Machine::Finite(_, automaton) => automaton.graph(),
            Machine::Pushdown(pushdown) => pushdown::graph(pushdown),
        }
    }

    /// As a `.fa` file.
    pub fn file(&self) -> Result<String, Refusal> {
        match (&self.finding, &self.machine) {
            (None, Machine::Finite(_, automaton)) => Ok(automaton.file()),
            _ => Err(Refusal::Usage("`--format fa` writes a finite automaton, and this answer is not one".to_owned())),
        }
    }
}

impl From<Stopped> for Refusal {
    fn from(stopped: Stopped) -> Self {
        Self::Limit(stopped)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(stopped) => stopped.fmt(f),
            Self::Usage(message) => message.fmt(f),
        }
    }
}
