//! A grammar in the form that is handy for changing it: a set of right sides for each nonterminal.

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::limit::{Budget, MAX_RULES, MAX_SYMBOLS, Stop};
use crate::grammar::model::{Grammar, Nonterminal, Rule, Symbol, Token};

pub(super) type Side = Vec<Symbol>;

pub(super) struct Rewriting<'a> {
    pub(super) axiom: Nonterminal,
    terminals: Vec<Token>,
    names: Vec<String>,
    taken: FxHashSet<String>,
    /// The last number given to a name made from each stem.
    numbers: FxHashMap<String, usize>,
    sides: Vec<IndexSet<Side>>,
    rule_count: usize,
    /// The order in which nonterminals are listed.
    order: Vec<Nonterminal>,
    budget: &'a Budget<'a>,
}

impl<'a> Rewriting<'a> {
    /// The symbols of a grammar, with no rules yet.
    pub(super) fn blank(grammar: &Grammar, budget: &'a Budget<'a>) -> Self {
        let lefts = grammar.rules.iter().map(|rule| rule.left).chain(0..grammar.nonterminals.len());
        Self {
            axiom: grammar.axiom,
            terminals: grammar.terminals.clone(),
            names: grammar.nonterminals.clone(),
            taken: grammar.symbols().map(|symbol| grammar.name(symbol).to_owned()).collect(),
            numbers: FxHashMap::default(),
            sides: vec![IndexSet::new(); grammar.nonterminals.len()],
            rule_count: 0,
            order: lefts.collect::<IndexSet<_>>().into_iter().collect(),
            budget,
        }
    }

    pub(super) fn copy(grammar: &Grammar, budget: &'a Budget<'a>) -> Result<Self, Stop> {
        let mut copy = Self::blank(grammar, budget);
        grammar.rules.iter().try_for_each(|rule| copy.add(rule.left, rule.right.clone()))?;
        Ok(copy)
    }

    pub(super) fn order(&self) -> Vec<Nonterminal> {
        self.order.clone()
    }

    pub(super) fn sides(&self, left: Nonterminal) -> impl Iterator<Item = &Side> {
        self.sides[left].iter()
    }

    pub(super) fn add(&mut self, left: Nonterminal, side: Side) -> Result<(), Stop> {
        self.budget.spend((side.len() + 1) * Budget::KEEPING)?;
        self.rule_count += usize::from(self.sides[left].insert(side));
        if self.rule_count > MAX_RULES { Err(Stop::Rules) } else { Ok(()) }
    }

    /// Removes the right sides of a nonterminal, and gives them.
    pub(super) fn take(&mut self, left: Nonterminal) -> Vec<Side> {
        self.rule_count -= self.sides[left].len();
        self.sides[left].drain(..).collect()
    }

    /// A new nonterminal A′, listed after A. Past three primes, numbers are easier to read.
    pub(super) fn primed(&mut self, parent: Nonterminal) -> Result<Nonterminal, Stop> {
        let stem = self.names[parent].trim_end_matches('\'').to_owned();
        let primed = (1..=3).map(|primes| stem.clone() + &"'".repeat(primes)).find(|name| !self.taken.contains(name));
        let name = primed.unwrap_or_else(|| self.numbered(&stem));
        let place = self.order.iter().position(|&listed| listed == parent).map_or(0, |place| place + 1);
        self.insert(name, place)
    }

    /// A new nonterminal, listed last, named `stem` or else `stem` and a number.
    pub(super) fn fresh(&mut self, stem: &str) -> Result<Nonterminal, Stop> {
        let name = if self.taken.contains(stem) { self.numbered(stem) } else { stem.to_owned() };
        self.insert(name, self.order.len())
    }

    /// Makes a new axiom S′ with the rule S′ → S.
    pub(super) fn new_axiom(&mut self) -> Result<(), Stop> {
        let old = self.axiom;
        self.axiom = self.primed(old)?;
        self.add(self.axiom, vec![Symbol::Nonterminal(old)])
    }

    pub(super) fn finish(mut self) -> Grammar {
        self.order.sort_by_key(|&left| left != self.axiom);
        let mut rules = Vec::new();
        for left in self.order() {
            rules.extend(self.take(left).into_iter().map(|side| Rule::new(left, side)));
        }
        Grammar::new(self.terminals, self.names, self.axiom, rules)
    }

    fn numbered(&mut self, stem: &str) -> String {
        let number = self.numbers.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}{number}");
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    fn insert(&mut self, name: String, place: usize) -> Result<Nonterminal, Stop> {
        let nonterminal = self.names.len();
        if nonterminal >= MAX_SYMBOLS {
            return Err(Stop::Symbols);
        }
        self.taken.insert(name.clone());
        self.names.push(name);
        self.sides.push(IndexSet::new());
        self.order.insert(place, nonterminal);
        Ok(nonterminal)
    }
}

pub(super) fn axiom_is_used(grammar: &Grammar) -> bool {
    grammar.rules.iter().flat_map(Rule::nonterminals).any(|used| used == grammar.axiom)
}
