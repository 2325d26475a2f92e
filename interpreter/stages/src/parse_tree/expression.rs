//! `expr`, and the lists inside it.

use minipy_source::Span;
use minipy_syntax::ArgumentKind::Positional;
use minipy_syntax::{Argument, Comprehension, ComprehensionKind, DictEntry, Expr, ExprKind, Function, Node, TokenKind};

use super::Deriver;

impl Deriver<'_> {
    /// Adds the tokens up to `expr`, then its node.
    pub(super) fn part(&mut self, expr: &Expr) {
        self.tokens_before(expr.span);
        let symbol = if matches!(expr.kind, ExprKind::Slice { .. }) { "slice" } else { "expr" };
        self.node(symbol, |this| {
            if this.is_bare(expr) {
                this.production(expr);
            } else {
                this.token();
                this.part(expr);
                this.token();
            }
        });
    }

    /// Whether `expr` starts at the next token, and not after a grouping parenthesis.
    pub(super) fn is_bare(&self, expr: &Expr) -> bool {
        self.tokens.first().is_none_or(|token| token.span.start >= expr.span.start)
    }

    /// Adds the children of the node of `expr`.
    pub(super) fn production(&mut self, expr: &Expr) {
        match &expr.kind {
            // Its fields lie inside one token.
            ExprKind::FString(_) => {}
            ExprKind::List(items) | ExprKind::Set(items) => {
                self.token();
                self.separated("list", items, Self::part);
            }
            ExprKind::Tuple(items) => self.tuple(items, expr.span),
            ExprKind::Dict(entries) => {
                self.token();
                self.separated("entries", entries, |this, entry| this.node("entry", |this| this.entry(entry)));
            }
            ExprKind::Comprehension(comprehension) => {
                self.token();
                self.comprehension(comprehension);
            }
            ExprKind::Binary { left, right, .. } | ExprKind::Logical { left, right, .. } => {
                self.part(left);
                self.operator_and(right);
            }
            ExprKind::Compare { first, rest } => {
                self.part(first);
                rest.iter().for_each(|(_, operand)| self.operator_and(operand));
            }
            ExprKind::Lambda { function, body } => {
                self.token();
                self.parameters(function, TokenKind::Colon);
                self.part(body);
            }
            ExprKind::Index { object, index } if !self.is_course => {
                self.part(object);
                self.token();
                self.separated("index", self.subscripts(index), Self::part);
            }
            ExprKind::Call { callee, arguments } => self.call(callee, arguments),
            _ => Node::Expr(expr).for_each_child(&mut |child| {
                if let Node::Expr(child) = child {
                    self.part(child);
                }
            }),
        }
        self.rest_of(expr.span);
    }

    /// Adds the parameters, if any stand before `closer`.
    pub(super) fn parameters(&mut self, function: &Function, closer: TokenKind) {
        if self.is_at(closer) {
            return;
        }
        let mut parameters = function.parameters.iter().peekable();
        self.node("params", |this| {
            while !(this.tokens.is_empty() || this.is_at(closer)) {
                this.node("param", |this| {
                    // A lone `*` or `/` is no parameter of the function.
                    let is_starred = this.is_at(TokenKind::Star) || this.is_at(TokenKind::DoubleStar);
                    let name = this.tokens.get(usize::from(is_starred)).map(|token| token.span);
                    this.token();
                    if let Some(parameter) = parameters.next_if(|parameter| Some(parameter.name.span) == name) {
                        this.rest_of(parameter.name.span);
                        parameter.annotation.iter().chain(&parameter.default).for_each(|expr| this.part(expr));
                    }
                });
                this.token_if(TokenKind::Comma);
            }
        });
    }

    fn operator_and(&mut self, operand: &Expr) {
        self.node("binop", |this| this.tokens_before(operand.span));
        self.part(operand);
    }

    fn tuple(&mut self, items: &[Expr], span: Span) {
        if self.is_enclosed(span) {
            self.token();
        }
        if let Some((first, others)) = items.split_first() {
            self.part(first);
            self.token_if(TokenKind::Comma);
            self.separated("list", others, Self::part);
        }
    }

    /// In `e[a, b:c]` the items of the tuple stand directly in the index.
    fn subscripts<'e>(&self, index: &'e Expr) -> &'e [Expr] {
        match &index.kind {
            ExprKind::Tuple(items) if self.lacks_parentheses(index) => items,
            _ => std::slice::from_ref(index),
        }
    }

    /// For a tuple or a generator, whose span takes in its own parentheses.
    fn lacks_parentheses(&self, expr: &Expr) -> bool {
        self.is_bare(expr) && !self.is_enclosed(expr.span)
    }

    /// Whether the next token is a parenthesis that closes at the end of `span`.
    fn is_enclosed(&self, span: Span) -> bool {
        let mut open = 0;
        let closer = self.tokens.iter().find(|token| {
            open += i32::from(token.kind == TokenKind::OpenParen) - i32::from(token.kind == TokenKind::CloseParen);
            open == 0
        });
        self.is_at(TokenKind::OpenParen) && closer.is_some_and(|token| token.span.end == span.end)
    }

    fn entry(&mut self, entry: &DictEntry) {
        if let DictEntry::Pair(key, _) = entry {
            self.part(key);
        }
        let (DictEntry::Pair(_, value) | DictEntry::Spread(value)) = entry;
        self.part(value);
    }

    fn comprehension(&mut self, comprehension: &Comprehension) {
        self.part(&comprehension.element);
        comprehension.value.iter().for_each(|value| self.part(value));
        for clause in &comprehension.clauses {
            let parts = [&clause.target, &clause.iterable].into_iter().chain(&clause.conditions);
            self.node("clause", |this| parts.for_each(|part| this.part(part)));
        }
    }

    fn call(&mut self, callee: &Expr, arguments: &[Argument]) {
        if self.is_course {
            self.token();
        } else {
            self.part(callee);
        }
        self.token();
        match arguments {
            _ if self.is_course => self.separated("list", arguments, |this, argument| this.part(&argument.value)),
            // In `sum(x for x in xs)` the generator has no parentheses of its own.
            [Argument { value: value @ Expr { kind: ExprKind::Comprehension(generator), .. }, kind: Positional }]
                if generator.kind == ComprehensionKind::Generator && self.lacks_parentheses(value) =>
            {
                self.comprehension(generator);
            }
            _ => self.separated("args", arguments, |this, argument| match argument.kind {
                Positional => this.part(&argument.value),
                _ => this.node("arg", |this| this.part(&argument.value)),
            }),
        }
    }
}
