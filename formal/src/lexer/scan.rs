//! Cutting a text into tokens: the longest match wins, and of equally long ones the first rule.

use minipy_source::LineColumn;

use super::Lexer;
use super::read::is_line_end;
use super::warnings::quoted;
use crate::automaton::budget::{Bounded, Budget};
use crate::automaton::nfa::{State, Tag};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// The `X` of its action's `sym.X`, or else the line of its rule.
    pub kind: String,
    pub text: String,
    /// Both count from 1, and the column counts characters.
    pub line: usize,
    pub column: usize,
}

/// The matches in a text, up to its end or to the place where the scanner failed.
pub struct Scan<'a> {
    pub(super) lexer: &'a Lexer,
    pub(super) matches: Vec<Match<'a>>,
    /// Where the scanner failed, and why.
    pub failure: Option<(LineColumn, String)>,
}

pub(super) struct Match<'a> {
    pub(super) rule: Tag,
    pub(super) text: &'a str,
    pub(super) place: LineColumn,
    pub(super) lexical_state: usize,
    /// The state that the automaton started in, and the input that it had before it.
    pub(super) start: State,
    pub(super) rest: &'a str,
}

impl Lexer {
    pub fn scan<'a>(&'a self, input: &'a str) -> Scan<'a> {
        let (mut matches, mut place) = (Vec::new(), LineColumn { line: 1, column: 1 });
        let failure = self.scan_into(&mut matches, &mut place, input).err().map(|cause| (place, cause));
        Scan { lexer: self, matches, failure }
    }

    fn scan_into<'a>(
        &self,
        matches: &mut Vec<Match<'a>>,
        place: &mut LineColumn,
        input: &'a str,
    ) -> Result<(), String> {
        let budget = Budget::default();
        let (mut rest, mut lexical_state, mut is_line_start, mut empty_matches) = (input, 0, true, 0);
        while let Some(first) = rest.chars().next() {
            let start = self.machine.start(lexical_state, is_line_start);
            let length = match self.longest_match(start, rest, &budget).map_err(|stopped| stopped.to_string())? {
                Some((rule, length)) => {
                    empty_matches = if length == 0 { empty_matches + 1 } else { 0 };
                    let begins = self.action(rule).begins;
                    if length == 0 && (begins.is_none() || empty_matches > self.spec.states.len()) {
                        let rule = self.source.place(self.spec.rules[rule].span.start);
                        return Err(format!("the rule on {rule} matches the empty text here, again and again"));
                    }
                    matches.push(Match { rule, text: &rest[..length], place: *place, lexical_state, start, rest });
                    lexical_state = begins.unwrap_or(lexical_state);
                    length
                }
                None if self.spec.is_standalone => first.len_utf8(),
                None => {
                    let state = self.spec.state_name(lexical_state);
                    return Err(format!("no rule matches {} in the state {state}", quoted(&rest[..first.len_utf8()])));
                }
            };
            for (at, letter) in rest[..length].char_indices() {
                is_line_start = is_line_end(letter) && !rest[at..].starts_with("\r\n");
                let is_new_line = is_line_start && matches!(letter, '\n' | '\r');
                (place.line, place.column) =
                    if is_new_line { (place.line + 1, 1) } else { (place.line, place.column + 1) };
            }
            rest = &rest[length..];
        }
        let start = self.machine.start(lexical_state, is_line_start);
        let at_end = |rule| Match { rule, text: "", place: *place, lexical_state, start, rest };
        matches.extend(self.spec.end_rule(Some(lexical_state)).map(at_end));
        Ok(())
    }

    /// Runs the automaton until it is stuck, then goes back to the last state that accepted. Gives a rule and a length.
    fn longest_match(&self, start: State, rest: &str, budget: &Budget<'_>) -> Bounded<Option<(Tag, usize)>> {
        let (dfa, mut longest) = (&self.machine.dfa, None);
        for (length, state) in self.machine.walk(dfa, start, rest) {
            budget.spend(1)?;
            longest = dfa.states[state].accepts.map(|rule| (rule, length)).or(longest);
        }
        longest.map(|(rule, length)| Ok((rule, self.without_lookahead(rule, &rest[..length], budget)?))).transpose()
    }

    /// For a rule `r / s`, the length of the longest start of `matched` that is an `r`, and leaves an `s`.
    fn without_lookahead(&self, rule: Tag, matched: &str, budget: &Budget<'_>) -> Bounded<usize> {
        let Some(halves) = self.machine.halves.get(&rule) else { return Ok(matched.len()) };
        let accepted_lengths = |half: usize, text: &str| {
            budget.spend(text.len())?;
            let accepting = self.machine.walk(&halves[half], 0, text).filter(|&(_, at)| halves[half].is_accepting(at));
            Ok(Vec::from_iter(accepting.map(|(length, _)| length)))
        };
        for cut in accepted_lengths(0, matched)?.into_iter().rev() {
            if accepted_lengths(1, &matched[cut..])?.last() == Some(&(matched.len() - cut)) {
                return Ok(cut);
            }
        }
        Ok(matched.len())
    }
}

impl Scan<'_> {
    /// The matches whose action is not empty.
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        self.matches.iter().filter(|found| !self.lexer.action(found.rule).is_empty).map(|found| self.token(found))
    }

    /// What a parser would be handed: less the end of the file, and the matches whose action has no `return`.
    pub fn returned_tokens(&self) -> impl Iterator<Item = Token> {
        let has_returns = self.lexer.spec.actions.iter().any(|action| action.returns);
        let is_returned = move |found: &&Match<'_>| {
            let action = self.lexer.action(found.rule);
            !found.rest.is_empty() && if has_returns { action.returns } else { !action.is_empty }
        };
        self.matches.iter().filter(is_returned).map(|found| self.token(found))
    }

    fn token(&self, found: &Match<'_>) -> Token {
        let LineColumn { line, column } = found.place;
        Token { kind: self.lexer.kind(found.rule), text: found.text.to_owned(), line, column }
    }
}
