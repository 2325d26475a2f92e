//! What can be told from an action without running its Java.

use minipy_source::{Severity, Span};

use super::words::{Words, is_blank, is_line_end};
use super::{Reader, bad_syntax};
use crate::code::{code_bytes, end_of_block};
use crate::cursor::Cursor;
use crate::lexer::spec::Action;

impl Reader<'_> {
    /// Starts at a `{`. What comes between the rule's `pattern` and `heading_end` is comments.
    pub(super) fn action(&mut self, pattern: Span, heading_end: usize) {
        let (text, open) = (self.cursor.text, self.cursor.at);
        let Some(end) = end_of_block(text, open) else {
            self.report(bad_syntax(self.cursor.next_span(), "this action is never closed").with_help("add its `}`"));
            return self.skip_indented(pattern.start as usize);
        };
        self.cursor.at = end;
        let code = Span::from(open + 1..end - 1);
        let words = java_words(text, code);
        let word = |index: usize| words.get(index).map_or("", |word| word.of(text));
        let first_return = (0..words.len()).find(|&index| word(index) == "return");

        let is_kinds_class = |name: &str| name == self.kinds_class || name.ends_with("sym") || name.ends_with("Sym");
        let names_kind =
            |&index: &usize| is_kinds_class(word(index)) && word(index + 1) == "." && word(index + 3) != "(";
        let mut returned_first = (first_return.unwrap_or(0)..words.len()).chain(0..words.len());
        let kind = returned_first.find(names_kind).and_then(|index| words.get(index + 2).copied());

        let calls = (0..words.len()).filter(|&at| [word(at), word(at + 1), word(at + 3)] == ["yybegin", "(", ")"]);
        let states = Vec::from_iter(calls.filter_map(|index| self.begun_state(words[index + 2])));

        let last_line = line_start(text, pattern.start as usize, heading_end) as u32;
        let heading_end = if last_line < pattern.end { pattern.end } else { heading_end as u32 };
        self.spec.actions.push(Action {
            heading: Span::new(last_line, heading_end),
            code,
            kind,
            begins: states.first().copied(),
            is_empty: (0..words.len()).all(|index| matches!(word(index), ";" | "{" | "}")),
            returns: first_return.is_some(),
        });
    }

    /// The argument of `yybegin` may also be a Java variable or constant.
    fn begun_state(&mut self, name: Span) -> Option<usize> {
        let text = self.text(name);
        let state = self.spec.states.get_index_of(text);
        self.spec.state_mentions.push(name);
        let looks_constant = text.starts_with(char::is_uppercase) && !text.contains(char::is_lowercase);
        if state.is_none() && looks_constant && !self.preamble_words.contains(text) {
            let mut warning = self.unknown_state(name);
            warning.severity = Severity::Warning;
            self.report(warning);
        }
        state
    }

    /// Goes to the next line that is indented no more than the one of `offset`.
    fn skip_indented(&mut self, offset: usize) {
        let text = self.cursor.text;
        let indent = |at: usize| {
            let line = text[..at].rsplit(is_line_end).next().unwrap_or_default();
            line.len() - line.trim_start_matches(is_blank).len()
        };
        let limit = indent(offset);
        loop {
            self.cursor.eat_line();
            self.cursor.skip_space();
            if self.cursor.peek().is_none() || indent(self.cursor.at) <= limit {
                return;
            }
        }
    }
}

/// The first character that is not blank on the line of `end`, but no earlier than `start`.
fn line_start(text: &str, start: usize, end: usize) -> usize {
    end - text[start..end].rsplit(is_line_end).next().unwrap_or_default().trim_start_matches(is_blank).len()
}

/// The names and the signs of Java code, less its strings and comments.
fn java_words(text: &str, code: Span) -> Vec<Span> {
    let text = &text[..code.end as usize];
    let mut words: Vec<Span> = Vec::new();
    for (at, byte) in code_bytes(text, code.start as usize) {
        if words.last().is_none_or(|last| last.end as usize <= at) && !byte.is_ascii_whitespace() {
            let mut cursor = Cursor { text, at };
            words.push(cursor.eat_name().unwrap_or_else(|| cursor.next_span()));
        }
    }
    words
}
