//! Character classes: `[a-z_]`, `[^"\n"]`, `[[:letter:]--[aeiou]]`.

use super::pattern::PatternParser;
use super::words::is_line_end;
use crate::automaton::charset::CharSet;
use crate::automaton::parser::{MAX_NESTING, Parsed, bad_regex, misplaced, range, too_deep};
use crate::automaton::regex::Regex;

type Operation = fn(&CharSet, &CharSet) -> CharSet;

const OPERATIONS: [(&str, Operation); 4] = [
    ("||", CharSet::union),
    ("&&", CharSet::intersection),
    ("--", CharSet::difference),
    ("~~", |left, right| left.difference(right).union(&right.difference(left))),
];

impl PatternParser<'_, '_> {
    /// Starts at a `[`.
    pub(super) fn class(&mut self, depth: usize) -> Parsed<CharSet> {
        let opening = self.cursor.next_span();
        if let Some(set) = self.named_class(false) {
            return set;
        } else if depth > MAX_NESTING {
            return Err(too_deep(opening));
        }
        self.cursor.bump();
        let is_negated = self.cursor.eat("^");
        let mut set = self.members(depth)?;
        while !self.cursor.eat("]") {
            let (start, span) = (self.cursor.at, self.cursor.next_span());
            let Some((operator, operation)) = OPERATIONS.iter().find(|(operator, _)| self.cursor.eat(operator)) else {
                self.cursor.at = opening.end as usize;
                return Err(misplaced(opening, '[', "is not closed on its line"));
            };
            if *operator != "||" && (start == opening.end as usize || self.cursor.sees("]")) {
                let sign = operator.chars().next().unwrap_or_default();
                return Err(misplaced(span, sign, "is doubled, which makes an operator between two classes"));
            }
            set = operation(&set, &self.members(depth)?);
        }
        Ok(if is_negated { set.complement() } else { set })
    }

    /// Up to a `]`, an operator or the end of the line.
    fn members(&mut self, depth: usize) -> Parsed<CharSet> {
        let mut members = Vec::new();
        while self.cursor.peek().is_some_and(|next| next != ']' && !is_line_end(next)) && !self.sees_operator() {
            if self.cursor.sees("-") && !members.is_empty() && !self.cursor.sees("-]") {
                return Err(misplaced(self.cursor.next_span(), '-', "is not between two single characters"));
            }
            members.push(self.member(depth)?);
        }
        Ok(members.iter().collect())
    }

    fn member(&mut self, depth: usize) -> Parsed<CharSet> {
        let start = self.cursor.at;
        if let Some(regex) = self.macro_use() {
            let message = "only a macro that stands for a class can be used in a class";
            return as_set(&regex?).ok_or_else(|| bad_regex(self.cursor.span_from(start), message));
        } else if self.cursor.sees("[") {
            return self.class(depth + 1);
        } else if self.cursor.sees("\"") {
            return Ok(self.string()?.into_iter().map(|code| code..code + 1).collect());
        } else if self.cursor.sees("^") {
            return Err(misplaced(self.cursor.next_span(), '^', "can only start a class"));
        } else if let Some(set) = self.named_class(false) {
            return set;
        }
        let first = self.code()?;
        if self.cursor.sees("-]") || self.sees_operator() || !self.cursor.eat("-") {
            return Ok(CharSet::single(first));
        }
        let last = self.code()?;
        range(first, last, self.cursor.span_from(start))
    }

    fn code(&mut self) -> Parsed<u32> {
        let start = self.cursor.at;
        match self.codes()?[..] {
            [code] => Ok(code),
            _ => Err(bad_regex(self.cursor.span_from(start), "in a class, an escape stands for one character")),
        }
    }

    fn sees_operator(&self) -> bool {
        OPERATIONS.iter().any(|(operator, _)| self.cursor.sees(operator))
    }
}

fn as_set(regex: &Regex) -> Option<CharSet> {
    match regex {
        Regex::Letters(set) => Some(set.clone()),
        Regex::Union(choices) => Some(choices.iter().map(as_set).collect::<Option<Vec<_>>>()?.iter().collect()),
        _ => None,
    }
}
