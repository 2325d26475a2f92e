//! `.cup` files, as CUP 0.11b reads them.

use minipy_source::Diagnostic;
use rustc_hash::FxHashSet;

use super::cup_words::next_word;
use super::draft::{Alternative, Draft, Name, Role};
use super::words::{Kind, Words};
use crate::grammar::codes::GRAMMAR_SYNTAX;
use crate::grammar::model::{Associativity, Precedence, Tool};

const OPENING_KEYWORDS: [&str; 12] = [
    "package",
    "import",
    "class",
    "action",
    "parser",
    "init",
    "scan",
    "terminal",
    "non",
    "nonterminal",
    "precedence",
    "start",
];
const OTHER_KEYWORDS: [&str; 7] = ["code", "with", "left", "right", "nonassoc", "extends", "super"];

/// In the order that CUP wants them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Header,
    Code,
    Symbols,
    Precedences,
    Start,
    Rules,
}

struct Reader<'t> {
    words: Words<'t>,
    section: Section,
    level: usize,
}

pub(super) fn read(text: &str) -> Draft {
    let mut reader = Reader { words: Words::scan(text, next_word), section: Section::Header, level: 0 };
    reader.words.draft.settings.tool = Some(Tool::Cup);
    while !reader.words.is_over() {
        reader.statement();
    }
    let mut draft = reader.words.draft;
    draft.axiom = draft.axiom.take().or_else(|| first_left_side(&draft));
    draft
}

/// CUP drops the rules of a nonterminal that is not declared, so such a one is the axiom only if there is no other.
fn first_left_side(draft: &Draft) -> Option<Name> {
    let nonterminals = draft.declarations.iter().filter(|(_, role)| *role == Role::Nonterminal);
    let declared: FxHashSet<&str> = nonterminals.map(|(name, _)| name.text.as_str()).collect();
    let lefts = draft.rules.iter().map(|rule| &rule.left).filter(|left| !left.is_invented);
    lefts.min_by_key(|left| !declared.contains(left.text.as_str())).cloned()
}

fn is_keyword(text: &str) -> bool {
    OPENING_KEYWORDS.contains(&text) || OTHER_KEYWORDS.contains(&text)
}

fn starts_rule(words: &Words<'_>) -> bool {
    words.peek().kind == Kind::Name && words.ahead(1).text == "::="
}

fn starts_statement(words: &Words<'_>) -> bool {
    words.is_over() || starts_rule(words) || OPENING_KEYWORDS.contains(&words.peek().text)
}

impl Reader<'_> {
    fn statement(&mut self) {
        if starts_rule(&self.words) {
            return self.rule();
        }
        match self.words.peek().text {
            "package" | "import" | "class" => self.header(),
            "action" | "parser" => self.code("code"),
            "init" | "scan" => self.code("with"),
            "terminal" => self.symbols(Role::Terminal),
            "non" | "nonterminal" => self.symbols(Role::Nonterminal),
            "precedence" => self.precedence(),
            "start" => self.start(),
            _ if self.words.peek().kind == Kind::Name && self.section >= Section::Symbols => self.rule(),
            _ => {
                self.words.expected("a declaration or a rule");
                self.skip_statement();
            }
        }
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

    fn header(&mut self) {
        self.enter(Section::Header);
        self.words.eat("static");
        self.words.eat_kind(Kind::Name);
        while self.words.eat(".") {
            _ = self.words.eat("*") || self.words.eat_kind(Kind::Name).is_some();
        }
        self.end_declaration();
    }

    fn code(&mut self, second_keyword: &str) {
        self.enter(Section::Code);
        if !self.words.eat(second_keyword) {
            self.words.expected(&format!("`{second_keyword}`"));
        } else if self.words.eat_kind(Kind::Code).is_none() {
            self.words.expected("Java code between `{:` and `:}`");
        }
        self.words.eat(";");
    }

    fn symbols(&mut self, role: Role) {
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

    fn precedence(&mut self) {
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

    fn start(&mut self) {
        self.enter(Section::Start);
        if !self.words.eat("with") {
            self.words.expected("`with`");
        }
        self.words.draft.axiom = self.symbol();
        self.end_declaration();
    }

    fn rule(&mut self) {
        self.section = Section::Rules;
        let Some(left) = self.symbol() else { return self.skip_statement() };
        if self.words.peek().text == ":" {
            self.words.mistaken_for("::=");
        } else if !self.words.eat("::=") {
            self.words.expected("`::=`");
        }
        self.alternative(&left);
        while self.words.eat("|") {
            self.alternative(&left);
        }
        if !self.words.eat(";") {
            self.words.missing(";", "at the end of this rule");
        }
    }

    fn alternative(&mut self, left: &Name) {
        let mut alternative = Alternative::new(left, self.words.previous().span);
        // Adjacent actions merge into one.
        let mut action = None;
        while !self.words.is_over() && !starts_rule(&self.words) && !matches!(self.words.peek().text, "|" | ";") {
            let word = self.words.peek();
            if alternative.precedence.is_some() {
                let error = Diagnostic::error(GRAMMAR_SYNTAX, word.span, "nothing may follow `%prec` and its terminal");
                self.words.draft.report(error.with_help("in CUP, `%prec` comes last, after the action"));
                self.words.draft.mentions.extend(alternative.precedence.take());
            } else if self.words.eat("%prec") {
                alternative.precedence = self.symbol();
            } else if self.words.eat_kind(Kind::Code).is_some() {
                action = Some(action.unwrap_or(word.span).to(word.span));
            } else if let Some(symbol) = self.symbol() {
                if let Some(span) = action.take() {
                    alternative.push(self.words.draft.mid_rule_action(span, |number| format!("NT${number}")));
                }
                alternative.push(symbol);
                self.label();
            } else {
                self.words.advance();
            }
        }
        self.words.draft.rules.push(alternative);
    }

    fn label(&mut self) {
        if self.words.eat(":") && self.words.eat_kind(Kind::Name).is_none() {
            self.words.expected("a label");
        }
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

    fn symbol(&mut self) -> Option<Name> {
        let Some(word) = self.words.eat_kind(Kind::Name) else {
            self.words.expected("the name of a symbol");
            return None;
        };
        if is_keyword(word.text) {
            self.words.draft.syntax_error(word.span, format!("`{}` is a keyword of CUP, not a name", word.text));
        }
        Some(word.name())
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

    fn skip_statement(&mut self) {
        self.words.skip_until(|words| starts_statement(words) || words.peek().text == ";");
        self.words.eat(";");
    }
}
