//! What comes before the rules of a CUP file.

use minipy_source::Diagnostic;

use super::{Reader, Section, is_keyword, starts_statement};
use crate::grammar::codes::GRAMMAR_SYNTAX;
use crate::grammar::model::{Associativity, Precedence};
use crate::grammar::read::draft::{Name, Role};
use crate::grammar::read::words::Kind;

impl Reader<'_> {
    pub(super) fn header(&mut self) {
        self.enter(Section::Header);
        self.words.eat("static");
        self.words.eat_kind(Kind::Name);
        while self.words.eat(".") {
            _ = self.words.eat("*") || self.words.eat_kind(Kind::Name).is_some();
        }
        self.end_declaration();
    }

    pub(super) fn code(&mut self, second_keyword: &str) {
        self.enter(Section::Code);
        if !self.words.eat(second_keyword) {
            self.words.expected(&format!("`{second_keyword}`"));
        } else if self.words.eat_kind(Kind::Code).is_none() {
            self.words.expected("Java code between `{:` and `:}`");
        }
        self.words.eat(";");
    }

    pub(super) fn symbols(&mut self, role: Role) {
        self.enter(Section::Symbols);
        if self.words.previous().text == "non" && !self.words.eat("terminal") {
            self.words.expected("`terminal`");
        }
        for _ in 0..self.length_of_type() {
            self.words.advance();
        }
        let names = self.names();
        self.words.draft.declarations.extend(names.into_iter().map(|name| (name, role)));
        self.end_declaration();
    }

    pub(super) fn precedence(&mut self) {
        self.enter(Section::Precedences);
        let associativity = match self.words.peek().text {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Neither,
            _ => {
                self.words.expected("`left`, `right` or `nonassoc`");
                return self.skip_statement();
            }
        };
        self.words.advance();
        self.level += 1;
        let precedence = Precedence { level: self.level, associativity };
        let names = self.names();
        self.words.draft.precedences.extend(names.into_iter().map(|name| (name, precedence)));
        self.end_declaration();
    }

    pub(super) fn start(&mut self) {
        self.enter(Section::Start);
        if !self.words.eat("with") {
            self.words.expected("`with`");
        }
        self.words.draft.axiom = self.symbol();
        self.end_declaration();
    }

    /// Steps over the keyword that opens a statement of `section`.
    fn enter(&mut self, section: Section) {
        let keyword = self.words.advance();
        if section < self.section {
            let error = Diagnostic::error(GRAMMAR_SYNTAX, keyword.span, "this comes too late in the file");
            let order = "CUP wants imports, code, terminals and non terminals, precedences, `start with`, then rules";
            self.words.draft.report(error.with_help(order));
        }
        self.section = section;
    }

    /// How many words make a type such as `java.util.Map<String, int[]>`, if one comes next and a name after it.
    fn length_of_type(&self) -> usize {
        const MAX_LENGTH: usize = 200;
        let (mut length, mut depth) = (1, 0);
        while length < MAX_LENGTH {
            let word = self.words.ahead(length);
            match word.text {
                "" | ";" => return 0,
                "<" => depth += 1,
                ">" => depth -= 1,
                "." => length += 1,
                "[" | "]" => {}
                _ if depth > 0 => {}
                text if word.kind == Kind::Name && !is_keyword(text) && self.words.ahead(length + 1).text != "::=" => {
                    return length;
                }
                _ => return 0,
            }
            length += 1;
        }
        0
    }

    /// `A, B, C`
    fn names(&mut self) -> Vec<Name> {
        let mut names = Vec::from_iter(self.symbol());
        loop {
            if self.words.peek().kind == Kind::Name && !starts_statement(&self.words) {
                self.words.missing(",", "between these two names");
            } else if !self.words.eat(",") {
                return names;
            }
            names.extend(self.symbol());
        }
    }

    fn end_declaration(&mut self) {
        if self.words.eat(";") {
        } else if starts_statement(&self.words) {
            self.words.missing(";", "at the end of this declaration");
        } else {
            self.words.expected("`;`");
            self.skip_statement();
        }
    }
}
