//! Thompson's construction: from an expression to a nondeterministic automaton.
//!
//! Each piece runs from a state that it is given to a new one. No transition of a piece enters its first state or
//! leaves its last, so the last state of one piece can be the first of the next.

use super::alphabet::Alphabet;
use super::budget::{Bounded, Budget};
use super::charset::CharSet;
use super::closure::complement;
use super::hopcroft::minimise;
use super::nfa::{Nfa, State, Tag};
use super::regex::Regex;
use super::subsets::determinise;

pub(crate) struct Thompson<'a> {
    pub(crate) nfa: Nfa,
    /// Each piece with its first and last states, in the order that they were finished.
    pub(crate) pieces: Vec<(&'a Regex, State, State)>,
    alphabet: &'a Alphabet,
    budget: &'a Budget<'a>,
}

impl<'a> Thompson<'a> {
    pub(crate) fn new(alphabet: &'a Alphabet, budget: &'a Budget<'a>) -> Self {
        Self { nfa: Nfa::default(), pieces: Vec::new(), alphabet, budget }
    }

    /// Adds an automaton that accepts the words of `parts`, one after the other, with `tag`. Gives its start.
    pub(crate) fn add(&mut self, parts: impl IntoIterator<Item = &'a Regex>, tag: Tag) -> Bounded<State> {
        let start = self.nfa.add_state()?;
        let end = self.sequence(parts, start)?;
        self.nfa.states[end].accepts = Some(tag);
        Ok(start)
    }

    fn piece(&mut self, regex: &'a Regex, from: State) -> Bounded<State> {
        let to = match regex {
            Regex::Letters(set) => self.letters(set, from),
            Regex::Sequence(parts) if parts.is_empty() => self.jump(from),
            Regex::Sequence(parts) => self.sequence(parts, from),
            Regex::Union(choices) => self.union(choices, from),
            Regex::Repeat { body, min, max: None } => self.at_least(*min, body, from),
            Regex::Repeat { body, min, max: Some(max) } => self.between(*min, *max, body, from),
            Regex::Not(body) => self.not(body, from),
        }?;
        self.pieces.push((regex, from, to));
        Ok(to)
    }

    /// `from ─a→ to`
    fn letters(&mut self, set: &CharSet, from: State) -> Bounded<State> {
        let to = self.nfa.add_state()?;
        self.budget.spend(self.alphabet.len())?;
        self.nfa.states[from].moves.extend(self.alphabet.symbols_in(set).map(|symbol| (symbol, to)));
        Ok(to)
    }

    /// `from ─ε→ to`
    fn jump(&mut self, from: State) -> Bounded<State> {
        self.join(&[from])
    }

    /// `from ─r→ · ─s→ to`
    fn sequence(&mut self, parts: impl IntoIterator<Item = &'a Regex>, from: State) -> Bounded<State> {
        parts.into_iter().try_fold(from, |from, part| self.piece(part, from))
    }

    /// ```text
    ///      ╭ε→ · ─r→ · ─ε╮
    /// from ┤             ├→ to
    ///      ╰ε→ · ─s→ · ─ε╯
    /// ```
    fn union(&mut self, choices: &'a [Regex], from: State) -> Bounded<State> {
        let mut ends = Vec::new();
        for choice in choices {
            let start = self.jump(from)?;
            ends.push(self.piece(choice, start)?);
        }
        self.join(&ends)
    }

    /// ```text
    ///           ╭──ε──╮
    ///           ↓     │
    /// from ─ε→  · ─r→ · ─ε→ to      and from ─ε→ to, if no turn is needed
    /// ```
    fn at_least(&mut self, min: usize, body: &'a Regex, from: State) -> Bounded<State> {
        let from = self.sequence(std::iter::repeat_n(body, min.saturating_sub(1)), from)?;
        let start = self.jump(from)?;
        let end = self.piece(body, start)?;
        self.nfa.add_jump(end, start);
        if min == 0 { self.join(&[from, end]) } else { self.jump(end) }
    }

    /// `max` copies in a row, with a way out before each of those past `min`.
    fn between(&mut self, min: usize, max: usize, body: &'a Regex, from: State) -> Bounded<State> {
        let mut end = self.sequence(std::iter::repeat_n(body, min), from)?;
        if min == max && min > 0 {
            return Ok(end);
        }
        let mut exits = vec![end];
        for _ in min..max {
            let start = self.jump(end)?;
            end = self.piece(body, start)?;
            exits.push(end);
        }
        self.join(&exits)
    }

    /// Only a deterministic automaton can be complemented, so the body is built apart, and the result copied in.
    fn not(&mut self, body: &'a Regex, from: State) -> Bounded<State> {
        let mut inner = Thompson::new(self.alphabet, self.budget);
        let start = inner.add([body], 0)?;
        let dfa = determinise(&inner.nfa, &[vec![start]], self.alphabet, self.budget)?.dfa;
        let dfa = minimise(&complement(dfa), self.budget)?.dfa;

        let copies = dfa.states.iter().map(|_| self.nfa.add_state()).collect::<Bounded<Vec<State>>>()?;
        for (state, &copy) in copies.iter().enumerate() {
            self.nfa.states[copy].moves.extend(dfa.moves(state).map(|(symbol, target)| (symbol, copies[target])));
        }
        self.nfa.add_jump(from, copies[0]);
        self.join(&Vec::from_iter(
            (0..copies.len()).filter(|&state| dfa.is_accepting(state)).map(|state| copies[state]),
        ))
    }

    /// A new state, with an ε-transition to it from each of `sources`.
    fn join(&mut self, sources: &[State]) -> Bounded<State> {
        let to = self.nfa.add_state()?;
        for &source in sources {
            self.nfa.add_jump(source, to);
        }
        Ok(to)
    }
}
