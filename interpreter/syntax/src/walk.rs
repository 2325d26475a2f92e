//! Visiting the tree without naming each kind of node.

use minipy_source::Span;

use crate::{Block, DictEntry, Expr, ExprKind, FStringPart, Stmt, StmtKind};

#[derive(Clone, Copy, Debug)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

impl<'a> Node<'a> {
    pub fn span(self) -> Span {
        match self {
            Node::Stmt(stmt) => stmt.span,
            Node::Expr(expr) => expr.span,
        }
    }

    /// Visits this node and all below it, parents first. The children of a node are skipped if `visit` says no.
    pub fn walk(self, visit: &mut dyn FnMut(Node<'a>) -> bool) {
        if visit(self) {
            self.for_each_child(&mut |child| child.walk(visit));
        }
    }

    /// Visits the nodes directly below this one, in the order of the text.
    pub fn for_each_child(self, visit: &mut dyn FnMut(Node<'a>)) {
        let mut children = Children(visit);
        match self {
            Node::Stmt(stmt) => children.of_stmt(stmt),
            Node::Expr(expr) => children.of_expr(expr),
        }
    }
}

struct Children<'a, 'v>(&'v mut dyn FnMut(Node<'a>));

impl<'a> Children<'a, '_> {
    fn of_stmt(&mut self, stmt: &'a Stmt) {
        match &stmt.kind {
            StmtKind::Pass | StmtKind::Break | StmtKind::Continue => {}
            StmtKind::Global(_) | StmtKind::Nonlocal(_) | StmtKind::Import(_) | StmtKind::ImportFrom { .. } => {}
            StmtKind::Expr(expr) => self.exprs([expr]),
            StmtKind::Assign { targets, value } => self.exprs(targets.iter().chain([value])),
            StmtKind::Update { target, value, .. } => self.exprs([target, value]),
            StmtKind::Annotated { target, annotation, value } => {
                self.exprs([target, annotation].into_iter().chain(value.as_deref()));
            }
            StmtKind::Delete(targets) => self.exprs(targets),
            StmtKind::Return(value) => self.exprs(value),
            StmtKind::Assert { test, message } => self.exprs([test].into_iter().chain(message)),
            StmtKind::Raise { exception, cause } => self.exprs(exception.iter().chain(cause)),
            StmtKind::If { branches, otherwise } => {
                for branch in branches {
                    self.exprs([&branch.test]);
                    self.blocks([&branch.body]);
                }
                self.blocks(otherwise);
            }
            StmtKind::While { test, body, otherwise } => {
                self.exprs([test]);
                self.blocks([body].into_iter().chain(otherwise));
            }
            StmtKind::For { target, iterable, body, otherwise } => {
                self.exprs([target, iterable]);
                self.blocks([body].into_iter().chain(otherwise));
            }
            StmtKind::Try { body, handlers, otherwise, finally } => {
                self.blocks([body]);
                for handler in handlers {
                    self.exprs(&handler.class);
                    self.blocks([&handler.body]);
                }
                self.blocks(otherwise.iter().chain(finally));
            }
            StmtKind::Def { function, body, .. } => {
                self.exprs(function.expressions());
                self.blocks([body]);
            }
            StmtKind::Hole { reads, body, .. } => {
                self.exprs(reads);
                self.blocks([body]);
            }
        }
    }

    fn of_expr(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::None | ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Str(_) => {}
            ExprKind::Ellipsis | ExprKind::Name(_) | ExprKind::Hole => {}
            ExprKind::FString(parts) => self.fields(parts),
            ExprKind::List(items) | ExprKind::Tuple(items) | ExprKind::Set(items) => self.exprs(items),
            ExprKind::Dict(entries) => entries.iter().for_each(|entry| match entry {
                DictEntry::Pair(key, value) => self.exprs([key, value]),
                DictEntry::Spread(value) => self.exprs([value]),
            }),
            ExprKind::Comprehension(comprehension) => {
                self.exprs([&comprehension.element].into_iter().chain(&comprehension.value));
                for clause in &comprehension.clauses {
                    self.exprs([&clause.target, &clause.iterable].into_iter().chain(&clause.conditions));
                }
            }
            ExprKind::Starred(only)
            | ExprKind::Unary { operand: only, .. }
            | ExprKind::Walrus { value: only, .. }
            | ExprKind::Attribute { object: only, .. } => self.exprs([&**only]),
            ExprKind::Binary { left, right, .. }
            | ExprKind::Logical { left, right, .. }
            | ExprKind::Index { object: left, index: right } => self.exprs([&**left, right]),
            ExprKind::Compare { first, rest } => {
                self.exprs([&**first].into_iter().chain(rest.iter().map(|(_, operand)| operand)));
            }
            ExprKind::Conditional { test, then, otherwise } => self.exprs([&**then, test, otherwise]),
            ExprKind::Lambda { function, body } => {
                self.exprs(function.expressions());
                self.exprs([&**body]);
            }
            ExprKind::Call { callee, arguments } => {
                self.exprs([&**callee].into_iter().chain(arguments.iter().map(|argument| &argument.value)));
            }
            ExprKind::Slice { start, stop, step } => {
                self.exprs([start, stop, step].into_iter().flatten().map(Box::as_ref))
            }
        }
    }

    fn fields(&mut self, parts: &'a [FStringPart]) {
        for part in parts {
            if let FStringPart::Field { value, format, .. } = part {
                self.exprs([value]);
                self.fields(format);
            }
        }
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        exprs.into_iter().for_each(|expr| (self.0)(Node::Expr(expr)));
    }

    fn blocks(&mut self, blocks: impl IntoIterator<Item = &'a Block>) {
        blocks.into_iter().flatten().for_each(|stmt| (self.0)(Node::Stmt(stmt)));
    }
}
