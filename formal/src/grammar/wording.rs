//! How symbols, sets and rules are written for people.

use std::fmt::Display;

use super::model::{Grammar, Symbol, Terminal, TerminalSet, in_order};

const MAX_NAMED: usize = 10;

impl Grammar {
    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }

    pub(crate) fn terminal_name(&self, terminal: Terminal) -> &str {
        &self.terminals[terminal].name
    }

    /// In the order of the file, with `$` last.
    pub(crate) fn terminal_names(&self, set: &TerminalSet) -> Vec<&str> {
        in_order(set).map(|terminal| self.terminal_name(terminal)).collect()
    }

    /// `{ a b $ }`. A comma could be a terminal, so there is none.
    pub(crate) fn spell_set(&self, set: &TerminalSet) -> String {
        [vec!["{"], self.terminal_names(set), vec!["}"]].concat().join(" ")
    }

    /// `a S b`, or `ε` for no symbols.
    pub(crate) fn spell(&self, symbols: &[Symbol]) -> String {
        let names: Vec<&str> = symbols.iter().map(|&symbol| self.name(symbol)).collect();
        if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
    }

    /// `S → a S b`
    pub(crate) fn spell_rule(&self, number: usize) -> String {
        let rule = &self.rules[number];
        format!("{} → {}", self.nonterminals[rule.left], self.spell(&rule.right))
    }
}

/// "`a`, `b` and `c`"
pub(super) fn listed(names: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut names = names.into_iter();
    let mut quoted: Vec<String> = names.by_ref().take(MAX_NAMED).map(|name| format!("`{name}`")).collect();
    let last = match names.count() {
        0 => quoted.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if quoted.is_empty() { last } else { format!("{} {conjunction} {last}", quoted.join(", ")) }
}
