//! `.cup` files, as CUP 0.11b reads them.

mod declarations;
mod rules;
mod words;

use rustc_hash::FxHashSet;

use self::words::next_word;
use super::draft::{Draft, Name, Role};
use super::words::{Kind, Words};
use crate::grammar::model::Tool;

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

    fn skip_statement(&mut self) {
        self.words.skip_until(|words| starts_statement(words) || words.peek().text == ";");
        self.words.eat(";");
    }
}
