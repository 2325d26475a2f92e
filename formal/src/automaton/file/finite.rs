//! Reading a `.fa` file.

use super::lines::lines;
use super::outline::Outline;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::budget::{Bounded, Budget};
use crate::automaton::charset::CharSet;
use crate::automaton::named::Automaton;
use crate::automaton::nfa::{Nfa, State};

const KEYWORDS: &[&str] = &["start", "accept", "alphabet"];
const SHAPE: &str = "a transition is three words: a state, a letter or ε, and the next state, as in `even a odd`";

/// An automaton as it is written. What `[^a]` stands for is only known with the alphabet.
pub(crate) struct FiniteFile {
    pub(crate) letters: CharSet,
    /// One with no letters is an ε-transition.
    pub(crate) transitions: Vec<(State, Option<CharSet>, State)>,
    names: Vec<String>,
    starts: Vec<State>,
    is_accepting: Vec<bool>,
}

pub(crate) fn read_finite(text: &str) -> (FiniteFile, Outline) {
    let lines = lines(text);
    let mut outline = Outline::new(&lines, KEYWORDS);
    let mut transitions = Vec::new();
    for line in &lines {
        match line[..] {
            _ if outline.read_heading(line) => {}
            [from, input, to] => {
                let (from, to) = outline.arrow(from, to, line);
                transitions.extend(outline.inputs(input).into_iter().map(|input| (from, input, to)));
            }
            _ => outline.refuse_line(line, SHAPE),
        }
    }
    outline.finish(&lines);
    let file = FiniteFile {
        letters: outline.letters(),
        transitions,
        names: outline.names.iter().cloned().collect(),
        starts: outline.starts.clone(),
        is_accepting: outline.is_accepting(),
    };
    (file, outline)
}

impl FiniteFile {
    pub(crate) fn over(&self, alphabet: &Alphabet, budget: &Budget<'_>) -> Bounded<Automaton> {
        let mut nfa = Nfa::default();
        for &is_accepting in &self.is_accepting {
            let state = nfa.add_state()?;
            nfa.states[state].accepts = is_accepting.then_some(0);
        }
        for &(from, ref letters, to) in &self.transitions {
            budget.spend(alphabet.len())?;
            match letters {
                Some(letters) => nfa.states[from].moves.extend(alphabet.symbols_in(letters).map(|symbol| (symbol, to))),
                None => nfa.add_jump(from, to),
            }
        }
        // A line that is written twice counts once.
        for state in &mut nfa.states {
            state.moves.sort_unstable();
            state.moves.dedup();
            state.jumps.sort_unstable();
            state.jumps.dedup();
        }
        Ok(Automaton { alphabet: alphabet.clone(), nfa, starts: self.starts.clone(), names: self.names.clone() })
    }
}
