//! Reading a JFlex file: Java code, `%%`, options and macros, `%%`, rules.
//!
//! After an error, reading goes on at the next macro or rule.

mod action;
mod class;
mod declarations;
mod macros;
mod pattern;
mod rules;
mod unicode;
mod words;

use minipy_source::{Code, Diagnostic, Phase, Span, closest, excerpt};
use rustc_hash::FxHashSet;

use self::words::Words;
pub(super) use self::words::is_line_end;
use super::spec::{INITIAL, LexicalState, Spec};
use super::splice::Spliced;
use crate::cursor::Cursor;

const BAD_LEXER_SYNTAX: Code = Code::new("bad-lexer-syntax", Phase::Syntax);
/// Recovery may look far ahead, so it is not tried for ever.
const MAX_ERRORS: usize = 200;

struct Reader<'a> {
    cursor: Cursor<'a>,
    source: &'a Spliced,
    spec: Spec,
    is_caseless: bool,
    /// The class of token kinds, if `%cupsym` names one.
    kinds_class: &'a str,
    /// Where the rules start, and every word before that.
    rules_start: usize,
    preamble_words: FxHashSet<&'a str>,
    /// How many more symbols the expressions may have, or 0 once that was passed. Macros that use each other twice grow exponentially.
    allowance: usize,
    errors: usize,
}

pub(super) fn read(source: &Spliced) -> Spec {
    let mut reader = Reader {
        cursor: Cursor::new(&source.text),
        source,
        spec: Spec::default(),
        is_caseless: false,
        kinds_class: "sym",
        rules_start: 0,
        preamble_words: FxHashSet::default(),
        allowance: pattern::MAX_SYMBOLS,
        errors: 0,
    };
    reader.spec.states.insert(INITIAL.to_owned(), LexicalState::default());
    if reader.user_code() {
        let has_rules = reader.declarations();
        reader.rules_start = reader.cursor.at;
        reader.preamble_words.extend(source.text[..reader.rules_start].split(|sign| !words::is_in_name(sign)));
        let flaws = reader.expand_macros();
        if has_rules && reader.allowance > 0 {
            reader.rules();
        }
        reader.judge_macros(flaws);
    }
    reader.spec
}

impl<'a> Reader<'a> {
    /// Steps over the first section, and says whether a second follows.
    fn user_code(&mut self) -> bool {
        while self.cursor.peek().is_some() {
            let start = self.cursor.at;
            let line = self.cursor.eat_line();
            if line.starts_with("%%") {
                return true;
            }
            if line.starts_with("%option ") || line.starts_with("#include") {
                let message = "this is a specification for flex, in C, and only JFlex's can be read";
                self.report(bad_syntax(self.cursor.span_from(start), message));
                return false;
            }
            self.cursor.bump();
        }
        let first_line = Span::from(0..Cursor::new(self.cursor.text).eat_line().len());
        let help = "a specification is Java code, a line `%%`, options and macros, another line `%%`, then rules";
        self.report(bad_syntax(first_line, "this file has no line `%%`").with_help(help));
        false
    }

    /// Steps over blanks and comments, and says whether there is more to read.
    fn advance(&mut self) -> bool {
        self.cursor.skip_comments();
        self.cursor.skip_space();
        let start = self.cursor.at;
        if self.cursor.eat("/*") {
            let error = bad_syntax(self.cursor.span_from(start), "this comment is never closed");
            self.report(error.with_help("JFlex's comments nest, so each `/*` inside one needs its own `*/`"));
            self.cursor.at = self.cursor.text.len();
        }
        self.cursor.peek().is_some() && self.errors < MAX_ERRORS && self.allowance > 0
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        self.spec.diagnostics.push(diagnostic);
    }

    fn text(&self, span: Span) -> &'a str {
        span.of(self.cursor.text)
    }

    /// The end of the last line that is not blank.
    fn end_of_file(&self) -> Span {
        Span::at(self.cursor.text.trim_end().len() as u32)
    }
}

fn bad_syntax(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(BAD_LEXER_SYNTAX, span, message)
}

/// Adds "did you mean" to a diagnostic on `name`, with its fix, if one of the `known` names is close.
fn suggesting<'a>(diagnostic: Diagnostic, name: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    const MAX_NAMES_COMPARED: usize = 500;
    let Some(meant) = closest(name, known.take(MAX_NAMES_COMPARED)) else { return diagnostic };
    let span = diagnostic.span;
    diagnostic.with_help(format!("did you mean `{}`?", excerpt(meant))).with_fix(
        format!("Write `{meant}`"),
        span,
        meant,
    )
}
