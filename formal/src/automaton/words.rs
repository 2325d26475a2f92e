//! The words that an automaton accepts, shortest first, then in alphabetical order.

use super::alphabet::{Alphabet, Symbol};
use super::budget::{Bounded, Budget, Stopped};
use super::dfa::Dfa;
use super::nfa::State;

pub(crate) const MAX_WORDS: usize = 1_000_000;

/// From the start, always takes the first letter that gets one step closer to accepting.
pub(crate) fn shortest_word(dfa: &Dfa, alphabet: &Alphabet) -> Option<String> {
    let distances = dfa.distances_to_accept();
    let (mut word, mut state) = (String::new(), 0);
    for left in (0..distances[state]?).rev() {
        let (symbol, next) = dfa.moves(state).find(|&(_, next)| distances[next] == Some(left))?;
        word.push(alphabet.classes()[symbol].characters().next()?);
        state = next;
    }
    Some(word)
}

/// Grows all prefixes by a letter at a time, and keeps those that can still be accepted in time.
pub(crate) fn words_up_to(length: usize, dfa: &Dfa, alphabet: &Alphabet, budget: &Budget<'_>) -> Bounded<Vec<String>> {
    let distances = dfa.distances_to_accept();
    let letters: Vec<(char, Option<Symbol>)> =
        alphabet.letters().characters().map(|c| (c, alphabet.symbol_of(c))).collect();
    let mut words = Vec::new();
    let mut prefixes: Vec<(String, State)> = vec![(String::new(), 0)];
    for left in (0..=length).rev() {
        words.extend(prefixes.iter().filter(|(_, state)| dfa.is_accepting(*state)).map(|(word, _)| word.clone()));
        let mut longer = Vec::new();
        for (prefix, state) in prefixes.iter().filter(|_| left > 0) {
            budget.spend(letters.len() + prefix.len() / 4)?;
            let moves = letters.iter().filter_map(|&(letter, symbol)| Some((letter, dfa.next(*state, symbol?)?)));
            let hopeful = moves.filter(|&(_, next)| distances[next].is_some_and(|distance| distance < left));
            longer.extend(hopeful.map(|(letter, next)| (format!("{prefix}{letter}"), next)));
            if words.len() + longer.len() > MAX_WORDS {
                return Err(Stopped::TooManyWords);
            }
        }
        prefixes = longer;
        if prefixes.is_empty() {
            break;
        }
    }
    Ok(words)
}
