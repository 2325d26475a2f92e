//! Reading a regular expression.
//!
//! ```text
//! union    = sequence {"|" sequence}
//! sequence = {repeat}
//! repeat   = atom {"*" | "+" | "?" | "{" n ["," [m]] "}"}
//! atom     = letter | "ε" | "∅" | "." | class | "(" union ")"
//! ```

use minipy_source::{Code, Diagnostic, Phase, Span};

use super::charset::CharSet;
use super::regex::Regex;
use crate::cursor::Cursor;

const BAD_REGEX: Code = Code::new("bad-regex", Phase::Syntax);
/// Bounds the recursion of everything that walks an expression.
pub(crate) const MAX_NESTING: usize = 200;

/// Diagnostics are large, and these results pass through deep recursion.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Something read, and the letters that are named in it. `[^a]` names `a`, and `.` names none.
#[derive(Clone, Debug)]
pub(crate) struct Lettered<T> {
    pub(crate) value: T,
    pub(crate) named: CharSet,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    named: Vec<CharSet>,
}

pub(crate) fn parse_regex(text: &str) -> Parsed<Lettered<Regex>> {
    parse(text, "this `)` closes nothing", |parser| parser.union(0))
}

/// One letter, one escape or one class, as on a transition.
pub(crate) fn parse_letters(text: &str) -> Parsed<Lettered<CharSet>> {
    if text.chars().count() == 1 {
        return Ok(Lettered { value: CharSet::of(text), named: CharSet::of(text) });
    }
    parse(text, "a transition reads one letter, and this is a second one", |parser| parser.letters())
}

pub(crate) fn bad_regex(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(BAD_REGEX, span, message))
}

pub(crate) fn too_deep(span: Span) -> Box<Diagnostic> {
    bad_regex(span, format!("this expression is nested too deeply: the limit is {MAX_NESTING}"))
}

/// An operator with nothing to work on, which was most likely meant as a plain character.
pub(crate) fn misplaced(span: Span, operator: char, fault: &str) -> Box<Diagnostic> {
    let diagnostic = bad_regex(span, format!("this `{operator}` {fault}"));
    Box::new(diagnostic.with_help(format!("for the character itself, write `\\{operator}`")))
}

pub(crate) fn range(first: u32, last: u32, span: Span) -> Parsed<CharSet> {
    if first <= last {
        return Ok(CharSet::range(first, last));
    }
    let diagnostic = bad_regex(span, "this range ends before it starts");
    Err(Box::new(diagnostic.with_help("swap its ends, or write `\\-` for a dash")))
}

fn parse<T>(text: &str, if_more: &str, read: impl FnOnce(&mut Parser<'_>) -> Parsed<T>) -> Parsed<Lettered<T>> {
    let mut parser = Parser { cursor: Cursor::new(text), named: Vec::new() };
    let value = read(&mut parser)?;
    match parser.cursor.peek() {
        Some(_) => Err(bad_regex(parser.cursor.next_span(), if_more)),
        None => Ok(Lettered { value, named: parser.named.iter().collect() }),
    }
}

impl Parser<'_> {
    fn union(&mut self, depth: usize) -> Parsed<Regex> {
        let mut choices = vec![self.sequence(depth)?];
        while self.cursor.eat("|") {
            choices.push(self.sequence(depth)?);
        }
        Ok(Regex::joined(choices, Regex::Union))
    }

    fn sequence(&mut self, depth: usize) -> Parsed<Regex> {
        let mut parts = Vec::new();
        while !matches!(self.cursor.peek(), None | Some('|' | ')')) {
            parts.push(self.repeat(depth)?);
        }
        Ok(Regex::joined(parts, Regex::Sequence))
    }

    fn repeat(&mut self, depth: usize) -> Parsed<Regex> {
        let atom = self.atom(depth)?;
        repeats(atom, || counts(&mut self.cursor))
    }

    fn atom(&mut self, depth: usize) -> Parsed<Regex> {
        let (before, span) = (self.cursor, self.cursor.next_span());
        match self.cursor.bump() {
            Some('ε' | 'ϵ') => Ok(Regex::EPSILON),
            Some('∅') => Ok(Regex::nothing()),
            Some('.') => Ok(Regex::Letters(CharSet::all())),
            Some('(') if depth == MAX_NESTING => Err(too_deep(span)),
            Some('(') => {
                let inside = self.union(depth + 1)?;
                if self.cursor.eat(")") { Ok(inside) } else { Err(misplaced(span, '(', "is never closed")) }
            }
            Some(operator @ ('*' | '+' | '?' | '{')) => Err(misplaced(span, operator, "has nothing to repeat")),
            _ => {
                self.cursor = before;
                self.letters().map(Regex::Letters)
            }
        }
    }

    fn letters(&mut self) -> Parsed<CharSet> {
        let opening = self.cursor.next_span();
        if !self.cursor.eat("[") {
            let set = self.member()?;
            return Ok(self.name(set));
        }
        let is_negated = self.cursor.eat("^");
        let mut members = Vec::new();
        while !self.cursor.eat("]") {
            if self.cursor.peek().is_none() {
                return Err(misplaced(opening, '[', "is never closed"));
            }
            members.push(self.member_or_range()?);
        }
        let set = self.name(members.iter().collect());
        Ok(if is_negated { set.complement() } else { set })
    }

    fn member_or_range(&mut self) -> Parsed<CharSet> {
        let start = self.cursor.at;
        let first = self.member()?;
        if first.len() > 1 || self.cursor.sees("-]") || self.cursor.rest() == "-" || !self.cursor.eat("-") {
            return Ok(first);
        }
        let last = self.member()?;
        match (first.first(), last.first()) {
            (Some(low), Some(high)) if last.len() == 1 => range(low, high, self.cursor.span_from(start)),
            _ => Err(bad_regex(self.cursor.span_from(start), "a range goes from one letter to another")),
        }
    }

    /// A letter or an escape.
    fn member(&mut self) -> Parsed<CharSet> {
        let start = self.cursor.at;
        let set =
            if self.cursor.eat("\\") { escape(&mut self.cursor) } else { self.cursor.bump().map(CharSet::single) };
        set.ok_or_else(|| {
            let help = r"the escapes are `\n \r \t \d \s \w \x41 \u{3b1}`, and `\` before any sign, as in `\\`";
            Box::new(bad_regex(self.cursor.span_from(start), "this is not an escape").with_help(help))
        })
    }

    fn name(&mut self, set: CharSet) -> CharSet {
        self.named.push(set.clone());
        set
    }
}

/// A postfix operator's span, and the least and the most turns that it allows.
pub(crate) type Counts = (Span, usize, Option<usize>);

/// Applies to `regex` each postfix operator that `next` finds.
pub(crate) fn repeats(mut regex: Regex, mut next: impl FnMut() -> Parsed<Option<Counts>>) -> Parsed<Regex> {
    const MAX_IN_A_ROW: usize = 8;
    let mut in_a_row = 0;
    while let Some((span, min, max)) = next()? {
        in_a_row += 1;
        if in_a_row > MAX_IN_A_ROW {
            return Err(bad_regex(span, format!("too many repetitions in a row: the limit is {MAX_IN_A_ROW}")));
        }
        regex = regex.repeated(min, max);
    }
    Ok(regex)
}

/// The `*`, `+`, `?` or `{n,m}` that comes next, if one does.
pub(crate) fn counts(cursor: &mut Cursor<'_>) -> Parsed<Option<Counts>> {
    let start = cursor.at;
    let signs = [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))];
    if let Some((_, min, max)) = signs.into_iter().find(|(sign, ..)| cursor.eat(sign)) {
        return Ok(Some((cursor.span_from(start), min, max)));
    }
    if !cursor.eat("{") {
        return Ok(None);
    }
    let number = |cursor: &mut Cursor<'_>| {
        cursor.eat_while(|blank| blank == ' ');
        cursor.eat_number().inspect(|_| _ = cursor.eat_while(|blank| blank == ' '))
    };
    let min = number(cursor);
    let max = if cursor.eat(",") { number(cursor) } else { min };
    match min.filter(|_| cursor.eat("}")) {
        None => Err(misplaced(cursor.span_from(start), '{', "starts no count, such as `{3}` or `{2,5}`")),
        Some(min) if max.is_some_and(|max| max < min) => {
            Err(bad_regex(cursor.span_from(start), "the first count is larger than the second"))
        }
        Some(min) => Ok(Some((cursor.span_from(start), min, max))),
    }
}

/// What follows a backslash.
fn escape(cursor: &mut Cursor<'_>) -> Option<CharSet> {
    let letter = match cursor.bump()? {
        'd' => return Some(CharSet::range('0', '9')),
        's' => return Some(CharSet::of(" \t\n\r\x0b\x0c")),
        'w' => {
            return Some(
                [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]
                    .map(|(low, high)| CharSet::range(low, high))
                    .iter()
                    .collect(),
            );
        }
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'x' => char::from_u32(cursor.eat_digits(2, 16)?)?,
        'u' if cursor.eat("{") => {
            let code = u32::from_str_radix(cursor.eat_while(|digit| digit.is_ascii_hexdigit()), 16).ok();
            char::from_u32(code.filter(|_| cursor.eat("}"))?)?
        }
        'u' => char::from_u32(cursor.eat_digits(4, 16)?)?,
        other => Some(other).filter(|other| !other.is_ascii_alphanumeric())?,
    };
    Some(CharSet::single(letter))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reprinted(text: &str) -> String {
        parse_regex(text)
            .map_or_else(|error| format!("{:?} {}", error.span, error.message), |read| read.value.to_string())
    }

    #[test]
    fn reads_every_form() {
        for text in ["(a|b)*abb", "a{2}b{2,}c{2,3}", "ε|∅|.", "[^a-c]+[0-9_]?", r"\*\n\x20\ε", "(a*)+"] {
            assert_eq!(reprinted(text), text);
        }
        assert_eq!(reprinted(r"((a))(|\d)[-+*]\u{e9}"), r"a(ε|[0-9])[*+\-]é");
    }

    #[test]
    fn names_each_fault() {
        assert_eq!(reprinted("a(b"), "1..2 this `(` is never closed");
        assert_eq!(reprinted("a)"), "1..2 this `)` closes nothing");
        assert_eq!(reprinted("a|*"), "2..3 this `*` has nothing to repeat");
        assert_eq!(reprinted("[z-a]"), "1..4 this range ends before it starts");
        assert_eq!(reprinted("[a-"), "0..1 this `[` is never closed");
        assert_eq!(reprinted("a{3,2}"), "1..6 the first count is larger than the second");
        assert_eq!(reprinted(r"\q"), "0..2 this is not an escape");
        assert!(reprinted(&"(".repeat(5000)).contains("nested too deeply"));
    }
}
