//! The derivation of a program in the grammar of `docs/grammar.md`.
//!
//! The syntax tree says where each part starts and ends. A cursor runs over the tokens beside it, and those that no
//! part claims (keywords, punctuation, grouping parentheses) become the leaves between the parts.

mod expression;
mod statement;

use minipy_show::{Focus, Shown, Tree, View};
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Dialect, Item, Placed, Program, Token, TokenKind};

use crate::tokens::layout_name;

pub fn parse_tree(program: &Program, focus: &Focus) -> Shown {
    let diagnostics = program.diagnostics();
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Shown::refused(diagnostics);
    }
    let mut statements = Vec::new();
    for Placed { offset, item } in &program.items {
        let is_course = program.dialect == Dialect::Course;
        let mut deriver = Deriver { item, offset: *offset, is_course, tokens: &item.tokens, done: statements };
        deriver.statements(&item.statements);
        statements = deriver.done;
    }
    Shown::new(View::Tree(Tree::node("file", statements).narrowed(focus)), diagnostics)
}

struct Deriver<'a> {
    item: &'a Item,
    offset: u32,
    is_course: bool,
    /// Those that are not in the tree yet.
    tokens: &'a [Token],
    /// The children so far of the node that is being derived.
    done: Vec<Tree>,
}

impl Deriver<'_> {
    /// Adds a node for the nonterminal `symbol`, with the children that `derive` adds.
    fn node(&mut self, symbol: &str, derive: impl FnOnce(&mut Self)) {
        let siblings = std::mem::take(&mut self.done);
        derive(self);
        let children = std::mem::replace(&mut self.done, siblings);
        self.done.push(Tree::node(symbol, children));
    }

    fn is_at(&self, kind: TokenKind) -> bool {
        self.tokens.first().is_some_and(|token| token.kind == kind)
    }

    /// Adds the next token as a leaf.
    fn token(&mut self) {
        if let Some(token) = self.tokens.split_off_first() {
            let label = layout_name(token.kind).unwrap_or(token.span.of(&self.item.text));
            self.done.push(Tree::leaf(label).at(token.span.shifted(self.offset)));
        }
    }

    fn token_if(&mut self, kind: TokenKind) {
        if self.is_at(kind) {
            self.token();
        }
    }

    fn tokens_while(&mut self, holds: impl Fn(&Token) -> bool) {
        while self.tokens.first().is_some_and(&holds) {
            self.token();
        }
    }

    /// Adds the tokens before a part, but for the parentheses that group it.
    fn tokens_before(&mut self, part: Span) {
        self.tokens_while(|token| token.span.start < part.start && token.kind != TokenKind::OpenParen);
    }

    /// Adds the tokens that are left of a part.
    fn rest_of(&mut self, part: Span) {
        self.tokens_while(|token| token.span.start < part.end && layout_name(token.kind).is_none());
    }

    /// Adds a node for `items` with the commas among and after them, unless there are none.
    fn separated<T>(&mut self, symbol: &str, items: &[T], derive: impl Fn(&mut Self, &T)) {
        if !items.is_empty() {
            self.node(symbol, |this| {
                for item in items {
                    derive(this, item);
                    this.token_if(TokenKind::Comma);
                }
            });
        }
    }
}
