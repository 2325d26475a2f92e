use super::item::Item;
use crate::grammar::model::{END, Grammar, Symbol, Terminal, TerminalSet};

/// A state of the item automaton, which is also a row of the table.
#[derive(Clone, Default)]
pub(crate) struct State {
    /// The items that the others come from by closure, sorted.
    pub(crate) kernel: Vec<Item>,
    /// One set for each kernel item in LALR(1) and LR(1), and none in LR(0) and SLR(1).
    pub(crate) lookaheads: Vec<TerminalSet>,
    /// Sorted by symbol.
    pub(crate) transitions: Vec<(Symbol, usize)>,
    /// Sorted by rule. Reducing by S′ → S is accepting, and is not among them.
    pub(crate) reductions: Vec<Reduction>,
    /// Whether S′ → S • is here, and no precedence has taken its place.
    pub(crate) accepts: bool,
    /// The terminals that are errors here because their operator does not chain.
    pub(crate) forbidden: Vec<Terminal>,
}

#[derive(Clone)]
pub(crate) struct Reduction {
    pub(crate) rule: usize,
    pub(crate) on: TerminalSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Accept,
    Shift(usize),
    Reduce(usize),
}

impl State {
    pub(crate) fn goto(&self, symbol: Symbol) -> Option<usize> {
        let place = self.transitions.binary_search_by_key(&symbol, |&(symbol, _)| symbol).ok()?;
        Some(self.transitions[place].1)
    }

    /// A cell of the table. Where there is a conflict, the action that Yacc would take comes first.
    pub(crate) fn actions(&self, terminal: Terminal) -> Vec<Action> {
        if self.forbidden.contains(&terminal) {
            return Vec::new();
        }
        let accept = (terminal == END && self.accepts).then_some(Action::Accept);
        let shift = accept.or_else(|| self.goto(Symbol::Terminal(terminal)).map(Action::Shift));
        shift.into_iter().chain(self.rules_reduced_on(terminal).map(Action::Reduce)).collect()
    }

    pub(crate) fn rules_reduced_on(&self, terminal: Terminal) -> impl Iterator<Item = usize> {
        self.reductions.iter().filter(move |reduction| reduction.on.contains(terminal)).map(|reduction| reduction.rule)
    }

    /// The terminals that can be shifted. Accepting counts as shifting `$`, as it does in Bison and CUP.
    pub(crate) fn shifted(&self, grammar: &Grammar) -> TerminalSet {
        let mut shifted = grammar.no_terminals();
        shifted.extend(self.transitions.iter().filter_map(|(symbol, _)| symbol.terminal()));
        shifted.extend(self.accepts.then_some(END));
        shifted
    }

    /// The terminals whose cell is not empty.
    pub(crate) fn expected(&self, grammar: &Grammar) -> TerminalSet {
        let mut expected = self.shifted(grammar);
        self.reductions.iter().for_each(|reduction| expected.union_with(&reduction.on));
        self.forbidden.iter().for_each(|&terminal| expected.remove(terminal));
        expected
    }

    /// Gives the state a reduction for each complete item among `items`.
    pub(crate) fn reduce<'a>(&mut self, grammar: &Grammar, items: impl Iterator<Item = (Item, &'a TerminalSet)>) {
        self.accepts = self.kernel.first() == Some(&Item::ACCEPT);
        let complete = items.filter(|&(item, _)| item.next(grammar).is_none() && item != Item::ACCEPT);
        self.reductions = complete.map(|(item, on)| Reduction { rule: item.rule, on: on.clone() }).collect();
        self.reductions.sort_by_key(|reduction| reduction.rule);
    }
}

impl Action {
    pub(crate) fn spell(self, grammar: &Grammar) -> String {
        match self {
            Self::Accept => "accept".to_owned(),
            Self::Shift(state) => format!("shift {state}"),
            Self::Reduce(rule) => format!("reduce {}", grammar.spell_rule(rule)),
        }
    }
}
