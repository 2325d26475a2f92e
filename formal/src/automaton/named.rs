//! A finite automaton as its user sees it, with names for its states: as a table, JSON, a picture or a file.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use minipy_source::count;
use serde_json::{Value, json};

use super::alphabet::Alphabet;
use super::budget::{Bounded, Budget};
use super::charset::CharSet;
use super::dfa::Dfa;
use super::nfa::{Nfa, NfaState, State};
use super::sheet::Sheet;
use super::spelling;
use crate::graph::{Graph, Node};

pub(crate) const DEAD_STATE: &str = "∅";

#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(crate) alphabet: Alphabet,
    pub(crate) nfa: Nfa,
    pub(crate) starts: Vec<State>,
    pub(crate) names: Vec<String>,
}

/// A deterministic automaton with names for its states.
#[derive(Clone)]
pub(crate) struct NamedDfa {
    pub(crate) dfa: Dfa,
    pub(crate) names: Vec<String>,
}

impl NamedDfa {
    /// A state that has no name in `names` is the dead state.
    pub(crate) fn new(dfa: Dfa, names: impl IntoIterator<Item = String>) -> Self {
        let names = names.into_iter().chain(std::iter::repeat(DEAD_STATE.to_owned()));
        Self { names: distinct(names.take(dfa.states.len())), dfa }
    }

    pub(crate) fn over(&self, alphabet: &Alphabet) -> Automaton {
        Automaton { alphabet: alphabet.clone(), nfa: self.dfa.to_nfa(), starts: vec![0], names: self.names.clone() }
    }
}

impl Automaton {
    /// Several starts give way to a new one, with an ε-transition to each.
    pub(crate) fn with_one_start(mut self) -> Self {
        if self.starts.len() > 1 {
            let jumps = std::mem::replace(&mut self.starts, vec![self.names.len()]);
            self.nfa.states.push(NfaState { jumps, ..NfaState::default() });
            self.names = distinct(self.names.into_iter().chain(["s".to_owned()]));
        }
        self
    }

    pub(crate) fn sheet(&self, title: &str, budget: &Budget<'_>) -> Bounded<Sheet> {
        let has_jumps = self.nfa.states.iter().any(|state| !state.jumps.is_empty());
        let letters = self.alphabet.classes().iter().map(spelling::label).chain(has_jumps.then(|| "ε".to_owned()));
        let title = format!("{title}: {} (→ starts, * accepts)", count(self.names.len(), "state"));
        let mut sheet = Sheet::new(title, [String::new(), "state".to_owned()].into_iter().chain(letters));
        for (state, NfaState { jumps, accepts, .. }) in self.nfa.states.iter().enumerate() {
            budget.spend(self.alphabet.len())?;
            let is_start = self.starts.binary_search(&state).is_ok();
            let marks = format!("{}{}", if is_start { "→" } else { " " }, if accepts.is_some() { "*" } else { "" });
            let targets = self.nfa.moves(&[state], self.alphabet.len(), budget)?;
            let cells = targets.iter().chain(has_jumps.then_some(jumps)).map(|targets| match targets.as_slice() {
                [] => "-".to_owned(),
                targets => Vec::from_iter(self.names_of(targets)).join(", "),
            });
            sheet.push([marks, self.names[state].clone()].into_iter().chain(cells));
        }
        Ok(sheet)
    }

    /// It has a transition for each letter, so that a program need not know about classes.
    pub(crate) fn json(&self, budget: &Budget<'_>) -> Bounded<Value> {
        const STEPS_FOR_AN_OBJECT: usize = 40;
        let mut transitions = Vec::new();
        for (from, state) in self.names.iter().zip(&self.nfa.states) {
            for &(symbol, to) in &state.moves {
                let class = &self.alphabet.classes()[symbol];
                budget.spend(class.len() * STEPS_FOR_AN_OBJECT)?;
                let arrows =
                    class.characters().map(|letter| json!({"from": from, "symbol": letter, "to": self.names[to]}));
                transitions.extend(arrows);
            }
            transitions.extend(self.names_of(&state.jumps).map(|to| json!({"from": from, "symbol": null, "to": to})));
        }
        let mut json = json!({
            "states": self.names,
            "alphabet": Vec::from_iter(self.alphabet.letters().characters()),
            "start": self.names[self.starts[0]],
            "accept": Vec::from_iter(self.names_of(&self.accepting())),
        });
        json["transitions"] = Value::Array(transitions);
        Ok(json)
    }

    pub(crate) fn graph(&self) -> Graph {
        let mut graph = Graph::default();
        for (from, state) in self.nfa.states.iter().enumerate() {
            graph.add_node(Node::round(vec![self.names[from].clone()]).accepting(state.accepts.is_some()));
            state.jumps.iter().for_each(|&to| graph.add_edge(from, to, "ε"));
            for (to, letters) in letters_by_target(&state.moves, &self.alphabet) {
                graph.add_edge(from, to, spelling::label(&letters));
            }
        }
        self.starts.iter().for_each(|&start| graph.add_start(start, ""));
        graph
    }

    /// As a `.fa` file.
    pub(crate) fn file(&self) -> String {
        let letters: Vec<String> = self.alphabet.classes().iter().map(letters_in_file).collect();
        let mut file = file_line("start", self.names_of(&self.starts))
            + &file_line("accept", self.names_of(&self.accepting()))
            + &file_line("alphabet", letters.iter().map(String::as_str));
        for (from, state) in self.names.iter().zip(&self.nfa.states) {
            file.extend(
                state.moves.iter().map(|&(symbol, to)| format!("{from} {} {}\n", letters[symbol], self.names[to])),
            );
            file.extend(self.names_of(&state.jumps).map(|to| format!("{from} ε {to}\n")));
        }
        file
    }

    /// `{0, 1, 2}`
    pub(crate) fn set(&self, states: &[State]) -> String {
        if states.is_empty() {
            "∅".to_owned()
        } else {
            format!("{{{}}}", spelling::abridged(self.names_of(states), ", "))
        }
    }

    fn accepting(&self) -> Vec<State> {
        (0..self.names.len()).filter(|&state| self.nfa.states[state].accepts.is_some()).collect()
    }

    fn names_of(&self, states: &[State]) -> impl Iterator<Item = &str> {
        states.iter().map(|&state| self.names[state].as_str())
    }
}

/// All the letters on the way to each target, for a picture to have one arrow there.
pub(crate) fn letters_by_target(moves: &[(usize, State)], alphabet: &Alphabet) -> BTreeMap<State, CharSet> {
    let mut classes: BTreeMap<State, Vec<&CharSet>> = BTreeMap::new();
    for &(symbol, to) in moves {
        classes.entry(to).or_default().push(&alphabet.classes()[symbol]);
    }
    classes.into_iter().map(|(to, classes)| (to, CharSet::from_iter(classes))).collect()
}

/// A, B, … Z, AA, AB, …
pub(crate) fn letter_name(number: usize) -> String {
    let last = char::from(b'A' + (number % 26) as u8);
    if number < 26 { last.to_string() } else { format!("{}{last}", letter_name(number / 26 - 1)) }
}

/// A name that is taken gains primes.
pub(crate) fn distinct(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut taken = IndexSet::new();
    for mut name in names {
        while taken.contains(&name) {
            name.push('\'');
        }
        taken.insert(name);
    }
    Vec::from_iter(taken)
}

fn file_line<'a>(keyword: &'a str, words: impl Iterator<Item = &'a str>) -> String {
    Vec::from_iter(std::iter::once(keyword).chain(words)).join(" ") + "\n"
}

fn letters_in_file(class: &CharSet) -> String {
    match class.first() {
        Some(only) if class.len() == 1 => spelling::letter(only, "\\#εϵ"),
        _ => spelling::class(class),
    }
}
