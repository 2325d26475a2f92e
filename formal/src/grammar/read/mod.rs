//! From the text of a file to a grammar. Each notation's reader fills a draft, whose names are then resolved.

mod bison;
mod cup;
mod draft;
mod ebnf;
mod lint;
mod plain;
mod resolve;
mod scanner;
mod words;

pub(super) use plain::is_reserved;

use minipy_source::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::model::{Grammar, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `S -> a S b | ε`
    Plain,
    /// Wirth's notation.
    Ebnf,
    Cup,
    Bison,
}

/// What a file holds, however broken it is.
#[derive(Default)]
pub struct Reading {
    /// `None` if there is no rule, or too many.
    pub(crate) grammar: Option<Grammar>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Every place where a symbol is written.
    pub(crate) occurrences: Vec<(Span, Symbol)>,
    /// A nonterminal's first rule, or else a symbol's declaration.
    pub(crate) definitions: FxHashMap<Symbol, Span>,
    /// The nonterminals that stand for an action or a bracket.
    invented: FxHashSet<Symbol>,
}

impl Notation {
    pub(crate) const ALL: [Self; 4] = [Self::Plain, Self::Ebnf, Self::Cup, Self::Bison];

    /// The extension has no dot, and is in lower case.
    pub fn of_extension(extension: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|notation| notation.file_extensions().contains(&extension))
    }

    pub fn read(self, text: &str) -> Reading {
        let draft = match self {
            Self::Plain => plain::read(text),
            Self::Ebnf => ebnf::read(text),
            Self::Cup => cup::read(text),
            Self::Bison => bison::read(text),
        };
        let mut reading = resolve::resolve(draft, self);
        if reading.is_well_formed() {
            reading.diagnostics.extend(lint::lint(&reading, self));
        }
        reading.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        reading
    }

    pub(crate) fn file_extensions(self) -> &'static [&'static str] {
        match self {
            Self::Plain => &["grammar"],
            Self::Ebnf => &["ebnf"],
            Self::Cup => &["cup"],
            Self::Bison => &["y", "yy"],
        }
    }
}

impl Reading {
    /// `None` if the file has an error.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.grammar.as_ref().filter(|_| !self.diagnostics.iter().any(Diagnostic::is_error))
    }

    /// All but the conflicts, which take a table to find.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// After a syntax error the rules are a guess, so nothing is said about how they fit together.
    pub(crate) fn is_well_formed(&self) -> bool {
        !self.diagnostics.iter().any(|found| found.is_error() && found.code == super::codes::GRAMMAR_SYNTAX)
    }
}
