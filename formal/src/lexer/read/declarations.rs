//! The second section: options, lexical states and macros.

use minipy_source::{Code, Diagnostic, Phase, Span, excerpt};

use super::words::{Words, is_blank, is_in_name, is_line_end};
use super::{Reader, bad_syntax, suggesting};
use crate::cursor::Cursor;
use crate::lexer::spec::LexicalState;
use crate::lexer::warnings::LEXER_TOO_LARGE;

const UNKNOWN_OPTION: Code = Code::new("unknown-lexer-option", Phase::Syntax);
const BAD_INCLUDE: Code = Code::new("bad-include", Phase::Scope);
const MAX_LEXICAL_STATES: usize = 1_000;

/// The options of JFlex 1.4 to 1.9 that take no argument, then those that do.
const SWITCHES: &str = "7bit 8bit 16bit abstract apiprivate byacc byaccj caseless char column cup cup2 cupdebug debug \
                        final full ignorecase int integer intwrap line no_suppress_warnings notunix pack public \
                        standalone switch table yyeof";
const SETTINGS: &str = "buffer class ctorarg cupsym eofclose eofthrow extends function implements include initthrow \
                        no-warn scanerror state states suppress throws token_size_limit type unicode warn xstate \
                        xstates yylexthrow";
/// Each opens Java code with `%name{`, which `%name}` closes.
const BLOCKS: [&str; 7] = ["", "init", "initthrow", "eof", "eofval", "eofthrow", "yylexthrow"];

impl Reader<'_> {
    /// Says whether the rules follow.
    pub(super) fn declarations(&mut self) -> bool {
        while self.advance() {
            if self.cursor.eat("%%") {
                self.cursor.eat_line();
                return true;
            } else if self.cursor.sees("%") {
                self.option();
            } else if let Some(name) = self.cursor.attempt(macro_heading) {
                self.define_macro(name);
            } else if !self.stray_line() {
                return true;
            }
        }
        if self.errors == 0 {
            let error = bad_syntax(self.end_of_file(), "the file ends before its rules");
            self.report(error.with_help("add a second line `%%`, and the rules after it"));
        }
        false
    }

    /// An `%include` that is still in the text could not be spliced in.
    pub(super) fn failed_include(&mut self) {
        let start = self.cursor.at;
        let name = self.cursor.eat_line().trim_start_matches("%include").trim();
        let failure = self.source.failures.iter().rfind(|(line, _)| *line as usize <= start);
        let message = match failure.filter(|_| !name.is_empty()) {
            Some((_, cause)) => format!("cannot include `{}`: {cause}", excerpt(name)),
            None => "`%include` needs a line of its own, with the name of a file".to_owned(),
        };
        self.report(Diagnostic::error(BAD_INCLUDE, self.cursor.span_from(start), message));
    }

    /// Goes to the next line that starts an option or a macro. Any line on the way may have been meant as a macro.
    pub(super) fn skip_to_declaration(&mut self) {
        loop {
            self.cursor.eat_line();
            self.cursor.skip_comments();
            self.cursor.skip_space();
            if matches!(self.cursor.peek(), None | Some('%')) || macro_heading(&mut { self.cursor }).is_some() {
                return;
            }
            self.cursor.eat_name().into_iter().for_each(|name| self.define_broken_macro(name));
        }
    }

    fn option(&mut self) {
        if self.cursor.sees("%include") {
            return self.failed_include();
        }
        let start = self.cursor.at;
        self.cursor.bump();
        let name = self.cursor.eat_while(|character| is_in_name(character) || character == '-');
        let (switches, settings) = (SWITCHES.split_whitespace(), SETTINGS.split_whitespace());
        match name {
            _ if BLOCKS.contains(&name) && self.cursor.eat("{") => self.java_block(name, self.cursor.span_from(start)),
            "s" | "state" | "states" => self.declare_states(false),
            "x" | "xstate" | "xstates" => self.declare_states(true),
            "caseless" | "ignorecase" => self.is_caseless = true,
            "standalone" => self.spec.is_standalone = true,
            "cupsym" => self.kinds_class = argument(&mut self.cursor).rsplit('.').next().unwrap_or_default().trim(),
            _ if switches.clone().any(|switch| switch == name) => {}
            _ if settings.clone().any(|setting| setting == name) => drop(argument(&mut self.cursor)),
            _ => {
                let message = format!("`%{}` is not an option of JFlex", excerpt(name));
                let error = Diagnostic::error(UNKNOWN_OPTION, self.cursor.span_from(start + 1), message);
                self.report(suggesting(error, name, switches.chain(settings).chain(BLOCKS)));
                if self.cursor.eat_line().starts_with('{') {
                    self.skip_to_declaration();
                }
            }
        }
    }

    fn java_block(&mut self, name: &str, opening: Span) {
        let closes = |line: &str| {
            let name = line.strip_prefix('%').and_then(|line| line.split_once('}'));
            name.is_some_and(|(name, _)| BLOCKS.contains(&name))
        };
        loop {
            self.cursor.eat_line();
            self.cursor.eat_while(is_line_end);
            let start = self.cursor.at;
            self.cursor.skip_blanks();
            let (indent, line) = (self.cursor.span_from(start), { self.cursor }.eat_line());
            if closes(line) {
                if !indent.is_empty() {
                    let error = bad_syntax(self.cursor.next_span(), format!("`%{name}}}` must start its line"));
                    self.report(error.with_fix("Remove the indentation", indent, ""));
                }
                self.cursor.eat_line();
                return;
            }
            if self.cursor.peek().is_none() || line.trim_end() == "%%" {
                let error = bad_syntax(opening, format!("this `%{name}{{` is never closed"));
                return self.report(error.with_help(format!("end its code with a line `%{name}}}`")));
            }
        }
    }

    fn declare_states(&mut self, is_exclusive: bool) {
        loop {
            self.cursor.eat_while(|character| is_blank(character) || character == ',');
            let Some(name) = self.cursor.eat_name() else { return };
            if self.spec.states.len() >= MAX_LEXICAL_STATES {
                self.report(Diagnostic::error(LEXER_TOO_LARGE, name, "too many lexical states: the limit is 1,000"));
                return self.skip_to_declaration();
            }
            self.spec.state_mentions.push(name);
            let state = LexicalState { declaration: Some(name), is_exclusive };
            self.spec.states.entry(self.text(name).to_owned()).or_insert(state);
        }
    }

    /// Reports a line that declares nothing. If no `%%` is left, it is taken for the first rule, and false is given.
    fn stray_line(&mut self) -> bool {
        let (mut ahead, start) = (self.cursor, self.cursor.at);
        let name = ahead.eat_name();
        ahead.eat_line();
        if !self.cursor.rest().contains("%%") {
            // The last macro may have run on into this line.
            self.cursor.at -= ahead.text[..start].rsplit(is_line_end).next().map_or(0, str::len);
            let span = ahead.span_from(self.cursor.at);
            let error = bad_syntax(span, "a line `%%` is missing before the rules");
            self.report(error.with_fix("Add `%%`", Span::at(span.start), "%%\n"));
            return false;
        }
        let help = "a macro is written `NAME = expression`, Java code goes between `%{` and `%}`, and rules after `%%`";
        self.report(bad_syntax(ahead.span_from(start), "this is neither an option nor a macro").with_help(help));
        name.into_iter().for_each(|name| self.define_broken_macro(name));
        self.skip_to_declaration();
        true
    }
}

/// `NAME =`
fn macro_heading(cursor: &mut Cursor<'_>) -> Option<Span> {
    let name = cursor.eat_name()?;
    cursor.skip_comments();
    cursor.skip_space();
    cursor.eat("=").then_some(name)
}

/// Up to the end of the line, a comment or another option.
fn argument<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.eat_while(|character| !is_line_end(character) && !matches!(character, '/' | '%'))
}
