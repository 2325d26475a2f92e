//! Cocke, Younger and Kasami's algorithm: which nonterminals derive each part of the word, shortest parts first.
//!
//! Beside nonterminals, a cell holds the beginnings of right sides. That cuts rules into pairs as Chomsky's normal
//! form would, so any grammar will do, and the trees are those of the grammar as written.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::derivation::Derivation;
use super::word::Word;
use crate::grammar::limit::{Budget, MAX_CYK_TOKENS, MAX_MOVES, Stop};
use crate::grammar::lr::Item;
use crate::grammar::model::{Grammar, Nonterminal, Symbol};

pub(crate) struct Chart<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) word: &'a Word,
    /// What derives the empty word, which is the same everywhere.
    empty: Cell,
    /// `rows[length - 1][start]`
    rows: Vec<Vec<Cell>>,
}

/// What derives a part of the word, and in which ways. Two ways are enough to show an ambiguity.
type Cell = IndexMap<Entry, Ways, FxBuildHasher>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    /// A way to derive the part is a rule.
    Whole(Nonterminal),
    /// The symbols before the dot. A way to derive the part is the length that the last of them takes.
    Beginning(Item),
}

/// The first way uses only entries that were there before, so following first ways always ends.
#[derive(Clone, Copy)]
struct Ways {
    first: usize,
    second: Option<usize>,
}

impl<'a> Chart<'a> {
    pub(crate) fn fill(grammar: &'a Grammar, word: &'a Word, budget: &Budget<'_>) -> Result<Self, Stop> {
        if word.len() > MAX_CYK_TOKENS {
            return Err(Stop::CykTokens);
        }
        let starts = (0..grammar.rules.len()).map(|rule| Entry::Beginning(Item { rule, dot: 0 }));
        let empty = starts.map(|entry| (entry, Ways { first: 0, second: None })).collect();
        let mut chart = Self { grammar, word, empty, rows: Vec::new() };
        chart.close(0, 0, budget)?;
        for length in 1..=word.len() {
            chart.rows.push(vec![Cell::default(); word.len() - length + 1]);
            for start in 0..=word.len() - length {
                for last in 1..length {
                    chart.combine(start, length, last, budget)?;
                }
                chart.close(start, length, budget)?;
            }
        }
        Ok(chart)
    }

    /// The nonterminals that derive a part of the word.
    pub(crate) fn nonterminals(&self, start: usize, length: usize) -> Vec<Nonterminal> {
        let whole = |entry: &Entry| if let Entry::Whole(nonterminal) = *entry { Some(nonterminal) } else { None };
        let mut found: Vec<_> = self.cell(start, length).keys().filter_map(whole).collect();
        found.sort_unstable();
        found
    }

    /// The rules by which a nonterminal derives a part of the word: two at most.
    pub(crate) fn rules(&self, nonterminal: Nonterminal, start: usize, length: usize) -> Vec<usize> {
        let ways = self.cell(start, length).get(&Entry::Whole(nonterminal));
        ways.into_iter().flat_map(|ways| [ways.first].into_iter().chain(ways.second)).collect()
    }

    /// None if the word is refused, and two if it is ambiguous.
    pub(crate) fn derivations(&self) -> Result<Vec<Derivation>, Stop> {
        if !self.cell(0, self.word.len()).contains_key(&Entry::Whole(self.grammar.axiom)) {
            return Ok(Vec::new());
        }
        let mut both = vec![self.derivation(false)?, self.derivation(true)?];
        both.dedup();
        Ok(both)
    }

    /// Always goes the first way; but if it `deviates`, it goes the second way the first time that there is one.
    fn derivation(&self, mut deviates: bool) -> Result<Derivation, Stop> {
        let mut rules = Vec::new();
        let mut pending = vec![(Entry::Whole(self.grammar.axiom), 0, self.word.len())];
        while let Some((entry, start, length)) = pending.pop() {
            let ways = self.cell(start, length)[&entry];
            let way = ways.second.filter(|_| std::mem::take(&mut deviates)).unwrap_or(ways.first);
            match entry {
                Entry::Whole(_) if rules.len() == MAX_MOVES => return Err(Stop::Moves),
                Entry::Whole(_) => {
                    rules.push(way);
                    pending.push((Entry::Beginning(Item::complete(way, self.grammar)), start, length));
                }
                Entry::Beginning(Item { dot: 0, .. }) => {}
                Entry::Beginning(Item { rule, dot }) => {
                    if let Symbol::Nonterminal(last) = self.grammar.rules[rule].right[dot - 1] {
                        pending.push((Entry::Whole(last), start + length - way, way));
                    }
                    pending.push((Entry::Beginning(Item { rule, dot: dot - 1 }), start, length - way));
                }
            }
        }
        Ok(Derivation::leftmost(rules))
    }

    /// Adds what a cell gets from itself, through empty words and unit rules, until nothing is new.
    fn close(&mut self, start: usize, length: usize, budget: &Budget<'_>) -> Result<(), Stop> {
        loop {
            let size = self.cell(start, length).len();
            if size == 0 && length > 1 {
                return Ok(());
            }
            self.combine(start, length, length, budget)?;
            self.combine(start, length, 0, budget)?;
            let complete: Vec<Item> = self.items(start, length).filter(|it| it.next(self.grammar).is_none()).collect();
            for item in complete {
                self.add(start, length, Entry::Whole(self.grammar.rules[item.rule].left), item.rule);
            }
            if self.cell(start, length).len() == size {
                return budget.spend(size * Budget::KEEPING);
            }
        }
    }

    /// If α derives the front of a part and X its `last` tokens, then α X derives the part.
    fn combine(&mut self, start: usize, length: usize, last: usize, budget: &Budget<'_>) -> Result<(), Stop> {
        let middle = start + length - last;
        if last > 1 && self.cell(middle, last).is_empty() {
            return Ok(());
        }
        budget.spend(self.cell(start, length - last).len())?;
        let derives_end = |symbol| match symbol {
            Symbol::Terminal(terminal) => last == 1 && self.word.at(middle) == Some(terminal),
            Symbol::Nonterminal(nonterminal) => self.cell(middle, last).contains_key(&Entry::Whole(nonterminal)),
        };
        let fronts = self.items(start, length - last).filter(|item| item.next(self.grammar).is_some_and(derives_end));
        for item in fronts.collect::<Vec<_>>() {
            self.add(start, length, Entry::Beginning(item.advanced()), last);
        }
        Ok(())
    }

    fn add(&mut self, start: usize, length: usize, entry: Entry, way: usize) {
        let cell = if length == 0 { &mut self.empty } else { &mut self.rows[length - 1][start] };
        let ways = cell.entry(entry).or_insert(Ways { first: way, second: None });
        if way != ways.first {
            ways.second.get_or_insert(way);
        }
    }

    fn items(&self, start: usize, length: usize) -> impl Iterator<Item = Item> {
        let beginning = |entry: &Entry| if let Entry::Beginning(item) = *entry { Some(item) } else { None };
        self.cell(start, length).keys().filter_map(beginning)
    }

    fn cell(&self, start: usize, length: usize) -> &Cell {
        if length == 0 { &self.empty } else { &self.rows[length - 1][start] }
    }
}
