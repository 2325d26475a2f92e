//! A lexer's automaton and its scans, as tables, JSON and pictures.

use minipy_show::Table;
use minipy_source::{count, excerpt};
use serde_json::{Value, json};

use super::Lexer;
use super::scan::{Match, Scan, Token};
use crate::automaton::charset::CharSet;
use crate::automaton::named::letters_by_target;
use crate::automaton::nfa::{State, Tag};
use crate::automaton::sheet::Sheet;
use crate::automaton::spelling::{self, abridged};
use crate::graph::{Graph, Node};

impl Lexer {
    /// The automaton, with a row for each state. A column for each class of characters would be too wide.
    pub fn table(&self) -> String {
        let (states, classes) = (self.machine.dfa.states.len(), self.machine.alphabet.len());
        let title = format!("Minimal DFA: {}, {}", count(states, "state"), count(classes, "character set"));
        let mut sheet = Sheet::new(title, ["state", "starts", "accepts", "transitions"]);
        let starts = self.starts();
        for (state, row) in self.machine.dfa.states.iter().enumerate() {
            let starting = starts.iter().filter(|(start, _)| *start == state).map(|(_, name)| name);
            let arrows = self.arrows(state, spelling::label).map(|(to, letters)| format!("{letters} → {to}"));
            let accepts = row.accepts.map(|rule| self.label(rule)).unwrap_or_default();
            sheet.push([state.to_string(), abridged(starting, ", "), accepts, Vec::from_iter(arrows).join("   ")]);
        }
        sheet.to_string()
    }

    pub fn json(&self) -> Value {
        let states = 0..self.machine.dfa.states.len();
        let accepted = |state: State| {
            let rule = self.machine.dfa.states[state].accepts?;
            Some((state.to_string(), json!(self.kind(rule))))
        };
        let transitions = states.clone().flat_map(|from| {
            let arrows = self.arrows(from, spelling::class);
            arrows.map(move |(to, class)| json!({"from": from.to_string(), "class": class, "to": to.to_string()}))
        });
        json!({
            "states": Value::from_iter(states.clone().map(|state| state.to_string())),
            "start": Value::from_iter(self.starts().into_iter().map(|(state, name)| (name, state.to_string()))),
            "accept": Value::from_iter(states.filter_map(accepted)),
            "transitions": Value::from_iter(transitions),
        })
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph::default();
        for (state, row) in self.machine.dfa.states.iter().enumerate() {
            let lines = std::iter::once(state.to_string()).chain(row.accepts.map(|rule| self.label(rule)));
            graph.add_node(Node::round(lines.collect()).accepting(row.accepts.is_some()));
            self.arrows(state, spelling::label).for_each(|(to, letters)| graph.add_edge(state, to, letters));
        }
        self.starts().into_iter().for_each(|(state, name)| graph.add_start(state, name));
        graph
    }

    /// Where each lexical state starts, and as `^NAME` where it starts a line, if that is elsewhere.
    fn starts(&self) -> Vec<(State, String)> {
        let mut starts = Vec::new();
        for (state, name) in self.spec.states.keys().enumerate() {
            let [within_line, at_line_start] = [false, true].map(|is_start| self.machine.start(state, is_start));
            starts.push((within_line, name.clone()));
            starts.extend((at_line_start != within_line).then(|| (at_line_start, format!("^{name}"))));
        }
        starts
    }

    fn arrows(&self, state: State, spell: fn(&CharSet) -> String) -> impl Iterator<Item = (State, String)> {
        let moves = Vec::from_iter(self.machine.dfa.moves(state));
        letters_by_target(&moves, &self.machine.alphabet).into_iter().map(move |(to, letters)| (to, spell(&letters)))
    }

    fn label(&self, rule: Tag) -> String {
        if self.action(rule).kind.is_some() { self.kind(rule) } else { format!("line {}", self.kind(rule)) }
    }
}

impl Scan<'_> {
    pub fn table(&self) -> String {
        let mut table = Table::new(["line", "column", "kind", "text"]).align_right(0).align_right(1);
        for Token { kind, text, line, column } in self.tokens() {
            table.push([line.to_string(), column.to_string(), kind, visible(&text)]);
        }
        table.to_string()
    }

    /// One array, with a token on each line.
    pub fn json(&self) -> String {
        let row = |Token { kind, text, line, column }| {
            json!({"kind": kind, "text": text, "line": line, "column": column}).to_string()
        };
        format!("[{}]\n", Vec::from_iter(self.tokens().map(row)).join(",\n "))
    }

    /// Each run of the automaton, skipped text included, with a blank line after.
    pub fn steps(&self) -> String {
        let title = "Longest match: run until stuck, then go back to the last accepting state (*)";
        let mut sheet = Sheet::new(title, ["at", "in", "run", "takes", "rule", "action"]);
        for found in &self.matches {
            let (Lexer { spec, source, .. }, rule) = (self.lexer, self.lexer.spec.rules[found.rule].span);
            sheet.push([
                format!("{}:{}", found.place.line, found.place.column),
                spec.state_name(found.lexical_state).to_owned(),
                if found.rest.is_empty() { "end of file".to_owned() } else { self.run(found) },
                excerpt(&visible(found.text)),
                format!("{}: {}", source.line(rule.start), excerpt(rule.of(&source.text))),
                self.effect(found.rule),
            ]);
        }
        format!("{sheet}\n")
    }

    /// `0 ─i→ 3* ─f→ 5*`
    fn run(&self, found: &Match<'_>) -> String {
        let machine = &self.lexer.machine;
        let step = |(length, state): (usize, State)| {
            let letter =
                found.rest[..length].chars().next_back().map(|last| format!("─{}→ ", visible(&last.to_string())));
            format!("{}{state}{}", letter.unwrap_or_default(), if machine.dfa.is_accepting(state) { "*" } else { "" })
        };
        abridged(machine.walk(&machine.dfa, found.start, found.rest).map(step), " ")
    }

    fn effect(&self, rule: Tag) -> String {
        let action = self.lexer.action(rule);
        let begins = action.begins.map(|state| format!(", begin {}", self.lexer.spec.state_name(state)));
        if action.is_empty { "skip".to_owned() } else { self.lexer.label(rule) + &begins.unwrap_or_default() }
    }
}

/// Spaces at the ends of a cell could not be seen.
fn visible(text: &str) -> String {
    minipy_show::printable(&if text.trim() == text { text.to_owned() } else { text.replace(' ', "␣") })
}
