//! The questions whose answer is a word, an expression, or yes or no.

use minipy_source::count;
use serde_json::json;

use super::constructions::{Reply, Workshop};
use super::{Finding, Machine, Refusal, steps};
use crate::automaton::closure::Operation;
use crate::automaton::elimination::to_regex;
use crate::automaton::named::{Automaton, NamedDfa};
use crate::automaton::sheet::Sheet;
use crate::automaton::source::{Kind, Source};
use crate::automaton::spelling;
use crate::automaton::words::{shortest_word, words_up_to};

impl Workshop<'_> {
    pub(super) fn regex(&mut self, source: &Source) -> Reply {
        let automaton = self.quietly(|workshop| workshop.fewest_states(source))?;
        self.show(|budget| automaton.sheet("Automaton", budget))?;
        let regex = to_regex(&automaton, self.budget, |_| {})?.to_string();
        self.show(|budget| steps::eliminations(&automaton, budget))?;
        let finding = Finding { is_yes: true, text: format!("{regex}\n"), json: json!({"regex": regex}) };
        Ok((Machine::Finite("Automaton", automaton), Some(finding)))
    }

    /// Follows every path at once, so nothing has to be determinised.
    pub(super) fn run(&mut self, source: &Source, word: &str) -> Reply {
        let automaton = self.quietly(|workshop| workshop.nfa(source))?;
        self.show(|budget| automaton.sheet("Automaton", budget))?;
        let (nfa, letters) = (&automaton.nfa, Vec::from_iter(word.chars()));
        let mut sheet = Sheet::new("Configurations", ["read", "states", "still to read"]);
        let mut configurations = Vec::new();
        let mut states = nfa.closure(&automaton.starts, self.budget)?;
        for read in 0..=letters.len() {
            sheet.push([read.to_string(), automaton.set(&states), rest_of(&letters, read)]);
            configurations.push(
                json!({"read": read, "states": Vec::from_iter(states.iter().map(|&state| &automaton.names[state]))}),
            );
            self.budget.spend(8 * states.len() + self.alphabet.len())?;
            let Some(&letter) = letters.get(read).filter(|_| !states.is_empty()) else { break };
            let moves = nfa.moves(&states, self.alphabet.len(), self.budget)?;
            states = nfa.closure(self.alphabet.symbol_of(letter).map_or(&[], |symbol| &moves[symbol]), self.budget)?;
        }
        let is_yes = nfa.tags_in(&states).next().is_some();
        let verdict = match letters[..configurations.len() - 1].last() {
            _ if is_yes => "Accepted.".to_owned(),
            Some(letter) if states.is_empty() => {
                format!("Refused: no transition reads `{}` here.", spelling::word(&letter.to_string()))
            }
            _ => "Refused: the word ends in no accepting state.".to_owned(),
        };
        let json = json!({"accepted": is_yes, "configurations": configurations});
        Ok((
            Machine::Finite("Automaton", automaton),
            Some(Finding { is_yes, text: format!("{sheet}\n{verdict}\n"), json }),
        ))
    }

    pub(super) fn words(&mut self, source: &Source, length: usize) -> Reply {
        let named = self.quietly(|workshop| workshop.dfa(source))?;
        self.show_table("DFA", &named)?;
        let words = words_up_to(length, &named.dfa, &self.alphabet, self.budget)?;
        Ok((Machine::Finite("DFA", named.over(&self.alphabet)), Some(list(&words, length))))
    }

    pub(super) fn equal(&mut self, left: &Source, right: &Source) -> Reply {
        let operands = self.both_minimal(left, right)?;
        let differences = self.side_by_side(Operation::SymmetricDifference, &operands)?;
        self.show_table("Product, which accepts the words of exactly one", &differences)?;
        let alphabet = self.alphabet.clone();
        self.holds_if_empty(&differences, "Yes: both accept the same words.", |word| {
            let end =
                word.chars().try_fold(0, |state, letter| operands[0].dfa.next(state, alphabet.symbol_of(letter)?));
            let is_in_first = end.is_some_and(|end| operands[0].dfa.is_accepting(end));
            if is_in_first {
                "the first accepts it, and the second does not"
            } else {
                "the second accepts it, and the first does not"
            }
        })
    }

    pub(super) fn subset(&mut self, left: &Source, right: &Source) -> Reply {
        let operands = self.both_minimal(left, right)?;
        let extra = self.side_by_side(Operation::Difference, &operands)?;
        self.show_table("Product, which accepts the words of the first alone", &extra)?;
        self.holds_if_empty(
            &extra,
            "Yes: the second accepts every word of the first.",
            |_| "the first accepts it, and the second does not",
        )
    }

    pub(super) fn empty(&mut self, source: &Source) -> Reply {
        let named = self.quietly(|workshop| workshop.dfa(source))?;
        self.show_table("DFA", &named)?;
        self.holds_if_empty(&named, "Yes: it accepts no word.", |_| "it is accepted")
    }

    fn holds_if_empty(&self, counterexamples: &NamedDfa, yes: &str, why_not: impl Fn(&str) -> &'static str) -> Reply {
        let witness = shortest_word(&counterexamples.dfa, &self.alphabet);
        let text = match &witness {
            None => format!("{yes}\n"),
            Some(word) => {
                format!("No. The shortest word that shows it is `{}`: {}.\n", spelling::word(word), why_not(word))
            }
        };
        let finding =
            Finding { is_yes: witness.is_none(), text, json: json!({"holds": witness.is_none(), "witness": witness}) };
        Ok((Machine::Finite("DFA", counterexamples.over(&self.alphabet)), Some(finding)))
    }

    fn both_minimal(&mut self, left: &Source, right: &Source) -> Result<[NamedDfa; 2], Refusal> {
        self.quietly(|workshop| Ok([workshop.minimal(left)?, workshop.minimal(right)?]))
    }

    /// A file is taken as it is. An expression's minimal automaton is better than Thompson's, unless it explodes.
    fn fewest_states(&mut self, source: &Source) -> Result<Automaton, Refusal> {
        let automaton = self.nfa(source)?;
        if matches!(source.0, Kind::Expression(_))
            && let Ok(minimal) = self.minimal(source)
            && 2 * minimal.names.len() <= automaton.names.len() + 2
        {
            return Ok(minimal.over(&self.alphabet));
        }
        Ok(automaton)
    }
}

pub(super) fn list(words: &[String], length: usize) -> Finding {
    let lines: String = words.iter().map(|word| spelling::word(word) + "\n").collect();
    let text =
        if words.is_empty() { format!("No word of at most {} is accepted.\n", count(length, "letter")) } else { lines };
    Finding { is_yes: true, text, json: json!(words) }
}

pub(super) fn rest_of(letters: &[char], read: usize) -> String {
    spelling::word(&spelling::abridged(letters[read..].iter().map(char::to_string), ""))
}
