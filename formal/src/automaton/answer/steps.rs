//! The work of each construction, set out as a student would.

use minipy_source::excerpt;

use crate::automaton::budget::{Bounded, Budget};
use crate::automaton::elimination::{Change, to_regex};
use crate::automaton::moore;
use crate::automaton::named::{Automaton, NamedDfa, distinct};
use crate::automaton::nfa::State;
use crate::automaton::regex::Regex;
use crate::automaton::sheet::Sheet;
use crate::automaton::spelling;

pub(super) fn pieces(pieces: &[(&Regex, State, State)], budget: &Budget<'_>) -> Bounded<Sheet> {
    let mut sheet = Sheet::new("Thompson's construction, from the inside out", ["expression", "rule", "from", "to"]);
    for &(regex, from, to) in pieces {
        budget.spend(regex.size())?;
        let rule = match regex {
            Regex::Letters(set) if set.is_empty() => "no transition",
            Regex::Letters(_) => "letter",
            Regex::Sequence(parts) if parts.is_empty() => "ε-transition",
            Regex::Sequence(_) => "concatenation",
            Regex::Union(_) => "union",
            Regex::Repeat { min: 0, max: None, .. } => "star",
            Regex::Repeat { min: 0, max: Some(1), .. } => "option",
            Regex::Repeat { .. } => "repetition",
            Regex::Not(_) => "complement",
        };
        sheet.push([excerpt(&regex.to_string()), rule.to_owned(), from.to_string(), to.to_string()]);
    }
    Ok(sheet)
}

pub(super) fn closures(automaton: &Automaton, budget: &Budget<'_>) -> Bounded<Sheet> {
    let mut sheet = Sheet::new("ε-closures", ["state", "reaches without reading"]);
    for (state, name) in automaton.names.iter().enumerate() {
        sheet.push([name.clone(), automaton.set(&automaton.nfa.closure(&[state], budget)?)]);
    }
    Ok(sheet)
}

pub(super) fn subsets(
    automaton: &Automaton,
    named: &NamedDfa,
    subsets: &[Vec<State>],
    budget: &Budget<'_>,
) -> Bounded<Sheet> {
    let mut sheet = Sheet::new("Subsets", ["from", "letter", "moves to", "ε-closure", "which is"]);
    let mut known = 0;
    let mut arrival = |state: State| {
        let is_new = state == known;
        known += usize::from(is_new);
        [automaton.set(&subsets[state]), format!("{}{}", named.names[state], if is_new { " (new)" } else { "" })]
    };
    sheet.push(["(start)".to_owned(), String::new(), automaton.set(&automaton.starts)].into_iter().chain(arrival(0)));
    for (state, subset) in subsets.iter().enumerate() {
        let moves = automaton.nfa.moves(subset, automaton.alphabet.len(), budget)?;
        for (symbol, target) in named.dfa.moves(state) {
            budget.spend(subsets[target].len() + 32)?;
            let letter = spelling::label(&automaton.alphabet.classes()[symbol]);
            sheet.push(
                [named.names[state].clone(), letter, automaton.set(&moves[symbol])].into_iter().chain(arrival(target)),
            );
        }
    }
    Ok(sheet)
}

pub(super) fn rounds(named: &NamedDfa, budget: &Budget<'_>) -> Bounded<Sheet> {
    let title = "Partition refinement: after round k, no word of at most k letters tells apart the states of a block";
    let mut sheet = Sheet::new(title, ["round", "blocks"]);
    let block = |states: &Vec<State>| {
        format!("{{{}}}", spelling::abridged(states.iter().map(|&state| &named.names[state]), ", "))
    };
    let rounds = moore::rounds(&named.dfa, budget)?;
    for (round, partition) in rounds.iter().enumerate() {
        sheet.push([round.to_string(), spelling::abridged(partition.iter().map(block), " ")]);
    }
    sheet.push([rounds.len().to_string(), "no change: each block is a state, named after its first".to_owned()]);
    Ok(sheet)
}

pub(super) fn eliminations(automaton: &Automaton, budget: &Budget<'_>) -> Bounded<Sheet> {
    let title = "State elimination, between a new start and a new end";
    let mut sheet = Sheet::new(title, ["after removing", "from", "to", "reads"]);
    let names = distinct(automaton.names.iter().cloned().chain(["start", "end"].map(str::to_owned)));
    to_regex(automaton, budget, |Change { removed, from, to, label }| {
        let removed = removed.map_or("(nothing)", |state| &names[state]);
        sheet.push([removed.to_owned(), names[from].clone(), names[to].clone(), label.to_string()]);
    })?;
    Ok(sheet)
}
