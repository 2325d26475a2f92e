//! The shortest word that each nonterminal derives, by Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::model::{Grammar, Nonterminal, Symbol, Terminal};

/// A shortest word can be exponentially long, so only this many of its last tokens are spelled.
const MAX_TOKENS: usize = 100;

/// Nobody can type the token `error`, so a word that holds it is a last resort.
const LENGTH_OF_ERROR: usize = 1_000;

pub(crate) struct Shortest<'g> {
    grammar: &'g Grammar,
    /// For each nonterminal that derives a word: its length, and the rule to begin with.
    best: Vec<Option<(usize, usize)>>,
}

/// The end of an input.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) is_cut: bool,
}

impl<'g> Shortest<'g> {
    pub(crate) fn of(grammar: &'g Grammar) -> Self {
        let mut shortest = Self { grammar, best: vec![None; grammar.nonterminals.len()] };
        let mut uses = vec![Vec::new(); grammar.nonterminals.len()];
        for (number, rule) in grammar.rules.iter().enumerate() {
            rule.nonterminals().for_each(|nonterminal| uses[nonterminal].push(number));
        }
        let mut unknowns: Vec<usize> = grammar.rules.iter().map(|rule| rule.nonterminals().count()).collect();
        let mut ready: BinaryHeap<_> = (0..grammar.rules.len()).filter_map(|rule| shortest.candidate(rule)).collect();
        while let Some(Reverse((length, rule))) = ready.pop() {
            let left = grammar.rules[rule].left;
            if shortest.best[left].is_some() {
                continue;
            }
            shortest.best[left] = Some((length, rule));
            for &user in &uses[left] {
                unknowns[user] -= 1;
                if unknowns[user] == 0 {
                    ready.extend(shortest.candidate(user));
                }
            }
        }
        shortest
    }

    pub(crate) fn is_productive(&self, nonterminal: Nonterminal) -> bool {
        self.best[nonterminal].is_some()
    }

    /// `None` if the symbols derive no word.
    pub(crate) fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0, |sum: usize, &symbol| {
            let length = match symbol {
                Symbol::Terminal(_) if self.is_error(symbol) => LENGTH_OF_ERROR,
                Symbol::Terminal(_) => 1,
                Symbol::Nonterminal(nonterminal) => self.best[nonterminal]?.0,
            };
            Some(sum.saturating_add(length))
        })
    }

    /// A shortest word that productive symbols derive.
    pub(crate) fn word(&self, symbols: &[Symbol]) -> Input {
        let mut terminals = Vec::new();
        let mut pending = symbols.to_vec();
        while terminals.len() <= MAX_TOKENS
            && let Some(symbol) = pending.pop()
        {
            match symbol {
                Symbol::Terminal(terminal) => terminals.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    if let Some((1.., rule)) = self.best[nonterminal] {
                        pending.extend(&self.grammar.rules[rule].right);
                    }
                }
            }
        }
        let is_cut = terminals.len() > MAX_TOKENS;
        terminals.truncate(MAX_TOKENS);
        terminals.reverse();
        Input { terminals, is_cut }
    }

    fn candidate(&self, rule: usize) -> Option<Reverse<(usize, usize)>> {
        Some(Reverse((self.length(&self.grammar.rules[rule].right)?, rule)))
    }

    fn is_error(&self, symbol: Symbol) -> bool {
        self.grammar.settings.tool.is_some() && self.grammar.name(symbol) == "error"
    }
}

impl Input {
    pub(crate) fn names<'g>(&self, grammar: &'g Grammar) -> Vec<&'g str> {
        let names = self.terminals.iter().map(|&terminal| grammar.terminal_name(terminal));
        self.is_cut.then_some("…").into_iter().chain(names).collect()
    }

    /// `n + n • *`: what has been read, then the token that the parser looks at.
    pub(crate) fn before(&self, next: Terminal, grammar: &Grammar) -> String {
        [self.names(grammar), vec!["•", grammar.terminal_name(next)]].concat().join(" ")
    }
}
