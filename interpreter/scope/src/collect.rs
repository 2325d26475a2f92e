//! Walks the tree of an item, and notes each scope and each name. It also refuses statements that are out of place.

use minipy_builtins::{Declared, Module};
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Alias, Comprehension, Dialect, Expr, ExprKind, Function, Name, Node, Parameter, Stmt, StmtKind};

use crate::codes::{BAD_DECLARATION, misplaced_statement};
use crate::outline::{Mention, Outline, Role, ScopeOutline};
use crate::{Access, ScopeId, ScopeKind, course, unsupported};

pub(crate) fn collect(statements: &[Stmt], dialect: Dialect) -> Outline<'_> {
    let mut collector = Collector { outline: Outline::default(), dialect, place: Place::default() };
    collector.block(statements);
    collector.outline
}

struct Collector<'a> {
    outline: Outline<'a>,
    dialect: Dialect,
    place: Place,
}

#[derive(Clone, Copy, Default)]
struct Place {
    scope: Option<ScopeId>,
    in_function: bool,
    in_loop: bool,
    /// In what a comprehension iterates over.
    in_iterable: bool,
}

impl<'a> Collector<'a> {
    fn block(&mut self, statements: &'a [Stmt]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &'a Stmt) {
        self.check_place(statement);
        match &statement.kind {
            StmtKind::Assign { targets, value } => {
                targets.iter().for_each(|target| self.target(target, Role::Variable(Access::Write)));
                self.expression(value);
            }
            StmtKind::Update { target, value, .. } => {
                self.target(target, Role::Variable(Access::Update));
                self.expression(value);
            }
            StmtKind::Annotated { target, annotation, value } => {
                self.target(target, Role::Annotated);
                // Python does not evaluate the annotation of a local variable.
                self.outline.notes.inert.extend(self.place.scope.map(|_| annotation.span));
                [annotation].into_iter().chain(value).for_each(|expr| self.expression(expr));
            }
            StmtKind::Delete(targets) => {
                targets.iter().for_each(|target| self.target(target, Role::Variable(Access::Delete)))
            }
            StmtKind::Global(names) => {
                self.outline.notes.declares_at_top_level |= self.place.scope.is_none();
                names.iter().for_each(|name| self.mention(name, Role::Global));
            }
            StmtKind::Nonlocal(names) => names.iter().for_each(|name| self.mention(name, Role::Nonlocal)),
            StmtKind::Import(modules) => modules.iter().for_each(|module| self.import(module)),
            StmtKind::ImportFrom { module, names } => self.import_from(module, names.as_deref()),
            StmtKind::While { test, body, otherwise } => {
                self.expression(test);
                self.loop_blocks(body, otherwise.as_deref());
            }
            StmtKind::For { target, iterable, body, otherwise } => {
                self.target(target, Role::Variable(Access::Write));
                self.expression(iterable);
                self.loop_blocks(body, otherwise.as_deref());
            }
            StmtKind::Try { handlers, .. } => {
                handlers.iter().flat_map(|handler| &handler.name).for_each(|name| self.write(name));
                self.children(Node::Stmt(statement));
            }
            StmtKind::Def { name, function, body } => self.definition(name, function, body, statement.span),
            StmtKind::Hole { binds, .. } => {
                binds.iter().for_each(|name| self.write(name));
                let anywhere = Place { in_function: true, in_loop: true, ..self.place };
                self.within(anywhere, |this| this.children(Node::Stmt(statement)));
            }
            _ => self.children(Node::Stmt(statement)),
        }
    }

    fn check_place(&mut self, statement: &Stmt) {
        let (message, help) = match statement.kind {
            StmtKind::Return(_) if !self.place.in_function => {
                ("`return` can only stand in a function", "indent it under a `def`; to show a value, use `print`")
            }
            StmtKind::Break if !self.place.in_loop => {
                ("`break` can only stand in a loop", "indent it under a `for` or a `while`; `return` leaves a function")
            }
            StmtKind::Continue if !self.place.in_loop => {
                ("`continue` can only stand in a loop", "indent it under a `for` or a `while`; `pass` does nothing")
            }
            StmtKind::ImportFrom { names: None, .. } if self.place.scope.is_some() => {
                ("`import *` cannot stand in a function", "move it to the top of the file")
            }
            _ => return,
        };
        let error = Diagnostic::error(misplaced_statement(self.dialect), statement.span, message);
        self.outline.diagnostics.push(error.with_help(help));
        self.outline.notes.inert.push(statement.span);
    }

    fn loop_blocks(&mut self, body: &'a [Stmt], otherwise: Option<&'a [Stmt]>) {
        self.within(Place { in_loop: true, ..self.place }, |this| this.block(body));
        self.block(otherwise.unwrap_or_default());
    }

    fn definition(&mut self, name: &'a Name, function: &'a Function, body: &'a [Stmt], span: Span) {
        if self.dialect == Dialect::Course {
            self.mention(name, Role::Function(Access::Write));
            let arity = (!function.is_broken).then_some(function.parameters.len());
            self.outline.notes.definitions.push((name.clone(), arity));
        } else {
            self.write(name);
        }
        function.expressions().for_each(|expr| self.expression(expr));
        let scope = self.open(ScopeKind::Function, span, &function.parameters);
        self.within(Place { scope, in_function: true, ..Place::default() }, |this| this.block(body));
    }

    fn import(&mut self, module: &'a Alias) {
        self.outline.diagnostics.extend(unsupported::module(&module.name));
        // `import a.b` binds `a`.
        let Name { text, span } = module.bound();
        let text = text.split('.').next().unwrap_or_default();
        self.outline.mentions.push(Mention {
            text,
            span: *span,
            role: Role::Variable(Access::Write),
            scope: self.place.scope,
        });
    }

    fn import_from(&mut self, module: &Name, members: Option<&'a [Alias]>) {
        self.outline.diagnostics.extend(unsupported::module(module));
        let known = Module::from_name(&module.text);
        let Some(members) = members else {
            self.outline.notes.imports_anything |= known.is_none();
            return self.outline.star_imports.extend(known);
        };
        for member in members {
            self.outline
                .diagnostics
                .extend(known.and_then(|known| unsupported::member(known, &member.name.text, member.name.span)));
            self.write(member.bound());
        }
    }

    fn target(&mut self, target: &'a Expr, role: Role) {
        match &target.kind {
            ExprKind::Name(name) => self.mention(name, role),
            ExprKind::Tuple(items) | ExprKind::List(items) => items.iter().for_each(|item| self.target(item, role)),
            ExprKind::Starred(rest) => self.target(rest, role),
            _ => self.expression(target),
        }
    }

    fn expression(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Name(name) => self.mention(name, Role::Variable(Access::Read)),
            ExprKind::Walrus { name, value } => {
                if self.place.in_iterable {
                    let message = "`:=` cannot stand in what a comprehension iterates over";
                    self.outline.diagnostics.push(Diagnostic::error(BAD_DECLARATION, name.span, message));
                }
                self.mention(name, Role::Walrus);
                self.expression(value);
            }
            ExprKind::Lambda { function, body } => {
                function.expressions().for_each(|default| self.expression(default));
                let scope = self.open(ScopeKind::Lambda, expr.span, &function.parameters);
                self.within(Place { scope, ..self.place }, |this| this.expression(body));
            }
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension, expr.span),
            ExprKind::Call { .. } if self.dialect == Dialect::Course => self.course_call(expr, false),
            _ => self.children(Node::Expr(expr)),
        }
    }

    fn comprehension(&mut self, comprehension: &'a Comprehension, span: Span) {
        let outer = self.place;
        let inner = Place { scope: self.open(ScopeKind::Comprehension, span, &[]), ..outer };
        self.within(inner, |this| {
            [&comprehension.element].into_iter().chain(&comprehension.value).for_each(|expr| this.expression(expr));
            for (index, clause) in comprehension.clauses.iter().enumerate() {
                this.target(&clause.target, Role::Variable(Access::Write));
                let place = if index == 0 { outer } else { inner };
                this.within(Place { in_iterable: true, ..place }, |this| this.expression(&clause.iterable));
                clause.conditions.iter().for_each(|condition| this.expression(condition));
            }
        });
    }

    /// `in_list` holds for the one argument of `list`.
    fn course_call(&mut self, call: &'a Expr, in_list: bool) {
        let Some((name, arguments)) = course::as_call(call) else { return self.children(Node::Expr(call)) };
        self.mention(name, Role::Function(Access::Read));
        self.outline.notes.calls.push((name.clone(), arguments.len()));
        self.outline.diagnostics.extend(course::check_list_range(call, in_list));
        for argument in arguments {
            match course::as_call(&argument.value) {
                Some(_) => self.course_call(&argument.value, name.text == "list"),
                None => self.expression(&argument.value),
            }
        }
    }

    fn children(&mut self, node: Node<'a>) {
        node.for_each_child(&mut |child| match child {
            Node::Stmt(statement) => self.statement(statement),
            Node::Expr(expr) => self.expression(expr),
        });
    }

    fn write(&mut self, name: &'a Name) {
        self.mention(name, Role::Variable(Access::Write));
    }

    fn mention(&mut self, name: &'a Name, role: Role) {
        self.outline.mentions.push(Mention { text: &name.text, span: name.span, role, scope: self.place.scope });
    }

    fn open(&mut self, kind: ScopeKind, span: Span, parameters: &'a [Parameter]) -> Option<ScopeId> {
        self.outline.scopes.push(ScopeOutline { kind, span, parent: self.place.scope, parameters });
        Some(ScopeId(self.outline.scopes.len() as u32 - 1))
    }

    fn within(&mut self, place: Place, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.place, place);
        visit(self);
        self.place = outer;
    }
}
