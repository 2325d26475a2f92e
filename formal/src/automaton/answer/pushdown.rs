//! The answers about a pushdown automaton.

use minipy_source::count;
use serde_json::{Value, json};

use super::constructions::{Reply, Workshop};
use super::decisions::{list, rest_of};
use super::{Finding, Machine};
use crate::automaton::dfa::{Dfa, Row};
use crate::automaton::nfa::State;
use crate::automaton::pushdown::{Configuration, Move, Pushdown, Search};
use crate::automaton::sheet::Sheet;
use crate::automaton::spelling;
use crate::automaton::words::words_up_to;
use crate::graph::{Graph, Node};

impl Workshop<'_> {
    pub(super) fn run_pushdown(&mut self, pushdown: &Pushdown, word: &str) -> Reply {
        let letters = Vec::from_iter(word.chars());
        let search = pushdown.search(&letters, self.budget)?;
        let cells = |now: Configuration| {
            [pushdown.names[now.state].clone(), rest_of(&letters, now.read), symbols(search.stack_of(now))]
        };
        self.show(|_| {
            let columns = ["number", "state", "still to read", "stack, top first", "from"];
            let mut sheet = Sheet::new("Every configuration found, breadth first", columns);
            for (number, (now, before)) in search.configurations().enumerate() {
                sheet.push(
                    [number.to_string()].into_iter().chain(cells(now)).chain(before.map(|before| before.to_string())),
                );
            }
            Ok(sheet)
        })?;

        let (title, verdict) = if search.is_accepted {
            ("An accepting run", "Accepted.".to_owned())
        } else {
            let searched = count(search.configurations().count(), "configuration");
            ("A run that reads as far as any", format!("Refused: no run accepts, among {searched}."))
        };
        let mut sheet = Sheet::new(title, ["state", "still to read", "stack, top first", "by the move"]);
        for (now, step) in search.run() {
            sheet.push(cells(now).into_iter().chain(step.map(label)));
        }
        let finding = Finding {
            is_yes: search.is_accepted,
            text: format!("{sheet}\n{verdict}\n"),
            json: run_json(pushdown, &search),
        };
        Ok((Machine::Pushdown(pushdown.clone()), Some(finding)))
    }

    /// Tries each word over the alphabet in turn.
    pub(super) fn words_of_pushdown(&mut self, pushdown: &Pushdown, length: usize) -> Reply {
        let everything =
            Dfa { starts: vec![0], states: vec![Row { accepts: Some(0), next: vec![Some(0); self.alphabet.len()] }] };
        let mut words = Vec::new();
        for word in words_up_to(length, &everything, &self.alphabet, self.budget)? {
            if pushdown.search(&Vec::from_iter(word.chars()), self.budget)?.is_accepted {
                words.push(word);
            }
        }
        Ok((Machine::Pushdown(pushdown.clone()), Some(list(&words, length))))
    }
}

pub(super) fn sheet(pushdown: &Pushdown) -> Sheet {
    let by_empty_stack = pushdown.accepts_by_empty_stack.then_some("an empty stack");
    let title = format!(
        "Pushdown automaton: starts in {} with the stack {}, accepts by {}",
        spelling::abridged(pushdown.starts.iter().map(|&state| &pushdown.names[state]), " or "),
        symbols(&pushdown.stack),
        spelling::abridged(accepting(pushdown).into_iter().map(String::as_str).chain(by_empty_stack), " or "),
    );
    let mut sheet = Sheet::new(title, ["state", "reads", "pops", "goes to", "pushes"]);
    for (from, step) in moves(pushdown) {
        let (from, to) = (pushdown.names[from].clone(), pushdown.names[step.to].clone());
        sheet.push([from, input(step), symbols(&step.pop), to, symbols(&step.pushes)]);
    }
    sheet
}

pub(super) fn json(pushdown: &Pushdown) -> Value {
    let names = &pushdown.names;
    let transition = |(from, step): (State, &Move)| {
        let symbol = step
            .input
            .as_ref()
            .map(|set| if set.len() == 1 { set.characters().collect() } else { spelling::class(set) });
        json!({"from": names[from], "symbol": symbol, "pop": step.pop, "to": names[step.to], "push": step.pushes})
    };
    json!({
        "states": names,
        "start": names[pushdown.starts[0]],
        "stack": pushdown.stack,
        "accept": accepting(pushdown),
        "accept_empty": pushdown.accepts_by_empty_stack,
        "transitions": Value::from_iter(moves(pushdown).map(transition)),
    })
}

pub(super) fn graph(pushdown: &Pushdown) -> Graph {
    let mut graph = Graph::default();
    for (name, &is_accepting) in pushdown.names.iter().zip(&pushdown.is_accepting) {
        graph.add_node(Node::round(vec![name.clone()]).accepting(is_accepting));
    }
    moves(pushdown).for_each(|(from, step)| graph.add_edge(from, step.to, label(step)));
    pushdown.starts.iter().for_each(|&start| graph.add_start(start, pushdown.stack.join(" ")));
    graph
}

fn run_json(pushdown: &Pushdown, search: &Search<'_>) -> Value {
    const MAX_STACK_SHOWN: usize = 100;
    let configuration = |(now, _): (Configuration, _)| {
        let stack = Vec::from_iter(search.stack_of(now).take(MAX_STACK_SHOWN));
        json!({"read": now.read, "state": pushdown.names[now.state], "stack": stack})
    };
    json!({"accepted": search.is_accepted, "configurations": Value::from_iter(search.run().into_iter().map(configuration))})
}

fn moves(pushdown: &Pushdown) -> impl Iterator<Item = (State, &Move)> {
    pushdown.moves.iter().enumerate().flat_map(|(from, moves)| moves.iter().map(move |step| (from, step)))
}

fn accepting(pushdown: &Pushdown) -> Vec<&String> {
    pushdown
        .names
        .iter()
        .zip(&pushdown.is_accepting)
        .filter(|(_, is_accepting)| **is_accepting)
        .map(|(name, _)| name)
        .collect()
}

/// `a, Z → A Z`
fn label(step: &Move) -> String {
    format!("{}, {} → {}", input(step), symbols(&step.pop), symbols(&step.pushes))
}

fn input(step: &Move) -> String {
    step.input.as_ref().map_or("ε".to_owned(), spelling::label)
}

fn symbols<S: AsRef<str>>(symbols: impl IntoIterator<Item = S>) -> String {
    Some(spelling::abridged(symbols, " ")).filter(|text| !text.is_empty()).unwrap_or("ε".to_owned())
}
