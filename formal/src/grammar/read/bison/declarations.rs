//! The directives of a Bison file.

use minipy_source::{Diagnostic, Span, closest, excerpt};

use super::words::symbol_name;
use super::{INSIDE_RULES, Reader, directive_name, ends_declaration, starts_rule};
use crate::grammar::codes::GRAMMAR_SYNTAX;
use crate::grammar::model::{Associativity, Precedence};
use crate::grammar::read::draft::{Name, Role};
use crate::grammar::read::words::{Kind, Word};

/// The directives that shape the grammar, for "did you mean".
const MEANINGFUL: &str = "%token %nterm %type %left %right %nonassoc %precedence %start %define %expect %prec %empty";

/// The directives that only concern the generated code.
const IRRELEVANT: &str = "%code %debug %defines %destructor %error-verbose %file-prefix %fixed-output-files \
    %glr-parser %header %initial-action %language %lex-param %locations %name-prefix %no-lines \
    %nondeterministic-parser %output %param %parse-param %printer %pure-parser %require %skeleton %token-table \
    %union %verbose %yacc";

impl Reader<'_> {
    pub(super) fn declarations(&mut self, has_separator: bool) {
        while !self.words.is_over() && !self.words.eat("%%") {
            if self.words.peek().kind == Kind::Directive {
                self.directive();
            } else if starts_rule(&self.words) {
                let span = self.words.peek().span;
                let error = Diagnostic::error(GRAMMAR_SYNTAX, span, "a line `%%` is missing before the rules");
                return self.words.draft.report(error.with_fix("Add `%%`", Span::at(span.start), "%%\n"));
            } else if !self.words.eat(";") {
                self.words.expected(if has_separator { "a declaration such as `%token`" } else { "`%%`" });
                self.words.skip_until(ends_declaration);
            }
        }
    }

    pub(super) fn directive(&mut self) {
        let word = self.words.advance();
        match directive_name(word).as_str() {
            "%token" | "%term" => self.tokens(),
            "%nterm" => self.declare(Role::Nonterminal),
            "%type" => self.declare(Role::Either),
            "%left" => self.precedence(Associativity::Left),
            "%right" => self.precedence(Associativity::Right),
            "%nonassoc" | "%binary" => self.precedence(Associativity::Neither),
            "%precedence" => self.precedence(Associativity::Unspecified),
            "%start" => {
                let symbols = self.symbols();
                self.starts.extend(symbols);
            }
            "%define" => self.define(),
            "%expect" => self.words.draft.settings.expected_shift_reduce = self.number(),
            "%expect-rr" => self.words.draft.settings.expected_reduce_reduce = self.number(),
            "%default-prec" => self.words.draft.needs_explicit_precedence = false,
            "%no-default-prec" => self.words.draft.needs_explicit_precedence = true,
            name => {
                if !IRRELEVANT.split(' ').any(|known| known == name) {
                    self.words.draft.report(unknown_directive(word));
                }
                self.words.skip_until(ends_declaration);
            }
        }
    }

    /// `%token <type> NAME 300 "alias" …`
    fn tokens(&mut self) {
        while let Some(token) = self.next_symbol() {
            self.token_number(&token);
            if self.words.peek().text.starts_with('"') && !token.text.starts_with('"') {
                let alias = self.words.advance().name();
                self.words.draft.aliases.push((alias, token.clone()));
            }
            self.words.draft.declarations.push((token, Role::Terminal));
        }
    }

    fn precedence(&mut self, associativity: Associativity) {
        self.level += 1;
        while let Some(token) = self.next_symbol() {
            self.token_number(&token);
            self.words.draft.declarations.push((token.clone(), Role::Terminal));
            self.words.draft.precedences.push((token, Precedence { level: self.level, associativity }));
        }
    }

    /// The token with the number 0 is the end of the input.
    fn token_number(&mut self, token: &Name) {
        if let Some(number) = self.words.eat_kind(Kind::Number)
            && number.text.trim_start_matches(['0', 'x', 'X']).is_empty()
        {
            self.words.draft.end = Some(token.text.clone());
        }
    }

    fn declare(&mut self, role: Role) {
        let symbols = self.symbols();
        self.words.draft.declarations.extend(symbols.into_iter().map(|name| (name, role)));
    }

    fn define(&mut self) {
        let variable = directive_name(self.words.peek());
        let value = if matches!(self.words.ahead(1).kind, Kind::Name | Kind::Literal | Kind::Code) {
            self.words.ahead(1).text.trim_matches(['"', '{', '}', ' '])
        } else {
            ""
        };
        let settings = &mut self.words.draft.settings;
        match variable.trim_end_matches('s') {
            "lr.type" => settings.wants_lr1 = value != "lalr",
            "lr.keep-unreachable-state" => settings.keeps_cut_off_states = value != "false",
            _ => {}
        }
        self.words.skip_until(ends_declaration);
    }

    fn number(&mut self) -> usize {
        let number = self.words.eat_kind(Kind::Number);
        if number.is_none() {
            self.words.expected("a number");
        }
        number.and_then(|number| number.text.parse().ok()).unwrap_or(0)
    }

    fn symbols(&mut self) -> Vec<Name> {
        std::iter::from_fn(|| self.next_symbol()).collect()
    }

    /// The next symbol of a declaration, past any `<type>`.
    fn next_symbol(&mut self) -> Option<Name> {
        while !ends_declaration(&self.words) {
            match self.words.peek().kind {
                Kind::Name | Kind::Literal => return Some(symbol_name(self.words.advance())),
                Kind::Tag => {}
                _ => self.words.expected("the name of a symbol"),
            }
            self.words.advance();
        }
        None
    }
}

fn unknown_directive(word: Word<'_>) -> Diagnostic {
    let error = |message: String| Diagnostic::error(GRAMMAR_SYNTAX, word.span, message);
    if INSIDE_RULES.contains(&word.text) {
        return error(format!("`{}` belongs inside a rule", word.text));
    }
    let unknown = error(format!("Bison has no directive `{}`", excerpt(word.text)));
    match closest(word.text, MEANINGFUL.split(' ').chain(IRRELEVANT.split(' '))) {
        Some(meant) => {
            unknown.with_help(format!("did you mean `{meant}`?")).with_fix(format!("Write `{meant}`"), word.span, meant)
        }
        None => unknown,
    }
}
