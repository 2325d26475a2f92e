//! One automaton for all the rules. Each accepting state is tagged with the first rule that it accepts for.
//!
//! It has two starts for each lexical state: one for the start of a line, where `^` rules hold too, and one for
//! anywhere else.

use rustc_hash::FxHashMap;

use super::spec::Spec;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::budget::{Bounded, Budget};
use crate::automaton::charset::CharSet;
use crate::automaton::dfa::{Built, Dfa};
use crate::automaton::hopcroft::minimise;
use crate::automaton::nfa::{Nfa, State, Tag};
use crate::automaton::regex::Regex;
use crate::automaton::subsets::determinise;
use crate::automaton::thompson::Thompson;

/// The automaton before it is minimised, whose states still know every rule that they accept for.
pub(super) struct Recogniser {
    pub(super) alphabet: Alphabet,
    pub(super) dfa: Dfa,
    nfa: Nfa,
    subsets: Vec<Vec<State>>,
}

pub(super) struct Machine {
    pub(super) alphabet: Alphabet,
    pub(super) dfa: Dfa,
    /// For each rule `r / s`, an automaton for `r` and one for `s`, to find where its token ends.
    pub(super) halves: FxHashMap<Tag, [Dfa; 2]>,
}

impl Recogniser {
    pub(super) fn new(spec: &Spec, budget: &Budget<'_>) -> Bounded<Self> {
        let patterns = || spec.rules.iter().enumerate().filter_map(|(tag, rule)| Some((tag, rule.pattern.as_ref()?)));
        let sets = Vec::from_iter(patterns().flat_map(|(_, pattern)| pattern.parts()).flat_map(Regex::sets));
        let alphabet = Alphabet::new(&CharSet::all(), &sets, budget)?;

        let mut thompson = Thompson::new(&alphabet, budget);
        let mut starts = vec![Vec::new(); 2 * spec.states.len()];
        for (tag, pattern) in patterns() {
            let start = thompson.add(pattern.parts(), tag)?;
            budget.spend(starts.len())?;
            for state in (0..spec.states.len()).filter(|&state| spec.applies(&spec.rules[tag], state)) {
                starts[start_number(state, true)].push(start);
                starts[start_number(state, false)].extend((!pattern.needs_line_start).then_some(start));
            }
        }
        let nfa = thompson.nfa;
        let Built { dfa, origins } = determinise(&nfa, &starts, &alphabet, budget)?;
        Ok(Self { alphabet, dfa, nfa, subsets: origins })
    }

    /// Every rule that matches the texts that lead to `state`.
    pub(super) fn rules_at(&self, state: State) -> impl Iterator<Item = Tag> {
        self.nfa.tags_in(&self.subsets[state])
    }

    pub(super) fn minimised(self, spec: &Spec, budget: &Budget<'_>) -> Bounded<Machine> {
        let automaton_of = |regex| {
            let mut thompson = Thompson::new(&self.alphabet, budget);
            let start = thompson.add([regex], 0)?;
            Ok(determinise(&thompson.nfa, &[vec![start]], &self.alphabet, budget)?.dfa)
        };
        let mut halves = FxHashMap::default();
        for (tag, rule) in spec.rules.iter().enumerate() {
            if let Some(pattern) = &rule.pattern
                && let Some(lookahead) = &pattern.lookahead
            {
                halves.insert(tag, [automaton_of(&pattern.text)?, automaton_of(lookahead)?]);
            }
        }
        Ok(Machine { dfa: minimise(&self.dfa, budget)?.dfa, alphabet: self.alphabet, halves })
    }
}

impl Machine {
    pub(super) fn start(&self, lexical_state: usize, is_line_start: bool) -> State {
        self.dfa.starts[start_number(lexical_state, is_line_start)]
    }

    /// The states that `dfa` goes through on `text`, from `start` until it is stuck, each with the bytes read so far.
    pub(super) fn walk(&self, dfa: &Dfa, start: State, text: &str) -> impl Iterator<Item = (usize, State)> {
        std::iter::successors(Some((0, start)), move |&(length, state)| {
            let letter = text[length..].chars().next()?;
            Some((length + letter.len_utf8(), dfa.next(state, self.alphabet.symbol_of(letter)?)?))
        })
    }
}

fn start_number(lexical_state: usize, is_line_start: bool) -> usize {
    2 * lexical_state + usize::from(is_line_start)
}
