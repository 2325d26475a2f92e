//! From a grammar to its LR table.

use super::closure::{Closure, closure};
use super::conflict::{Conflict, conflicts_of};
use super::item::Item;
use super::precedence::{Settled, settle};
use super::state::State;
use super::{lalr::lalr, lr0::lr0, lr1::lr1, slr::slr};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::method::LrMethod;
use crate::grammar::model::{Grammar, TerminalSet, Tool};
use crate::grammar::sets::Sets;

pub(crate) struct LrTable {
    /// Augmented with the rule S′ → S.
    pub(crate) grammar: Grammar,
    pub(crate) sets: Sets,
    pub(crate) states: Vec<State>,
    pub(crate) settled: Vec<Settled>,
    pub(crate) conflicts: Vec<Conflict>,
}

impl LrTable {
    pub(crate) fn build(grammar: &Grammar, method: LrMethod, budget: &Budget<'_>) -> Result<Self, Stop> {
        let grammar = grammar.for_tables().augmented();
        let sets = Sets::of(&grammar, budget)?;
        let states = match method {
            LrMethod::Lr0 => lr0(&grammar, budget),
            LrMethod::Slr => slr(&grammar, &sets, budget),
            LrMethod::Lalr => lalr(&grammar, &sets, budget),
            LrMethod::Lr1 => lr1(&grammar, &sets, budget),
        }?;
        let mut table = Self { grammar, sets, states, settled: Vec::new(), conflicts: Vec::new() };
        for (number, state) in table.states.iter_mut().enumerate() {
            budget.spend_on_sets(state.reductions.len().pow(2), &table.grammar)?;
            table.settled.extend(settle(&table.grammar, number, state));
        }
        let settings = table.grammar.settings;
        if settings.tool == Some(Tool::Bison) && !settings.keeps_cut_off_states {
            table.remove_cut_off_states();
        }
        for (number, state) in table.states.iter().enumerate() {
            for conflict in conflicts_of(&table.grammar, number, state) {
                // Each conflict is told with its items and an input, which is far more than it takes to find it.
                let size = Budget::KEEPING + conflict.shifts.len() + conflict.reductions.len();
                budget.spend(size * 2 * Budget::KEEPING)?;
                table.conflicts.push(conflict);
            }
        }
        Ok(table)
    }

    /// All the items of a state, the kernel first, with their lookaheads if the method has any.
    pub(crate) fn items(&self, state: usize) -> Vec<(Item, Option<TerminalSet>)> {
        let state = &self.states[state];
        if state.lookaheads.is_empty() {
            return closure(&self.grammar, &state.kernel).into_iter().map(|item| (item, None)).collect();
        }
        let closure = Closure::of(state, &self.grammar, &self.sets);
        closure.items().map(|(item, lookaheads)| (item, Some(lookaheads.clone()))).collect()
    }

    /// Removes the states that only a shift which lost to a precedence led to.
    fn remove_cut_off_states(&mut self) {
        let mut is_reached = vec![false; self.states.len()];
        let mut pending = vec![0];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                pending.extend(self.states[state].transitions.iter().map(|&(_, target)| target));
            }
        }
        let mut new_number = vec![0; self.states.len()];
        for (new, old) in (0..self.states.len()).filter(|&state| is_reached[state]).enumerate() {
            new_number[old] = new;
        }
        let mut is_kept = is_reached.iter();
        self.states.retain(|_| is_kept.next() == Some(&true));
        for (_, target) in self.states.iter_mut().flat_map(|state| &mut state.transitions) {
            *target = new_number[*target];
        }
        self.settled.retain(|settled| is_reached[settled.state]);
        self.settled.iter_mut().for_each(|settled| settled.state = new_number[settled.state]);
    }
}
