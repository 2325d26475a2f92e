//! JFlex's regular expressions.
//!
//! ```text
//! pattern  = ["^"] union ["$" | "/" union ["$"]]
//! union    = sequence {"|" sequence}
//! sequence = prefixed {prefixed}
//! prefixed = ("!" | "~") prefixed | repeat
//! repeat   = atom {"*" | "+" | "?" | "{" n ["," m] "}"}
//! atom     = character | string | "." | class | "{" macro "}" | "(" union ")"
//! ```

use indexmap::IndexMap;
use minipy_source::{Diagnostic, Span};

use super::words::{LINE_ENDS, Words, is_blank, is_line_end};
use super::{Reader, unicode};
use crate::automaton::charset::CharSet;
use crate::automaton::parser::{Counts, MAX_NESTING, Parsed, bad_regex, counts, misplaced, repeats, too_deep};
use crate::automaton::regex::Regex;
use crate::cursor::Cursor;
use crate::lexer::spec::{Macro, Pattern};
use crate::lexer::warnings::LEXER_TOO_LARGE;

pub(super) const MAX_SYMBOLS: usize = 1_000_000;
/// An expression goes on over a line end if the next line starts with one of these.
const CONTINUATIONS: &str = r#"| " ! ~ ( ) * + ? $ ^ . [ / { \R \d \D \s \S \w \W \p{ \P{"#;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Macro,
    Rule,
}

pub(super) struct PatternParser<'a, 'r> {
    pub(super) cursor: Cursor<'a>,
    place: Place,
    is_caseless: bool,
    macros: &'r IndexMap<String, Macro>,
    uses: Vec<Span>,
    allowance: &'r mut usize,
}

impl<'a> Reader<'a> {
    /// What `read` finds, and the names of the macros that it met. One that is not built yet matches nothing.
    pub(super) fn with_pattern<T>(
        &mut self,
        place: Place,
        read: impl FnOnce(&mut PatternParser<'a, '_>) -> Parsed<T>,
    ) -> (Parsed<T>, Vec<Span>) {
        let Self { cursor, is_caseless, ref spec, ref mut allowance, .. } = *self;
        let mut parser =
            PatternParser { cursor, place, is_caseless, macros: &spec.macros, uses: Vec::new(), allowance };
        let read = read(&mut parser);
        self.cursor = parser.cursor;
        (read, parser.uses)
    }
}

impl PatternParser<'_, '_> {
    pub(super) fn macro_body(&mut self) -> Parsed<Regex> {
        let regex = self.whole_union()?;
        self.finish().map(|()| regex)
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let needs_line_start = self.eat("^");
        let text = self.whole_union()?;
        let mut lookahead = Vec::from_iter(self.eat("/").then(|| self.whole_union()).transpose()?);
        lookahead.extend(self.eat("$").then(line_end));
        let lookahead = (!lookahead.is_empty()).then(|| Regex::joined(lookahead, Regex::Sequence));
        self.finish().map(|()| Pattern { needs_line_start, text, lookahead })
    }

    /// The expression of the macro whose use comes next, if one does.
    pub(super) fn macro_use(&mut self) -> Option<Parsed<Regex>> {
        let name = self.cursor.eat_macro_use()?;
        self.uses.push(name);
        let regex = self.macros.get(name.of(self.cursor.text)).and_then(|used| used.regex.as_ref());
        Some(regex.map_or(Ok(Regex::nothing()), |regex| self.copy(regex, name)))
    }

    /// The class with a name that comes next, if one does. JFlex drops the blanks before it, even between brackets.
    pub(super) fn named_class(&mut self, is_caseless: bool) -> Option<Parsed<CharSet>> {
        let start = self.cursor.at;
        let found = self.cursor.attempt(|cursor| {
            // A run of blanks is only searched from its start.
            if !cursor.text[..start].ends_with(is_blank) {
                cursor.skip_blanks();
            }
            unicode::predefined(cursor, is_caseless)
        })?;
        Some(found.and_then(|set| self.charge(set.ranges().count(), self.cursor.span_from(start)).map(|()| set)))
    }

    /// The code points up to the closing quote.
    pub(super) fn string(&mut self) -> Parsed<Vec<u32>> {
        let (opening, mut codes) = (self.cursor.next_span(), Vec::new());
        self.cursor.bump();
        while !self.cursor.eat("\"") {
            if self.cursor.peek().is_none_or(is_line_end) {
                self.cursor.at = opening.end as usize;
                return Err(misplaced(opening, '"', "is not closed on its line"));
            }
            codes.extend(self.codes()?);
        }
        Ok(codes)
    }

    pub(super) fn codes(&mut self) -> Parsed<Vec<u32>> {
        let start = self.cursor.at;
        self.charge(1, self.cursor.next_span())?;
        self.cursor.eat_codes().ok_or_else(|| bad_regex(self.cursor.span_from(start), "this is not a character"))
    }

    /// A cursor at the next piece of the expression, past blanks and comments, unless the expression ends here.
    fn ahead(&self) -> Option<Cursor<'_>> {
        let mut ahead = self.cursor;
        ahead.skip_comments();
        let is_new_line = ahead.skip_space();
        let is_shared_action = self.place == Place::Rule && { ahead }.attempt(super::rules::shared_action).is_some();
        let ends = ahead.peek().is_none() || ahead.sees("/*") || ahead.sees_block() || is_shared_action;
        (!ends && (!is_new_line || CONTINUATIONS.split(' ').any(|start| ahead.sees(start)))).then_some(ahead)
    }

    /// Moves to the next piece, if there is one, and gives its first character.
    fn next(&mut self) -> Option<char> {
        self.cursor.at = self.ahead()?.at;
        self.cursor.peek()
    }

    fn eat(&mut self, operator: &str) -> bool {
        self.next().is_some() && self.cursor.eat(operator)
    }

    fn finish(&mut self) -> Parsed<()> {
        self.next().map_or(Ok(()), |operator| Err(self.stray(operator)))
    }

    fn whole_union(&mut self) -> Parsed<Regex> {
        let start = self.cursor.at;
        let regex = self.union(0)?;
        if depth(&regex) > MAX_NESTING { Err(too_deep(self.cursor.span_from(start))) } else { Ok(regex) }
    }

    fn union(&mut self, depth: usize) -> Parsed<Regex> {
        let mut choices = vec![self.sequence(depth)?];
        while self.eat("|") {
            let mut ahead = self.cursor;
            if ahead.skip_space() && ahead.peek().is_some() && !ahead.sees("%%") {
                self.cursor = ahead;
            }
            choices.push(self.sequence(depth)?);
        }
        Ok(Regex::joined(choices, Regex::Union))
    }

    fn sequence(&mut self, depth: usize) -> Parsed<Regex> {
        let mut parts = vec![self.prefixed(depth)?];
        while !matches!(self.next(), None | Some('|' | ')' | '/' | '$')) {
            parts.push(self.prefixed(depth)?);
        }
        Ok(Regex::joined(parts, Regex::Sequence))
    }

    fn prefixed(&mut self, depth: usize) -> Parsed<Regex> {
        let span = self.cursor.next_span();
        if depth > MAX_NESTING {
            Err(too_deep(span))
        } else if self.eat("!") {
            Ok(Regex::Not(Box::new(self.prefixed(depth + 1)?)))
        } else if self.eat("~") {
            // ~a = !([^]* a [^]*) a
            let end = self.prefixed(depth + 1)?;
            let anything = || Regex::Letters(CharSet::all()).repeated(0, None);
            let holding_it = Regex::Sequence(vec![anything(), self.copy(&end, span)?, anything()]);
            Ok(Regex::Sequence(vec![Regex::Not(Box::new(holding_it)), end]))
        } else {
            let atom = self.atom(depth)?;
            repeats(atom, || self.repeater())
        }
    }

    fn repeater(&mut self) -> Parsed<Option<Counts>> {
        if self.next().is_none() || { self.cursor }.eat_macro_use().is_some() {
            return Ok(None);
        }
        match counts(&mut self.cursor)? {
            Some((span, _, None)) if span.len() > 1 => {
                Err(Box::new(bad_regex(span, "JFlex needs both counts").with_help("for `a{2,}`, write `a{2} a*`")))
            }
            Some((span, _, Some(0))) => Err(bad_regex(span, "JFlex cannot repeat something 0 times")),
            found => Ok(found),
        }
    }

    fn atom(&mut self, depth: usize) -> Parsed<Regex> {
        let Some(first) = self.next() else {
            return Err(bad_regex(Span::at(self.cursor.at as u32), "an expression is missing here"));
        };
        let span = self.cursor.next_span();
        self.charge(1, span)?;
        if let Some(regex) = self.macro_use() {
            return regex;
        }
        match first {
            '(' => {
                self.cursor.bump();
                let inside = self.union(depth + 1)?;
                match self.next() {
                    Some(operator @ ('/' | '$')) => Err(self.stray(operator)),
                    _ if self.eat(")") => Ok(inside),
                    _ => Err(misplaced(span, '(', "is never closed")),
                }
            }
            '"' => self.string().map(|codes| self.literal(codes)),
            '[' => self.class(depth).map(Regex::Letters),
            '|' | ')' | '*' | '+' | '?' | '{' | '^' | '$' | '/' => Err(self.stray(first)),
            _ if self.cursor.eat(".") => Ok(Regex::Letters(CharSet::of(LINE_ENDS).complement())),
            _ if self.cursor.eat("\\R") => Ok(line_end()),
            _ => match self.named_class(self.is_caseless) {
                Some(set) => set.map(Regex::Letters),
                None => self.codes().map(|codes| self.literal(codes)),
            },
        }
    }

    fn literal(&self, codes: Vec<u32>) -> Regex {
        let letter = |set| Regex::Letters(if self.is_caseless { unicode::in_all_cases(&set) } else { set });
        Regex::joined(codes.into_iter().map(CharSet::single).map(letter).collect(), Regex::Sequence)
    }

    fn copy(&mut self, regex: &Regex, span: Span) -> Parsed<Regex> {
        self.charge(regex.descendants().take(*self.allowance + 1).count(), span).map(|()| regex.clone())
    }

    fn charge(&mut self, symbols: usize, span: Span) -> Parsed<()> {
        let left = self.allowance.checked_sub(symbols).filter(|&left| left > 0);
        *self.allowance = left.unwrap_or(0);
        let message = "the expressions are too large once expanded: the limit is 1,000,000 symbols";
        left.map(drop).ok_or_else(|| Box::new(Diagnostic::error(LEXER_TOO_LARGE, span, message)))
    }

    fn stray(&self, operator: char) -> Box<Diagnostic> {
        let fault = match operator {
            '^' | '$' | '/' if self.place == Place::Macro => "is an operator that only a rule may have",
            '^' => "can only start a rule",
            '$' => "can only end a rule",
            '/' => "starts a lookahead, which comes once, after a whole expression",
            '|' | ')' => "has no expression to go with",
            _ => "has nothing to repeat",
        };
        misplaced(self.cursor.next_span(), operator, fault)
    }
}

/// `\R`, which is also what `$` looks ahead for.
fn line_end() -> Regex {
    let letter = |letters| Regex::Letters(CharSet::of(letters));
    Regex::Union(vec![Regex::Sequence(vec![letter("\r"), letter("\n")]), letter(LINE_ENDS)])
}

fn depth(regex: &Regex) -> usize {
    regex.parts().iter().map(depth).max().map_or(0, |deepest| deepest + 1)
}
