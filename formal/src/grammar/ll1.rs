//! The LL(1) table, and the inputs that reach its conflicts.

use super::limit::{Budget, Stop};
use super::model::{END, Grammar, Nonterminal, Symbol, Terminal, TerminalSet, in_order};
use super::paths::{Edge, Paths};
use super::sets::Sets;
use super::shortest::{Input, Shortest};

pub(crate) struct LlTable {
    pub(crate) grammar: Grammar,
    pub(crate) sets: Sets,
    /// For each rule A → α, the terminals on which it is chosen: FIRST(α), and FOLLOW(A) if α is nullable.
    pub(crate) directors: Vec<TerminalSet>,
}

/// A cell that holds more than one rule.
pub(crate) struct LlConflict {
    pub(crate) nonterminal: Nonterminal,
    pub(crate) terminal: Terminal,
    pub(crate) rules: Vec<usize>,
    /// Whether two of the rules start with the terminal. If not, it follows an empty word.
    pub(crate) is_first_first: bool,
    pub(crate) input: Option<Input>,
}

impl LlTable {
    pub(crate) fn build(grammar: &Grammar, budget: &Budget<'_>) -> Result<Self, Stop> {
        let grammar = grammar.for_tables();
        let sets = Sets::of(&grammar, budget)?;
        let mut directors = vec![grammar.no_terminals(); grammar.rules.len()];
        for (rule, director) in grammar.rules.iter().zip(&mut directors) {
            sets.first_before(&rule.right, &sets.follow[rule.left], director);
            budget.spend(director.count_ones(..) * Budget::KEEPING)?;
        }
        Ok(Self { grammar, sets, directors })
    }

    /// The rules in a cell.
    pub(crate) fn cell(&self, nonterminal: Nonterminal, terminal: Terminal) -> Vec<usize> {
        let rules = self.grammar.rules_of(nonterminal).map(|(number, _)| number);
        rules.filter(|&rule| self.directors[rule].contains(terminal)).collect()
    }

    /// The terminals whose cell in a row is not empty.
    pub(crate) fn expected(&self, nonterminal: Nonterminal) -> TerminalSet {
        let mut expected = self.grammar.no_terminals();
        self.grammar.rules_of(nonterminal).for_each(|(rule, _)| expected.union_with(&self.directors[rule]));
        expected
    }

    pub(crate) fn conflicts(&self, budget: &Budget<'_>) -> Result<Vec<LlConflict>, Stop> {
        let shortest = Shortest::of(&self.grammar);
        let size = self.grammar.size();
        let mut conflicts = Vec::new();
        for terminal in in_order(&self.grammar.used_terminals()) {
            budget.spend(size)?;
            let mut contexts = None;
            for nonterminal in 0..self.grammar.nonterminals.len() {
                let rules = self.cell(nonterminal, terminal);
                if rules.len() < 2 {
                    continue;
                }
                let starts = |&&rule: &&usize| self.starts_with(&self.grammar.rules[rule].right, terminal);
                let is_first_first = rules.iter().filter(starts).count() >= 2;
                let contexts = contexts.get_or_insert_with(|| self.contexts(terminal, &shortest));
                let before = left_context(contexts, nonterminal, is_first_first);
                budget.spend(before.as_ref().map_or(0, Vec::len) + Budget::KEEPING * Budget::KEEPING)?;
                let input = before.map(|symbols| shortest.word(&symbols));
                conflicts.push(LlConflict { nonterminal, terminal, rules, is_first_first, input });
            }
        }
        conflicts.sort_by_key(|conflict| conflict.nonterminal);
        Ok(conflicts)
    }

    fn starts_with(&self, symbols: &[Symbol], terminal: Terminal) -> bool {
        let mut first = self.grammar.no_terminals();
        self.sets.add_first(symbols, &mut first);
        first.contains(terminal)
    }

    /// The shortest ways to bring each nonterminal to the top of the stack, with `terminal` able to follow it or
    /// not. A rule A → α B β is an edge from A to B, along which the parser reads α.
    fn contexts(&self, terminal: Terminal, shortest: &Shortest<'_>) -> Paths<&[Symbol]> {
        let start = node(self.grammar.axiom, terminal == END);
        Paths::from(start, 2 * self.grammar.nonterminals.len(), |from| {
            let mut edges = Vec::new();
            for (_, rule) in self.grammar.rules_of(from / 2) {
                let mut is_followed = from % 2 == 1;
                let mut followed = vec![false; rule.right.len()];
                for (place, &symbol) in rule.right.iter().enumerate().rev() {
                    followed[place] = is_followed;
                    is_followed =
                        self.starts_with(&[symbol], terminal) || is_followed && self.sets.is_nullable(&[symbol]);
                }
                let mut length: usize = 0;
                for (place, &symbol) in rule.right.iter().enumerate() {
                    if let Symbol::Nonterminal(next) = symbol {
                        edges.push(Edge { to: node(next, followed[place]), length, label: &rule.right[..place] });
                    }
                    let Some(more) = shortest.length(&[symbol]) else { break };
                    length = length.saturating_add(more);
                }
            }
            edges
        })
    }
}

fn node(nonterminal: Nonterminal, is_followed: bool) -> usize {
    2 * nonterminal + usize::from(is_followed)
}

fn left_context(contexts: &Paths<&[Symbol]>, nonterminal: Nonterminal, any_will_do: bool) -> Option<Vec<Symbol>> {
    let goals = [node(nonterminal, true)].into_iter().chain(any_will_do.then_some(node(nonterminal, false)));
    let (_, nearest) = goals.filter_map(|goal| Some((contexts.distance(goal)?, goal))).min()?;
    Some(contexts.labels(nearest)?.concat())
}
