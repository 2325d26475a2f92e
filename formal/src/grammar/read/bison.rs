//! `.y` files, as Bison 3.8 reads them.

use minipy_source::{Diagnostic, Span, closest, excerpt};

use super::bison_words::{next_word, symbol_name};
use super::draft::{Alternative, Draft, Name, Role};
use super::words::{Kind, Word, Words};
use crate::grammar::codes::GRAMMAR_SYNTAX;
use crate::grammar::model::{Associativity, Precedence, Tool};

const INSIDE_RULES: [&str; 6] = ["%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr"];

/// The directives that shape the grammar, for "did you mean".
const MEANINGFUL: &str = "%token %nterm %type %left %right %nonassoc %precedence %start %define %expect %prec %empty";

/// The directives that only concern the generated code.
const IRRELEVANT: &str = "%code %debug %defines %destructor %error-verbose %file-prefix %fixed-output-files \
    %glr-parser %header %initial-action %language %lex-param %locations %name-prefix %no-lines \
    %nondeterministic-parser %output %param %parse-param %printer %pure-parser %require %skeleton %token-table \
    %union %verbose %yacc";

struct Reader<'t> {
    words: Words<'t>,
    level: usize,
    starts: Vec<Name>,
}

pub(super) fn read(text: &str) -> Draft {
    let mut parts = 0;
    let words = Words::scan(text, |scanner| next_word(scanner, &mut parts));
    let mut reader = Reader { words, level: 0, starts: Vec::new() };
    reader.words.draft.settings.tool = Some(Tool::Bison);
    reader.declarations(parts > 0);
    reader.rules();
    reader.several_starts();
    reader.words.draft
}

/// Semicolons are optional, so a rule is known by the colon after its name: `name:` or `name[label]:`.
fn starts_rule(words: &Words<'_>) -> bool {
    let sign = words.ahead(if words.ahead(1).text == "[" { 4 } else { 1 });
    words.peek().kind == Kind::Name && matches!(sign.text, ":" | "::=" | "->")
}

fn ends_declaration(words: &Words<'_>) -> bool {
    let next = words.peek();
    matches!(next.kind, Kind::Directive | Kind::End) || matches!(next.text, ";" | "%%") || starts_rule(words)
}

/// Old files write `_` for `-`.
fn directive_name(word: Word<'_>) -> String {
    word.text.replace('_', "-")
}

impl Reader<'_> {
    fn declarations(&mut self, has_separator: bool) {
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

    fn directive(&mut self) {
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

    fn rules(&mut self) {
        let mut left = None;
        while !self.words.is_over() {
            if starts_rule(&self.words) {
                let name = self.words.advance().name();
                self.label();
                if !self.words.eat(":") {
                    self.words.mistaken_for(":");
                }
                self.alternative(left.insert(name));
            } else if let Some(left) = left.as_ref().filter(|_| self.words.eat("|")) {
                self.alternative(left);
            } else if self.words.peek().kind == Kind::Directive {
                self.directive();
            } else if let Some(name) = self.words.eat_kind(Kind::Name) {
                self.words.missing(":", "after the name of this rule");
                self.alternative(left.insert(name.name()));
            } else if !self.words.eat(";") && !self.words.eat("%%") {
                self.words.expected("a rule, such as `list: item | list item ;`,");
                self.words.advance();
                self.words.skip_until(ends_declaration);
            }
        }
    }

    fn alternative(&mut self, left: &Name) {
        self.words.draft.axiom.get_or_insert_with(|| left.clone());
        let mut alternative = Alternative::new(left, self.words.previous().span);
        let (mut action, mut empty) = (None, None);
        while !self.ends_alternative() {
            let word = self.words.peek();
            if matches!(word.kind, Kind::Sign | Kind::Number) {
                self.words.expected("a symbol or an action");
            }
            self.words.advance();
            // An action is in the middle of its rule as soon as a symbol or another action follows it.
            if matches!(word.kind, Kind::Name | Kind::Literal | Kind::Code)
                && let Some(span) = action.take()
            {
                alternative.push(self.words.draft.mid_rule_action(span, |number| format!("$@{}", number + 1)));
            }
            match (word.kind, word.text) {
                (Kind::Name | Kind::Literal, _) => alternative.push(symbol_name(word)),
                (Kind::Code, _) => action = Some(word.span),
                (_, "%empty") => empty = Some(word.span),
                (_, "%prec") => alternative.precedence = self.precedence_of_rule(),
                (Kind::Directive, _) => _ = self.words.eat_kind(Kind::Number),
                _ => {}
            }
            self.label();
        }
        match empty {
            Some(span) if alternative.right.is_empty() => alternative.span = span,
            Some(span) => self.words.draft.syntax_error(span, "this rule is marked `%empty`, but it is not empty"),
            None => {}
        }
        self.words.draft.rules.push(alternative);
    }

    fn ends_alternative(&self) -> bool {
        let next = self.words.peek();
        match next.kind {
            Kind::Directive => !INSIDE_RULES.contains(&directive_name(next).as_str()),
            _ => next.text == "|" || ends_declaration(&self.words),
        }
    }

    /// `%prec` declares its token, if nothing else has.
    fn precedence_of_rule(&mut self) -> Option<Name> {
        if self.ends_alternative() || !matches!(self.words.peek().kind, Kind::Name | Kind::Literal) {
            self.words.expected("a token");
            return None;
        }
        let token = symbol_name(self.words.advance());
        self.words.draft.declarations.push((token.clone(), Role::Terminal));
        Some(token)
    }

    /// A named reference, `[label]`.
    fn label(&mut self) {
        if self.words.eat("[") && !(self.words.eat_kind(Kind::Name).is_some() && self.words.eat("]")) {
            self.words.expected("a name between `[` and `]`");
        }
    }

    /// With several start symbols, a first token that Bison invents says which one is wanted.
    fn several_starts(&mut self) {
        let draft = &mut self.words.draft;
        let [first, others @ ..] = &self.starts[..] else { return };
        if others.iter().all(|other| other.text == first.text) {
            draft.axiom = Some(first.clone());
            return;
        }
        let axiom = Name { text: "$start".to_owned(), span: first.span, is_invented: true };
        for start in &self.starts {
            let switch = Name { text: format!("YY_PARSE_{}", start.text), span: start.span, is_invented: true };
            draft.declarations.push((switch.clone(), Role::Terminal));
            draft
                .rules
                .push(Alternative { right: vec![switch, start.clone()], ..Alternative::new(&axiom, start.span) });
        }
        draft.axiom = Some(axiom);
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
