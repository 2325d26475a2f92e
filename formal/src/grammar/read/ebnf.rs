//! `.ebnf` files, in Wirth's notation. Each pair of brackets becomes a nonterminal.
//!
//! ```text
//! rule       = name "=" expression "." .
//! expression = term { "|" term } .
//! term       = { factor } .
//! factor     = name | literal | "(" expression ")" | "[" expression "]" | "{" expression "}" .
//! ```

use minipy_source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Alternative, Draft, Name, Role};
use super::ebnf_words::{content, next_word};
use super::plain::is_reserved;
use super::words::{Kind, Word, Words};

const MAX_DEPTH: usize = 200;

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

    fn bracket(&mut self, open: Word<'_>, shape: Shape, close: &str) -> Vec<Name> {
        if self.depth == MAX_DEPTH {
            let message = format!("these brackets are nested too deeply: the limit is {MAX_DEPTH}");
            self.words.draft.syntax_error(open.span, message);
            self.words.skip_until(ends_rule);
            return Vec::new();
        }
        let errors = self.words.draft.diagnostics.len();
        self.depth += 1;
        let inside = self.expression();
        self.depth -= 1;
        if !self.words.eat(close) && self.words.draft.diagnostics.len() == errors {
            self.words.draft.syntax_error(open.span, format!("this `{}` is never closed by `{close}`", open.text));
            _ = [")", "]", "}"].iter().any(|wrong| self.words.eat(wrong));
        }
        match (shape, &inside[..]) {
            (Shape::Group, [only]) => only.right.clone(),
            _ => vec![self.helper(shape, inside, open.span.to(self.words.previous().span))],
        }
    }

    /// `x*` is `{x}`, `x?` is `[x]`, and `x+` is `x {x}`.
    fn suffixed(&mut self, factor: Vec<Name>, start: Span) -> Vec<Name> {
        let suffix = self.words.advance();
        let span = start.to(suffix.span);
        let inside = vec![Alternative { right: factor.clone(), ..Alternative::new(&self.left, span) }];
        match suffix.text {
            "?" => vec![self.helper(Shape::Option, inside, span)],
            "*" => vec![self.helper(Shape::Repetition, inside, span)],
            _ if factor.len() > MAX_DEPTH => {
                let once = self.helper(Shape::Group, inside.clone(), span);
                vec![once, self.helper(Shape::Repetition, inside, span)]
            }
            _ => [factor, vec![self.helper(Shape::Repetition, inside, span)]].concat(),
        }
    }

    /// `(α)` is A → α, `[α]` is A → α | ε, and `{α}` is A → α A | ε.
    fn helper(&mut self, shape: Shape, mut inside: Vec<Alternative>, span: Span) -> Name {
        let texts = inside.iter().map(|side| side.right.iter().map(|name| name.text.clone()).collect()).collect();
        let key = (shape, texts);
        if let Some(text) = self.known.get(&key) {
            // The names inside are still places to hover on.
            let written = inside.into_iter().flat_map(|side| side.right).filter(|name| !name.is_invented);
            self.words.draft.mentions.extend(written);
            return Name { text: text.clone(), span, is_invented: true };
        }
        let name = Name { text: self.fresh_name(), span, is_invented: true };
        self.known.insert(key, name.text.clone());
        for side in &mut inside {
            side.left = name.clone();
            side.right.extend((shape == Shape::Repetition).then(|| name.clone()));
        }
        inside.extend((shape != Shape::Group).then(|| Alternative::new(&name, span)));
        self.helpers.extend(inside);
        name
    }

    fn fresh_name(&mut self) -> String {
        loop {
            self.invented += 1;
            let name = format!("{}_{}", self.left.text, self.invented);
            if !self.literals.contains(&name) && self.names.insert(name.clone()) {
                return name;
            }
        }
    }
}
