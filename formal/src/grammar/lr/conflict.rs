//! The cells that hold more than one action: how each tool counts them, and the inputs that reach them.

use super::closure::closure;
use super::item::Item;
use super::state::State;
use super::table::LrTable;
use crate::grammar::model::{END, Grammar, Symbol, Terminal, Tool, in_order};
use crate::grammar::paths::{Edge, Paths};
use crate::grammar::shortest::{Input, Shortest};

pub(crate) struct Conflict {
    pub(crate) state: usize,
    pub(crate) terminal: Terminal,
    /// The items that want to shift the terminal.
    pub(crate) shifts: Vec<Item>,
    /// The rules that want to be reduced.
    pub(crate) reductions: Vec<usize>,
}

/// Finds a shortest input that leads to a state.
pub(crate) struct Witnesses<'t> {
    shortest: Shortest<'t>,
    paths: Paths<Symbol>,
}

impl Conflict {
    pub(crate) fn kind(&self) -> &'static str {
        if self.shifts.is_empty() { "reduce/reduce" } else { "shift/reduce" }
    }
}

impl<'t> Witnesses<'t> {
    pub(crate) fn of(table: &'t LrTable) -> Self {
        let shortest = Shortest::of(&table.grammar);
        let paths = Paths::from(0, table.states.len(), |state| {
            let edge = |&(label, to)| Some(Edge { to, length: shortest.length(&[label])?, label });
            table.states[state].transitions.iter().filter_map(edge).collect()
        });
        Self { shortest, paths }
    }

    /// `None` if every way there needs an unproductive symbol, or a shift that precedences took away.
    pub(crate) fn input(&self, state: usize) -> Option<Input> {
        Some(self.shortest.word(&self.paths.labels(state)?))
    }

    pub(crate) fn distance(&self, state: usize) -> usize {
        self.paths.distance(state).unwrap_or(usize::MAX)
    }
}

pub(super) fn conflicts_of(grammar: &Grammar, number: usize, state: &State) -> Vec<Conflict> {
    let shifted = state.shifted(grammar);
    let (mut taken, mut contested) = (shifted.clone(), grammar.no_terminals());
    for reduction in &state.reductions {
        contested.extend(reduction.on.intersection(&taken));
        taken.union_with(&reduction.on);
    }
    if contested.is_clear() {
        return Vec::new();
    }
    let items = closure(grammar, &state.kernel);
    let conflict = |terminal| {
        let reads = |item: &Item| {
            item.next(grammar) == Some(Symbol::Terminal(terminal)) || (*item == Item::ACCEPT && terminal == END)
        };
        let shifts = items.iter().copied().filter(|item| shifted.contains(terminal) && reads(item)).collect();
        Conflict { state: number, terminal, shifts, reductions: state.rules_reduced_on(terminal).collect() }
    };
    in_order(&contested).map(conflict).collect()
}

impl LrTable {
    /// Bison counts one for each state and token, CUP one for each reduction there.
    pub(crate) fn shift_reduce(&self) -> usize {
        let with_shift = self.conflicts.iter().filter(|conflict| !conflict.shifts.is_empty());
        match self.grammar.settings.tool {
            Some(Tool::Cup) => with_shift.map(|conflict| conflict.reductions.len()).sum(),
            _ => with_shift.count(),
        }
    }

    /// Bison counts all reductions but one for each state and token, CUP the pairs of items that share a token.
    pub(crate) fn reduce_reduce(&self) -> usize {
        match self.grammar.settings.tool {
            Some(Tool::Cup) => self.states.iter().map(competing_pairs).sum(),
            _ => self.conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum(),
        }
    }
}

fn competing_pairs(state: &State) -> usize {
    let rivals = |place: usize| {
        let tokens = &state.reductions[place].on;
        state.reductions[..place].iter().filter(|earlier| !earlier.on.is_disjoint(tokens)).count()
    };
    (0..state.reductions.len()).map(rivals).sum()
}
