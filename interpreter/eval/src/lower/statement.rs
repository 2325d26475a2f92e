//! Lowering statements.

use minipy_scope::Home;
use minipy_source::Span;
use minipy_syntax::{self as syntax, StmtKind};

use super::expression::unreadable;
use super::specialise::{by_constant, by_size};
use super::{Lowering, Mode};
use crate::code::{Block, Expr, Flow, Stmt};
use crate::iteration::Head;
use crate::rules::{Branch, Handler};

impl Lowering<'_, '_> {
    pub(super) fn block(&mut self, source: &[syntax::Stmt]) -> Block {
        let (Some(first), Some(last)) = (source.first(), source.last()) else { return Block::default() };
        let block = source.iter().filter_map(|statement| self.statement(statement)).collect();
        self.whole.observed_block(self.at(first.span.to(last.span)), block)
    }

    /// `None` if there is nothing to do.
    pub(super) fn statement(&mut self, source: &syntax::Stmt) -> Option<Stmt> {
        let statement = self.unobserved_statement(source).map(|statement| self.stmt_with_shortcut(source, statement));
        self.observed_stmt(source, statement)
    }

    fn unobserved_statement(&mut self, source: &syntax::Stmt) -> Option<Stmt> {
        let span = self.at(source.span);
        Some(match &source.kind {
            StmtKind::Pass | StmtKind::Global(_) | StmtKind::Nonlocal(_) => return None,
            StmtKind::Expr(value) => return self.call_statement(value).or_else(|| self.evaluation(value, span)),
            StmtKind::Assign { targets, value } => self.assignment(targets, value, span),
            StmtKind::Update { target, op, value } => self.update(target, *op, value, span),
            StmtKind::Annotated { target, annotation, value } => {
                self.annotated(target, annotation, value.as_deref(), span)
            }
            StmtKind::Delete(targets) => self.deletion(targets, span),
            StmtKind::Break => Stmt::new(span, |_| Ok(Flow::Break)),
            StmtKind::Continue => Stmt::new(span, |_| Ok(Flow::Continue)),
            StmtKind::Return(value) => value.as_ref().and_then(|value| self.tail_call(value)).unwrap_or_else(|| {
                let value = self.optional(value.as_ref());
                by_constant!(value => Stmt::new(span, move |m| m.return_value(&value)))
            }),
            StmtKind::Assert { test, message } => {
                let (test, message) = (self.test(test), message.as_ref().map(|message| self.expr(message)));
                Stmt::simple(span, move |m| m.assert(&test, message.as_ref()))
            }
            StmtKind::Raise { exception: None, .. } => Stmt::simple(span, |m| m.raise_again()),
            StmtKind::Raise { exception: Some(exception), cause } => {
                let (exception, cause) = (self.expr(exception), self.optional(cause.as_ref()));
                Stmt::simple(span, move |m| m.raise(&exception, &cause))
            }
            StmtKind::Import(modules) => self.import(modules, span),
            StmtKind::ImportFrom { module, names } => self.import_from(module, names.as_deref(), span),
            StmtKind::If { branches, otherwise } => self.conditional(branches, otherwise, span),
            StmtKind::While { test, body, otherwise } => {
                let span = Span::new(span.start, self.at(test.span).end);
                let (test, body, otherwise) = (self.test(test), self.block(body), self.otherwise(otherwise));
                Stmt::new(span, move |m| m.while_loop(&test, &body, &otherwise))
            }
            StmtKind::For { target, iterable, body, otherwise } => {
                let span = Span::new(span.start, self.at(iterable.span).end);
                let head = Head { iterable: self.iterable(target, iterable), target: self.target(target) };
                let (body, otherwise) = (self.block(body), self.otherwise(otherwise));
                Stmt::new(span, move |m| m.for_loop(&head, &body, &otherwise))
            }
            StmtKind::Try { body, handlers, otherwise, finally } => {
                let body = self.block(body);
                let handlers: Vec<Handler> = handlers.iter().map(|handler| self.handler(handler)).collect();
                let (otherwise, finally) = (self.otherwise(otherwise), self.otherwise(finally));
                Stmt::new(span, move |m| m.try_finally(|m| m.try_except(&body, &handlers, &otherwise), &finally))
            }
            StmtKind::Def { name, function, body } => self.definition(name, function, body, source.span),
            StmtKind::Hole { .. } => Stmt::new(span, |_| Err(unreadable())),
        })
    }

    fn evaluation(&mut self, value: &syntax::Expr, span: Span) -> Option<Stmt> {
        match self.expr(value) {
            value if self.whole.mode == Mode::Prompt && self.scope.is_none() => {
                let last = self.global(&"_".into(), Home::Global, Span::default());
                Some(Stmt::simple(span, move |m| m.echo(&value, &last)))
            }
            Expr::Const(_) => None,
            value => {
                let value = value.into_node();
                Some(Stmt::simple(span, move |m| m.evaluate(&value)))
            }
        }
    }

    fn conditional(&mut self, branches: &[syntax::Branch], otherwise: &Option<syntax::Block>, span: Span) -> Stmt {
        let [only] = branches else {
            let branch = |branch: &syntax::Branch| Branch {
                test: self.test(&branch.test),
                body: self.block_under("If-True", &branch.body),
            };
            let branches: Vec<Branch> = branches.iter().map(branch).collect();
            let otherwise = self.otherwise(otherwise);
            return Stmt::new(span, move |m| m.if_chain(&branches, &otherwise));
        };
        let test = self.test(&only.test);
        if let ([syntax::Stmt { kind: StmtKind::Return(value), .. }], None) = (only.body.as_slice(), otherwise)
            && value.as_ref().is_none_or(|value| !self.is_tail_call(value))
            && self.may_fuse()
        {
            let value = self.optional(value.as_ref());
            return by_constant!(value => Stmt::new(span, move |m| m.if_return(&test, &value)));
        }
        let (then, otherwise) = (self.block_under("If-True", &only.body), self.otherwise(otherwise));
        // Only its parts can fail, and they say where.
        by_size!(then => by_size!(otherwise => Stmt(Box::new(move |m| m.if_else(&test, &then, &otherwise)))))
    }

    fn otherwise(&mut self, source: &Option<syntax::Block>) -> Block {
        self.block(source.as_deref().unwrap_or_default())
    }

    fn handler(&mut self, handler: &syntax::Handler) -> Handler {
        Handler {
            class: handler.class.as_ref().map(|class| self.expr(class)),
            name: handler.name.as_ref().map(|name| self.place(name)),
            body: self.block_under("Try-Except", &handler.body),
        }
    }
}
