//! The word to parse, as terminals of a grammar.

use minipy_source::excerpt;
use rustc_hash::FxHashMap;

use crate::grammar::model::{END, Grammar, Terminal};

#[derive(Clone, Debug, Default)]
pub struct Word {
    pub(crate) letters: Vec<Letter>,
}

#[derive(Clone, Debug)]
pub(crate) struct Letter {
    /// `None` if the grammar has no such terminal.
    pub(crate) terminal: Option<Terminal>,
    /// As a tree shows it.
    pub(crate) label: String,
    /// The line of the file that it comes from.
    line: Option<usize>,
}

impl Word {
    /// Terminals apart by spaces. Where spaces are left out, as in `aabb`, the longest terminal is taken each time.
    pub fn typed(text: &str, grammar: &Grammar) -> Self {
        let spellings = spellings(grammar);
        let longest = spellings.keys().map(|spelling| spelling.len()).max().unwrap_or(0);
        let mut chunks: Vec<&str> = text.split_whitespace().filter(|chunk| !matches!(*chunk, "ε" | "ϵ")).collect();
        chunks.pop_if(|last| *last == "$" && !spellings.contains_key("$"));
        let mut letters = Vec::new();
        for mut rest in chunks {
            while !rest.is_empty() {
                let mut prefixes = (1..=longest.min(rest.len())).rev().filter_map(|length| rest.get(..length));
                let spelling = prefixes.find(|prefix| spellings.contains_key(prefix)).unwrap_or(rest);
                let terminal = spellings.get(spelling).copied();
                let label = terminal.map_or(spelling, |terminal| grammar.terminal_name(terminal)).to_owned();
                letters.push(Letter { terminal, label, line: None });
                rest = &rest[spelling.len()..];
            }
        }
        Self { letters }
    }

    /// A lexer's tokens, each as its kind, its text and its line. One whose kind is no terminal goes by its text.
    pub fn scanned<'a>(tokens: impl IntoIterator<Item = (&'a str, &'a str, usize)>, grammar: &Grammar) -> Self {
        let spellings = spellings(grammar);
        let letter = |(kind, text, line): (&str, &str, usize)| {
            // A rule that names no kind gives its line number instead, which is no name of a terminal.
            let by_kind = spellings.get(kind).filter(|_| kind.parse::<usize>().is_err());
            let terminal = by_kind.or_else(|| spellings.get(text)).copied();
            let name = terminal.map_or(kind, |terminal| grammar.terminal_name(terminal));
            let label = if unquoted(name) == text { name.to_owned() } else { format!("{name}({})", excerpt(text)) };
            Letter { terminal, label, line: Some(line) }
        };
        Self { letters: tokens.into_iter().map(letter).collect() }
    }

    /// The word with its `$` written out.
    pub(crate) fn ended(&self) -> Self {
        let end = Letter { terminal: Some(END), label: "$".to_owned(), line: None };
        Self { letters: self.letters.iter().cloned().chain([end]).collect() }
    }

    /// The terminal at a position. Past the last one there is always `$`.
    pub(crate) fn at(&self, position: usize) -> Option<Terminal> {
        self.letters.get(position).map_or(Some(END), |letter| letter.terminal)
    }

    pub(crate) fn len(&self) -> usize {
        self.letters.len()
    }

    /// "`+` (token 3)"
    pub(crate) fn describe(&self, position: usize) -> String {
        match self.letters.get(position) {
            Some(Letter { label, line: Some(line), .. }) => format!("`{}` (line {line})", excerpt(label)),
            Some(Letter { label, .. }) => format!("`{}` (token {})", excerpt(label), position + 1),
            None => "the end of the word".to_owned(),
        }
    }
}

/// A terminal may be written by any of its names, with or without quotes. Its own name has the first claim.
fn spellings(grammar: &Grammar) -> FxHashMap<&str, Terminal> {
    let tokens = || grammar.terminals.iter().enumerate().filter(|&(terminal, _)| terminal != END);
    let names = || tokens().map(|(terminal, token)| (token.name.as_str(), terminal));
    let aliases = || tokens().flat_map(|(terminal, token)| token.alias.iter().map(move |alias| (&**alias, terminal)));
    let bare = aliases().chain(names()).map(|(name, terminal)| (unquoted(name), terminal));
    bare.chain(aliases()).chain(names()).collect()
}

fn unquoted(name: &str) -> &str {
    let inside = ['"', '\''].into_iter().find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote));
    inside.filter(|inside| !inside.is_empty()).unwrap_or(name)
}
