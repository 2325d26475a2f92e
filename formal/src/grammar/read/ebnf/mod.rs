//! `.ebnf` files, in Wirth's notation. Each pair of brackets becomes a nonterminal.
//!
//! ```text
//! rule       = name "=" expression "." .
//! expression = term { "|" term } .
//! term       = { factor } .
//! factor     = name | literal | "(" expression ")" | "[" expression "]" | "{" expression "}" .
//! ```

mod brackets;
mod words;

use rustc_hash::{FxHashMap, FxHashSet};

use self::words::{content, next_word};
use super::draft::{Alternative, Draft, Name, Role};
use super::plain::is_reserved;
use super::words::{Kind, Word, Words};

struct Reader<'t> {
    words: Words<'t>,
    /// Every name in the file, which no literal and no invented nonterminal may take.
    names: FxHashSet<String>,
    literals: FxHashSet<String>,
    /// The nonterminal whose rule is being read, and how many have been invented for it.
    left: Name,
    invented: usize,
    /// Equal brackets share one nonterminal, which spares conflicts between two copies.
    known: FxHashMap<(Shape, Vec<Vec<String>>), String>,
    helpers: Vec<Alternative>,
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Shape {
    Group,
    Option,
    Repetition,
}

pub(super) fn read(text: &str) -> Draft {
    let words = Words::scan(text, next_word);
    let of_kind = |kind| words.all().iter().filter(move |word| word.kind == kind);
    let mut reader = Reader {
        names: of_kind(Kind::Name).map(|word| word.text.to_owned()).collect(),
        literals: of_kind(Kind::Literal).map(|word| content(word.text)).collect(),
        left: words.peek().name(),
        words,
        invented: 0,
        known: FxHashMap::default(),
        helpers: Vec::new(),
        depth: 0,
    };
    while !reader.words.is_over() {
        reader.rule();
    }
    reader.words.draft
}

fn starts_rule(words: &Words<'_>) -> bool {
    words.peek().kind == Kind::Name && matches!(words.ahead(1).text, "=" | "::=" | "->" | "→" | ":")
}

fn ends_rule(words: &Words<'_>) -> bool {
    words.is_over() || starts_rule(words) || matches!(words.peek().text, "." | ";")
}

impl Reader<'_> {
    fn rule(&mut self) {
        if !starts_rule(&self.words) {
            let is_named = self.words.eat_kind(Kind::Name).is_some();
            self.words.expected(if is_named { "`=`" } else { "a rule, such as `list = item { item } .`," });
            return self.words.skip_until(starts_rule);
        }
        (self.left, self.invented) = (self.words.advance().name(), 0);
        self.words.advance();
        let mut alternatives = self.expression();
        while !ends_rule(&self.words) {
            let stray = self.words.advance();
            self.words.draft.syntax_error(stray.span, format!("this `{}` closes nothing", stray.text));
            alternatives.extend(self.expression());
        }
        _ = self.words.eat(".") || self.words.eat(";");
        self.words.draft.rules.extend(alternatives.into_iter().chain(self.helpers.drain(..)));
    }

    fn expression(&mut self) -> Vec<Alternative> {
        let mut alternatives = vec![self.term()];
        while self.words.eat("|") {
            alternatives.push(self.term());
        }
        alternatives
    }

    fn term(&mut self) -> Alternative {
        let mut term = Alternative::new(&self.left, self.words.previous().span);
        while !ends_rule(&self.words) && !matches!(self.words.peek().text, "|" | ")" | "]" | "}") {
            let start = self.words.peek().span;
            let mut factor = self.factor();
            if matches!(self.words.peek().text, "*" | "+" | "?") {
                factor = self.suffixed(factor, start);
            }
            factor.into_iter().for_each(|name| term.push(name));
        }
        term
    }

    fn factor(&mut self) -> Vec<Name> {
        let word = self.words.peek();
        if word.kind == Kind::Sign && !matches!(word.text, "(" | "[" | "{" | ",") {
            self.words.expected("a name, a terminal in quotes or a bracket");
        }
        self.words.advance();
        match (word.kind, word.text) {
            (_, "ε" | "ϵ" | "\"\"" | "''") => Vec::new(),
            (Kind::Name, _) => vec![word.name()],
            (Kind::Literal, _) => vec![self.literal(word)],
            (_, "(") => self.bracket(word, Shape::Group, ")"),
            (_, "[") => self.bracket(word, Shape::Option, "]"),
            (_, "{") => self.bracket(word, Shape::Repetition, "}"),
            _ => Vec::new(),
        }
    }

    /// A literal goes by its content, and keeps its quotes only where that could be taken for something else.
    fn literal(&mut self, word: Word<'_>) -> Name {
        let content = content(word.text);
        let is_ambiguous = is_reserved(&content) || self.names.contains(&content);
        let name = Name::new(&if is_ambiguous { format!("\"{content}\"") } else { content }, word.span);
        self.words.draft.declarations.push((name.clone(), Role::Terminal));
        name
    }
}
