//! Nullable, FIRST and FOLLOW, each the least fixed point of its equations.

use super::limit::{Budget, Stop};
use super::model::{END, Grammar, Symbol, TerminalSet, grow};

/// Each is indexed by nonterminal. FIRST never holds ε: `nullable` says that.
#[derive(Clone)]
pub(crate) struct Sets {
    pub(crate) nullable: Vec<bool>,
    pub(crate) first: Vec<TerminalSet>,
    pub(crate) follow: Vec<TerminalSet>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Nullable,
    First,
    Follow,
}

impl Sets {
    pub(crate) fn of(grammar: &Grammar, budget: &Budget<'_>) -> Result<Self, Stop> {
        Self::observed(grammar, budget, |_, _| {})
    }

    /// Goes through the rules again and again, and tells `observe` of each round that changed something.
    pub(crate) fn observed(
        grammar: &Grammar,
        budget: &Budget<'_>,
        mut observe: impl FnMut(Stage, &Self),
    ) -> Result<Self, Stop> {
        let mut sets = Self::empty(grammar);
        let size = grammar.size();
        for stage in [Stage::Nullable, Stage::First, Stage::Follow] {
            while sets.round(stage, grammar) {
                budget.spend_on_sets(size, grammar)?;
                observe(stage, &sets);
            }
        }
        Ok(sets)
    }

    pub(crate) fn empty(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let empty = vec![grammar.no_terminals(); count];
        Self { nullable: vec![false; count], first: empty.clone(), follow: empty }
    }

    pub(crate) fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| symbol.nonterminal().is_some_and(|nonterminal| self.nullable[nonterminal]))
    }

    /// Adds FIRST(`symbols`) to `set`.
    pub(crate) fn add_first(&self, symbols: &[Symbol], set: &mut TerminalSet) {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(nonterminal) => set.union_with(&self.first[nonterminal]),
            }
            if !self.is_nullable(&[symbol]) {
                break;
            }
        }
    }

    /// Makes `set` FIRST(`symbols` t), for each t in `then`.
    pub(crate) fn first_before(&self, symbols: &[Symbol], then: &TerminalSet, set: &mut TerminalSet) {
        set.clear();
        self.add_first(symbols, set);
        if self.is_nullable(symbols) {
            set.union_with(then);
        }
    }

    fn round(&mut self, stage: Stage, grammar: &Grammar) -> bool {
        match stage {
            Stage::Nullable => self.nullable_round(grammar),
            Stage::First => self.first_round(grammar),
            Stage::Follow => self.follow_round(grammar),
        }
    }

    /// For A → α: A is nullable if all of α is.
    fn nullable_round(&mut self, grammar: &Grammar) -> bool {
        let mut has_changed = false;
        for rule in &grammar.rules {
            if !self.nullable[rule.left] && self.is_nullable(&rule.right) {
                self.nullable[rule.left] = true;
                has_changed = true;
            }
        }
        has_changed
    }

    /// For A → α: FIRST(A) ⊇ FIRST(α).
    fn first_round(&mut self, grammar: &Grammar) -> bool {
        let mut has_changed = false;
        let mut first = grammar.no_terminals();
        for rule in &grammar.rules {
            first.clear();
            self.add_first(&rule.right, &mut first);
            has_changed |= grow(&mut self.first[rule.left], &first);
        }
        has_changed
    }

    /// `$` follows the axiom. For A → α B β: FOLLOW(B) ⊇ FIRST(β), and ⊇ FOLLOW(A) if β is nullable.
    fn follow_round(&mut self, grammar: &Grammar) -> bool {
        let mut has_changed = !self.follow[grammar.axiom].put(END);
        let mut after = grammar.no_terminals();
        for rule in &grammar.rules {
            // From right to left, `after` is what may come after the symbol at hand.
            after.clone_from(&self.follow[rule.left]);
            for &symbol in rule.right.iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    has_changed |= grow(&mut self.follow[nonterminal], &after);
                }
                if !self.is_nullable(&[symbol]) {
                    after.clear();
                }
                self.add_first(&[symbol], &mut after);
            }
        }
        has_changed
    }
}
