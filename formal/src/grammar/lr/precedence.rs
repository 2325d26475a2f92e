//! Precedences settle shift/reduce conflicts, by taking the losing action out of the table.

use std::cmp::Ordering;

use super::state::State;
use crate::grammar::model::{Associativity, END, Grammar, Precedence, Symbol, Terminal, Tool};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Winner {
    Shift,
    Reduce,
    /// The operator does not chain, so the cell is left empty.
    Neither,
}

/// A conflict that precedences settled.
#[derive(Clone, Copy)]
pub(crate) struct Settled {
    pub(crate) state: usize,
    pub(crate) terminal: Terminal,
    pub(crate) rule: usize,
    pub(crate) winner: Winner,
}

pub(super) fn settle(grammar: &Grammar, number: usize, state: &mut State) -> Vec<Settled> {
    let mut settled = Vec::new();
    let mut shifted = state.shifted(grammar);
    for place in 0..state.reductions.len() {
        let rule = state.reductions[place].rule;
        let contested: Vec<Terminal> = state.reductions[place].on.intersection(&shifted).collect();
        for terminal in contested {
            let Some(winner) = winner(grammar, state, rule, terminal) else { continue };
            if winner != Winner::Shift {
                shifted.remove(terminal);
            }
            if winner != Winner::Reduce {
                state.reductions[place].on.remove(terminal);
            }
            if winner == Winner::Neither {
                state.forbidden.push(terminal);
            }
            settled.push(Settled { state: number, terminal, rule, winner });
        }
    }
    state.accepts &= shifted.contains(END);
    state.transitions.retain(|&(symbol, _)| !matches!(symbol, Symbol::Terminal(lost) if !shifted.contains(lost)));
    settled
}

fn winner(grammar: &Grammar, state: &State, rule: usize, terminal: Terminal) -> Option<Winner> {
    let is_cup = grammar.settings.tool == Some(Tool::Cup);
    match (grammar.rules[rule].precedence, grammar.terminals[terminal].precedence) {
        // Once two reductions compete for a token, CUP reports all that happens on it.
        _ if is_cup && state.rules_reduced_on(terminal).count() > 1 => None,
        (Some(of_rule), Some(of_token)) => compare(of_rule, of_token),
        (Some(_), None) if is_cup => Some(Winner::Reduce),
        (None, Some(_)) if is_cup => Some(Winner::Shift),
        _ => None,
    }
}

fn compare(of_rule: Precedence, of_token: Precedence) -> Option<Winner> {
    match (of_rule.level.cmp(&of_token.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Equal, Associativity::Neither) => Some(Winner::Neither),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}
