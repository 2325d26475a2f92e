//! `stmt`, `simple`, `suite` and `def`.

use minipy_syntax::{Alias, Expr, ExprKind, Function, Node, Stmt, StmtKind, TokenKind};

use super::Deriver;

impl Deriver<'_> {
    pub(super) fn statements(&mut self, mut block: &[Stmt]) {
        while let Some(first) = block.first() {
            match &first.kind {
                // In `course`, a definition is no statement.
                StmtKind::Def { .. } if self.is_course => self.line(&mut block),
                _ => self.node("stmt", |this| this.line(&mut block)),
            }
        }
    }

    /// Takes from `block` one compound statement, or the simple statements that share a line.
    fn line(&mut self, block: &mut &[Stmt]) {
        while let Some(stmt) = block.split_off_first() {
            if self.compound(stmt) {
                return;
            }
            self.node("simple", |this| this.simple(stmt));
            self.token_if(TokenKind::Semicolon);
            if self.is_at(TokenKind::Newline) {
                return self.token();
            }
        }
    }

    /// Says whether `stmt` is compound. If it is not, nothing is added.
    fn compound(&mut self, stmt: &Stmt) -> bool {
        let last_blocks = match &stmt.kind {
            StmtKind::If { branches, otherwise } => {
                for branch in branches {
                    self.part(&branch.test);
                    self.suite(&branch.body);
                }
                [None, otherwise.as_ref()]
            }
            StmtKind::While { test, body, otherwise } => {
                self.part(test);
                [Some(body), otherwise.as_ref()]
            }
            StmtKind::For { target, iterable, body, otherwise } => {
                self.target(target);
                self.part(iterable);
                [Some(body), otherwise.as_ref()]
            }
            StmtKind::Try { body, handlers, otherwise, finally } => {
                self.suite(body);
                for handler in handlers {
                    self.node("handler", |this| {
                        handler.class.iter().for_each(|class| this.part(class));
                        this.suite(&handler.body);
                    });
                }
                [otherwise.as_ref(), finally.as_ref()]
            }
            StmtKind::Def { function, body, .. } => {
                self.node("def", |this| this.definition(function, body));
                [None, None]
            }
            _ => return false,
        };
        last_blocks.into_iter().flatten().for_each(|block| self.suite(block));
        true
    }

    fn definition(&mut self, function: &Function, body: &[Stmt]) {
        self.tokens_while(|token| token.kind != TokenKind::OpenParen);
        self.token();
        if !self.is_course {
            self.parameters(function, TokenKind::CloseParen);
        }
        function.returns.iter().for_each(|annotation| self.part(annotation));
        self.suite(body);
    }

    /// Adds what is left of the heading, with its colon, and then the suite.
    fn suite(&mut self, mut block: &[Stmt]) {
        self.tokens_while(|token| token.kind != TokenKind::Colon);
        self.token();
        self.node("suite", |this| {
            if this.is_at(TokenKind::Newline) {
                this.token();
                this.token_if(TokenKind::Begin);
                this.statements(block);
                this.token_if(TokenKind::End);
            } else {
                this.line(&mut block);
            }
        });
    }

    fn simple(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Expr(expr) => match crate::ast::printed(expr).filter(|_| self.is_course && self.is_bare(expr)) {
                Some(argument) => {
                    self.token();
                    self.token();
                    self.part(argument);
                }
                None => self.part(expr),
            },
            StmtKind::Assign { targets, value } => {
                targets.iter().for_each(|target| self.target(target));
                self.part(value);
            }
            StmtKind::Update { target, value, .. } => {
                self.part(target);
                self.node("update", Self::token);
                self.part(value);
            }
            StmtKind::Delete(targets) => {
                self.token();
                self.separated("list", targets, Self::part);
            }
            StmtKind::Import(aliases) | StmtKind::ImportFrom { names: Some(aliases), .. } => self.aliases(aliases),
            _ => Node::Stmt(stmt).for_each_child(&mut |child| {
                if let Node::Expr(expr) = child {
                    self.part(expr);
                }
            }),
        }
        self.rest_of(stmt.span);
    }

    /// The `course` grammar spells out its two kinds of target, where that of `python` has an `expr`.
    fn target(&mut self, target: &Expr) {
        match &target.kind {
            ExprKind::Name(_) | ExprKind::Index { .. } if self.is_course => {
                self.tokens_before(target.span);
                self.production(target);
            }
            _ => self.part(target),
        }
    }

    fn aliases(&mut self, aliases: &[Alias]) {
        for alias in aliases {
            self.tokens_while(|token| token.span.start < alias.name.span.start);
            self.node("alias", |this| this.rest_of(alias.bound().span));
        }
    }
}
