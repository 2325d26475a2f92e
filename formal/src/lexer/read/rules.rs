//! The third section: rules, and groups of rules that share lexical states.

use minipy_source::{Code, Diagnostic, Phase, Span, excerpt};

use super::pattern::Place;
use super::words::{Words, is_blank, is_line_end};
use super::{MAX_ERRORS, Reader, bad_syntax, suggesting};
use crate::automaton::parser::{MAX_NESTING, misplaced};
use crate::code::end_of_block;
use crate::cursor::Cursor;
use crate::lexer::spec::{Pattern, Rule};
use crate::lexer::warnings::LEXER_TOO_LARGE;

const UNKNOWN_STATE: Code = Code::new("unknown-state", Phase::Scope);
const MAX_RULES: usize = 10_000;
const END_OF_FILE: &str = "<<EOF>>";

/// Lexical states by number, or `None` if one of them is unknown.
type States = Option<Vec<usize>>;

impl Reader<'_> {
    pub(super) fn rules(&mut self) {
        let errors_before = self.errors;
        // The `{` of each open group, with its states and those of the groups around it.
        let mut groups: Vec<(Span, States)> = Vec::new();
        let mut last_bar = None;
        while self.advance() {
            let span = self.cursor.next_span();
            if self.spec.rules.len() >= MAX_RULES {
                self.report(Diagnostic::error(LEXER_TOO_LARGE, span, "too many rules: the limit is 10,000"));
                break;
            } else if self.cursor.sees("%include") {
                self.failed_include();
            } else if self.cursor.sees("%%") && { self.cursor }.eat_line().trim_end() == "%%" {
                let error = bad_syntax(Span::new(span.start, span.start + 2), "JFlex has no section after the rules");
                self.report(error.with_help("put Java code between `%{` and `%}`, before the second `%%`"));
                break;
            } else if self.cursor.eat("}") {
                if groups.pop().is_none() {
                    self.report(bad_syntax(span, "this `}` closes nothing"));
                }
            } else {
                let inherited = groups.last().map_or(Some(Vec::new()), |(_, states)| states.clone());
                let has_list = self.cursor.sees("<") && !self.cursor.sees(END_OF_FILE);
                let states = if has_list { self.state_list(inherited) } else { inherited };
                if has_list && self.cursor.sees_block() && groups.len() < MAX_NESTING {
                    groups.push((self.cursor.next_span(), states));
                    self.cursor.bump();
                } else {
                    last_bar = self.rule(states);
                }
            }
        }
        if let Some(bar) = last_bar {
            self.report(bad_syntax(bar, "this `|` stands for the action of the next rule, and there is none"));
        }
        if self.errors == errors_before {
            if let Some((opening, _)) = groups.pop() {
                let error = bad_syntax(opening, "this group of rules is never closed");
                self.report(error.with_help("a `}` is missing at its end, or in one of its actions"));
            } else if self.spec.actions.is_empty() {
                self.report(bad_syntax(self.end_of_file(), "this specification has no rules"));
            }
        }
        self.drop_rules_without_action();
    }

    /// The error for a name that is no lexical state's.
    pub(super) fn unknown_state(&self, name: Span) -> Diagnostic {
        let text = excerpt(self.text(name));
        let error = Diagnostic::error(UNKNOWN_STATE, name, format!("the lexical state `{text}` is not declared"))
            .with_help(format!("add a line `%state {text}` or `%xstate {text}` before the second `%%`"));
        suggesting(error, self.text(name), self.spec.states.keys().map(String::as_str))
    }

    /// `<A, B>`, added to `states`.
    fn state_list(&mut self, mut states: States) -> States {
        let opening = self.cursor.next_span();
        let Some(names) = self.cursor.attempt(state_names) else {
            self.report(*misplaced(opening, '<', "starts a list of lexical states, as in `<STRING, COMMENT>`"));
            return None;
        };
        for name in names {
            self.spec.state_mentions.push(name);
            let state = self.spec.states.get_index_of(self.text(name));
            if state.is_none() {
                self.report(self.unknown_state(name));
            }
            states = states.zip(state).map(|(mut states, state)| {
                if let Err(place) = states.binary_search(&state) {
                    states.insert(place, state);
                }
                states
            });
        }
        self.cursor.skip_comments();
        self.cursor.skip_space();
        states
    }

    /// Gives the span of its `|`, if that is its action.
    fn rule(&mut self, states: States) -> Option<Span> {
        let start = self.cursor.at;
        let (read, uses) = if self.cursor.eat(END_OF_FILE) {
            (Ok(None), Vec::new())
        } else {
            self.with_pattern(Place::Rule, |parser| parser.pattern().map(Some))
        };
        self.spec.macro_mentions.extend(&uses);
        let unknown = Vec::from_iter(uses.iter().filter_map(|&name| self.unknown_macro(name)).take(MAX_ERRORS));
        unknown.into_iter().for_each(|error| self.report(error));
        let span = self.cursor.span_from(start);
        let pattern: Option<Pattern> = match read {
            Ok(pattern) => pattern,
            Err(error) => {
                self.report(*error);
                self.skip_rule();
                return None;
            }
        };
        let (is_end, looks_ahead) = (pattern.is_none(), pattern.as_ref().is_some_and(|it| it.lookahead.is_some()));
        if let Some(states) = states.filter(|_| self.are_built(&uses)) {
            self.spec.rules.push(Rule { span, states, pattern, action: self.spec.actions.len() });
        }

        self.cursor.skip_comments();
        let heading_end = self.cursor.at;
        self.cursor.skip_space();
        let next = self.cursor.next_span();
        if self.cursor.attempt(shared_action).is_some() {
            if is_end || looks_ahead {
                self.report(bad_syntax(next, "JFlex needs an action of its own for `<<EOF>>`, `/` and `$`"));
            }
            return Some(next);
        } else if self.cursor.sees("{") {
            if heading_end == self.cursor.at && !is_end {
                let error = bad_syntax(next, "JFlex needs a space between an expression and its action");
                self.report(error.with_fix("Add a space", Span::at(next.start), " "));
            }
            self.action(span, heading_end);
        } else if uses.last().is_none_or(|&name| self.are_built(&[name])) {
            let help = "write Java code in braces after it, or `{ }` to skip what it matches";
            self.report(bad_syntax(span, "this rule has no action").with_help(help));
        }
        self.drop_rules_without_action();
        None
    }

    fn drop_rules_without_action(&mut self) {
        while self.spec.rules.pop_if(|rule| rule.action == self.spec.actions.len()).is_some() {}
    }

    /// Goes past the rest of the line, and past the action that starts on it or just below it.
    fn skip_rule(&mut self) {
        self.drop_rules_without_action();
        let mut is_after_space = false;
        while !(is_after_space && self.cursor.sees_block()) {
            let before = self.cursor.at;
            if self.cursor.skip_space() && !self.cursor.sees_block() && !self.cursor.sees("|") {
                return;
            }
            is_after_space = self.cursor.at > before;
            if !is_after_space && self.cursor.bump().is_none() {
                return;
            }
        }
        match end_of_block(self.cursor.text, self.cursor.at) {
            Some(end) => self.cursor.at = end,
            None => drop(self.cursor.eat_line()),
        }
    }
}

/// A `|` at the end of its line.
pub(super) fn shared_action(cursor: &mut Cursor<'_>) -> Option<()> {
    cursor.eat("|").then(|| cursor.eat_while(is_blank))?;
    cursor.peek().is_none_or(is_line_end).then_some(())
}

fn state_names(cursor: &mut Cursor<'_>) -> Option<Vec<Span>> {
    let mut names = Vec::new();
    while cursor.eat(if names.is_empty() { "<" } else { "," }) {
        cursor.skip_space();
        names.push(cursor.eat_name()?);
        cursor.skip_space();
    }
    cursor.eat(">").then_some(names)
}
