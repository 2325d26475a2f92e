//! What the two kinds of file share: states, where each is named, and the arrows between them.

use indexmap::IndexSet;
use minipy_source::{Code, Diagnostic, Phase, Span, closest, excerpt};

use super::lines::{Word, span_of};
use crate::automaton::charset::CharSet;
use crate::automaton::nfa::State;
use crate::automaton::parser::parse_letters;

const BAD_AUTOMATON_LINE: Code = Code::new("bad-automaton-line", Phase::Syntax);
const MISSING_START: Code = Code::new("missing-start", Phase::Scope);
const MISSING_ACCEPT: Code = Code::new("missing-accept", Phase::Scope);
const UNREACHABLE_STATE: Code = Code::new("unreachable-state", Phase::Scope);

#[derive(Default)]
pub(crate) struct Outline {
    pub(super) names: IndexSet<String>,
    pub(super) mentions: Vec<(Span, State)>,
    pub(super) starts: Vec<State>,
    pub(super) accepting: Vec<State>,
    pub(super) arrows: Vec<Arrow>,
    pub(super) diagnostics: Vec<Diagnostic>,
    letters: Vec<CharSet>,
    keywords: &'static [&'static str],
}

/// A transition, less what it reads.
pub(super) struct Arrow {
    pub(super) from: State,
    pub(super) to: State,
    pub(super) line: Span,
}

impl Outline {
    /// Numbers the starts first, then the states in the order of their transitions, as a table should list them.
    pub(super) fn new(lines: &[Vec<Word<'_>>], keywords: &'static [&'static str]) -> Self {
        let starts = lines.iter().filter(|line| line[0].text == "start").flat_map(|line| &line[1..]);
        let names = starts.chain(lines.iter().map(|line| &line[0])).map(|word| word.without_comma().text);
        Self {
            names: names.filter(|name| !keywords.contains(name)).map(str::to_owned).collect(),
            keywords,
            ..Self::default()
        }
    }

    pub(crate) fn without_errors(self) -> Result<(), Vec<Diagnostic>> {
        let errors = Vec::from_iter(self.diagnostics.into_iter().filter(Diagnostic::is_error));
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }

    /// Reads a `start`, an `accept` or an `alphabet` line, and says whether this was one.
    pub(super) fn read_heading(&mut self, line: &[Word<'_>]) -> bool {
        let (keyword, rest) = (line[0], &line[1..]);
        match keyword.text {
            "start" if rest.is_empty() => self.refuse(line, "`start` needs a state", "name one, as in `start q0`"),
            "start" | "accept" => {
                let states = Vec::from_iter(rest.iter().map(|&word| self.state(word)));
                if keyword.text == "start" { self.starts.extend(states) } else { self.accepting.extend(states) }
            }
            "alphabet" => rest.iter().for_each(|&word| drop(self.inputs(word))),
            _ => return false,
        }
        true
    }

    pub(super) fn arrow(&mut self, from: Word<'_>, to: Word<'_>, line: &[Word<'_>]) -> (State, State) {
        let (from, to) = (self.state(from), self.state(to));
        self.arrows.push(Arrow { from, to, line: span_of(line) });
        (from, to)
    }

    /// What a transition may read. `None` is ε.
    pub(super) fn inputs(&mut self, word: Word<'_>) -> Vec<Option<CharSet>> {
        let mut inputs = Vec::new();
        for part in word.without_comma().split_at_commas() {
            match parse_letters(part.text) {
                _ if part.is_epsilon() => inputs.push(None),
                Ok(letters) => {
                    self.letters.push(letters.named);
                    inputs.push(Some(letters.value));
                }
                Err(error) => self.diagnostics.push(error.shifted(part.span.start)),
            }
        }
        inputs
    }

    pub(super) fn letters(&self) -> CharSet {
        self.letters.iter().collect()
    }

    pub(super) fn is_accepting(&self) -> Vec<bool> {
        let mut is_accepting = vec![false; self.names.len()];
        self.accepting.iter().for_each(|&state| is_accepting[state] = true);
        is_accepting
    }

    pub(super) fn refuse(&mut self, words: &[Word<'_>], message: impl Into<String>, help: &str) {
        self.diagnostics.push(Diagnostic::error(BAD_AUTOMATON_LINE, span_of(words), message).with_help(help));
    }

    /// For a line that starts with no keyword, and is no transition.
    pub(super) fn refuse_line(&mut self, line: &[Word<'_>], shape: &str) {
        let first = line[0].text;
        let meant = match first.trim_end_matches(':').to_lowercase().as_str() {
            "start" | "initial" | "init" => Some("start"),
            "accept" | "final" | "finals" | "accepting" => Some("accept"),
            _ => closest(first, self.keywords.iter().copied()),
        };
        let Some(keyword) = meant else { return self.refuse(line, "this line is not a transition", shape) };
        let error =
            Diagnostic::error(BAD_AUTOMATON_LINE, line[0].span, format!("`{}` is not a keyword", excerpt(first)));
        let error = error.with_help(format!("did you mean `{keyword}`?"));
        self.diagnostics.push(error.with_fix(format!("Write `{keyword}`"), line[0].span, keyword));
    }

    /// Looks at the automaton as a whole, unless a broken line may be the cause of what it would find.
    pub(super) fn finish(&mut self, lines: &[Vec<Word<'_>>]) {
        self.starts.sort_unstable();
        self.starts.dedup();
        if !self.diagnostics.is_empty() {
            return;
        }
        let top = lines.first().map_or(Span::at(0), |line| span_of(line));
        if self.starts.is_empty() {
            let example = self.names.first().map_or("q0".to_owned(), |name| excerpt(name));
            let error = Diagnostic::error(MISSING_START, top, "this automaton has no start state");
            return self.diagnostics.push(error.with_help(format!("add a line such as `start {example}`")));
        }
        if !lines.iter().any(|line| line[0].text == "accept") {
            let warning = Diagnostic::warning(
                MISSING_ACCEPT,
                top,
                "this automaton has no `accept` line, so it refuses every word",
            );
            self.diagnostics.push(warning.with_help("add `accept`, followed by the accepting states"));
        }
        self.warn_of_unreachable_states();
    }

    fn state(&mut self, word: Word<'_>) -> State {
        let word = word.without_comma();
        if self.keywords.contains(&word.text) {
            self.refuse(
                &[word],
                format!("`{}` is a keyword, so it cannot name a state", word.text),
                "choose another name",
            );
        }
        let (state, _) = self.names.insert_full(word.text.to_owned());
        self.mentions.push((word.span, state));
        state
    }

    fn warn_of_unreachable_states(&mut self) {
        const MAX_NAMES_COMPARED: usize = 200;
        let is_reached = self.reached();
        let mut is_settled = is_reached.clone();
        for &(span, state) in &self.mentions {
            if !std::mem::replace(&mut is_settled[state], true) {
                let name = &self.names[state];
                let message = format!("no path leads from the start to the state `{}`", excerpt(name));
                let others =
                    self.names.iter().zip(&is_reached).take(MAX_NAMES_COMPARED).filter(|(_, is_reached)| **is_reached);
                let mut warning = Diagnostic::warning(UNREACHABLE_STATE, span, message);
                warning.help = closest(name, others.map(|(other, _)| other.as_str()))
                    .map(|other| format!("did you mean `{other}`?"));
                self.diagnostics.push(warning);
            }
        }
    }

    fn reached(&self) -> Vec<bool> {
        let mut targets = vec![Vec::new(); self.names.len()];
        self.arrows.iter().for_each(|arrow| targets[arrow.from].push(arrow.to));
        let (mut is_reached, mut waiting) = (vec![false; self.names.len()], self.starts.clone());
        while let Some(state) = waiting.pop() {
            is_reached[state] = true;
            waiting.append(&mut targets[state]);
        }
        is_reached
    }
}
