//! The words and the punctuation that `course` lacks, which leave no trace in the tree.

use minipy_source::{Diagnostic, Span, excerpt};

use super::outside;
use crate::codes::{BAD_NAME, BAD_NUMBER, COURSE_DIVISION, WORD_NOT_IN_COURSE};
use crate::findings::Findings;
use crate::{Token, TokenKind as T};

pub(super) fn check(text: &str, tokens: &[Token], findings: &mut Findings) {
    for line in tokens.split(|token| token.kind.is_layout()) {
        let faults =
            (0..line.len()).filter_map(|index| word(text, line[index]).or_else(|| placement(text, line, index)));
        for fault in faults {
            findings.report_if_sound(fault);
        }
    }
}

fn word(text: &str, Token { kind, span }: Token) -> Option<Diagnostic> {
    let written = span.of(text);
    let refuse = |subject, instead| Diagnostic { code: WORD_NOT_IN_COURSE, ..outside(span, subject, instead) };
    Some(match kind {
        T::Name if !written.is_ascii() => {
            refuse("a name with accents or other alphabets", "use a to z, digits and `_`")
        }
        T::Integer
            if !written.bytes().all(|byte| byte.is_ascii_digit()) || (written.starts_with('0') && written != "0") =>
        {
            refuse("this way of writing a number", "write plain decimal digits")
        }
        T::Integer if written.parse::<i64>().is_err() => {
            Diagnostic::error(BAD_NUMBER, span, format!("`{}` is too large for the `course` dialect", excerpt(written)))
                .with_help(format!("the largest integer is {}", i64::MAX))
        }
        T::String if written.starts_with("\"\"\"") || written.starts_with("'''") => {
            refuse("a string in triple quotes", "write \"…\" on one line, with `\\n` for a line break")
        }
        T::String if written.starts_with('\'') => {
            let (error, body) =
                (refuse("a string in single quotes", "use double quotes"), &written[1..written.len() - 1]);
            if body.contains(['"', '\\']) {
                error
            } else {
                error.with_fix("Use double quotes", span, format!("\"{body}\""))
            }
        }
        T::String if !written.starts_with('"') => refuse("a letter before a string", "leave it out"),
        T::String if written.split('\\').skip(1).any(|escaped| !escaped.starts_with(['"', 'n'])) => {
            refuse("this escape", "the only ones are `\\\"` and `\\n`")
        }
        T::Elif => outside(span, "`elif`", "write `else:`, and indent an `if` under it"),
        T::Semicolon => outside(span, "`;`", "write one statement on each line"),
        _ => return None,
    })
}

fn placement(text: &str, line: &[Token], index: usize) -> Option<Diagnostic> {
    let Token { kind, span } = line[index];
    let (previous, next) = (line.get(index.wrapping_sub(1)), line.get(index + 1));
    if next.is_some_and(|next| Span::new(span.end, next.span.start).of(text).contains(['\n', '\r'])) {
        return Some(outside(span, "a statement on several lines", "write it on one line"));
    }
    Some(match (kind, next.map(|next| next.kind)) {
        (T::Comma, Some(T::CloseParen | T::CloseBracket)) => {
            outside(span, "a comma after the last item", "remove it").with_fix("Remove the comma", span, "")
        }
        (T::String, Some(T::String)) => outside(span, "a string next to another", "join them with `+`"),
        (T::Star | T::DoubleStar | T::Slash, _) if previous.is_some_and(|token| !token.kind.ends_operand()) => {
            outside(span, "this kind of parameter", "give parameters only a name")
        }
        (T::Slash, _) => Diagnostic::warning(COURSE_DIVISION, span, "`/` divides like `//` here, and Python differs")
            .with_help("in Python `7 / 2` is 3.5; write `//`, which gives an integer in both")
            .with_fix("Write `//`", span, "//"),
        (T::Name, _) if span.of(text) == "print" && !is_print_statement(line, index) => {
            Diagnostic::error(BAD_NAME, span, "in the `course` dialect, `print` is a statement and has no other use")
                .with_help("write `print(value)` on a line of its own")
        }
        _ => return None,
    })
}

/// Whether the line is `print(…)` from `index` on, and nothing but a header stands before.
fn is_print_statement(line: &[Token], index: usize) -> bool {
    let starts_statement = index == 0 || line[index - 1].kind == T::Colon;
    let mut depth = 0;
    let mut closes_call = |token: &Token| {
        depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
        depth == 0
    };
    let rest = &line[index + 1..];
    starts_statement
        && rest.first().is_some_and(|next| next.kind == T::OpenParen)
        && rest.iter().position(&mut closes_call) == Some(rest.len() - 1)
}
