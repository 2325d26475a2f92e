//! Statements, `ρ ⊢ s ⊣ ρ′`.

use minipy_builtins::{Declared, Module};
use minipy_source::Span;
use minipy_syntax::{Alias, Block, Branch, Expr, Name, Stmt, StmtKind};

use super::call::Usage;
use crate::domain::{Atom, Paths, Reality, Type};
use crate::file::Global;
use crate::infer::Inference;
use crate::library::member_value;

impl Inference<'_, '_> {
    /// ρ ⊢ s ⊣ ρ₁    ρ₁ ⊢ rest ⊣ ρ₂
    /// ──────────────────────────── Block
    ///       ρ ⊢ s; rest ⊣ ρ₂
    pub(crate) fn block(&mut self, block: &[Stmt]) {
        self.depth += 1;
        for statement in block {
            if self.session.should_stop() {
                self.memory.leave();
            }
            if !self.is_reachable() {
                break;
            }
            self.session.count_step();
            self.statement(statement);
        }
        self.depth -= 1;
    }

    fn statement(&mut self, Stmt { kind, span }: &Stmt) {
        match kind {
            StmtKind::Expr(expr) => self.eval(expr),
            StmtKind::Assign { targets, value } => self.assign(targets, value),
            StmtKind::Update { target, op, value } => self.update(*span, target, *op, value),
            StmtKind::Annotated { target, annotation, value } => self.annotated(target, annotation, value.as_deref()),
            StmtKind::Delete(targets) => targets.iter().for_each(|target| self.delete(target)),
            StmtKind::Pass | StmtKind::Global(_) | StmtKind::Nonlocal(_) => {}
            StmtKind::Break => self.leap(|flow| &mut flow.broken),
            StmtKind::Continue => self.leap(|flow| &mut flow.continued),
            StmtKind::Return(value) => self.return_(*span, value.as_ref()),
            StmtKind::Assert { test, message } => self.assert(test, message.as_ref()),
            StmtKind::Raise { exception, cause } => self.raise(*span, exception.as_ref(), cause.as_ref()),
            StmtKind::Import(aliases) => aliases.iter().for_each(|alias| self.import_module(alias)),
            StmtKind::ImportFrom { module, names } => self.import_from(module, names.as_deref()),
            StmtKind::If { branches, otherwise } => self.if_(branches, otherwise.as_ref()),
            StmtKind::While { test, body, otherwise } => self.while_(*span, test, body, otherwise.as_ref()),
            StmtKind::For { target, iterable, body, otherwise } => {
                self.for_(*span, target, iterable, body, otherwise.as_ref());
            }
            StmtKind::Try { body, handlers, otherwise, finally } => {
                self.try_finally(*span, finally.as_ref(), |this| this.try_except(body, handlers, otherwise.as_ref()));
            }
            StmtKind::Def { name, function, .. } => {
                let value = self.function_value(*span, function);
                self.define(name, "Def", value);
            }
            StmtKind::Hole { binds, reads, body } => self.hole(*span, binds, reads, body),
        }
    }

    fn eval(&mut self, expr: &Expr) {
        self.used(expr, Usage::Dropped);
        if self.is_damaged(expr.span) {
            self.give_up_on(expr.span);
        }
    }

    /// ρ ⊢ e : τ, and τ joins the function's result.
    fn return_(&mut self, span: Span, value: Option<&Expr>) {
        let (span, value) = match value {
            Some(expr) => (expr.span, self.used(expr, Usage::Returned)),
            None => (span, self.made_here(span, Type::NONE)),
        };
        self.check_result(span, &value);
        self.return_value(value);
    }

    /// ρ ⊢ e ⊣ (ρ_true, ρ_false)    ρ_true ⊢ s₁ ⊣ ρ₁    ρ_false ⊢ s₂ ⊣ ρ₂
    /// ────────────────────────────────────────────────────────────────── If
    ///                ρ ⊢ if e: s₁ else: s₂ ⊣ ρ₁ ∪ ρ₂
    fn if_(&mut self, branches: &[Branch], otherwise: Option<&Block>) {
        let (mark, mut after) = (self.mark(), Paths::default());
        for Branch { test, body, .. } in branches {
            let untaken = self.choose(test);
            self.block(body);
            let done = std::mem::replace(&mut self.memory.state, untaken);
            after.add(&mut self.memory, done, ());
        }
        self.block(otherwise.map_or(&[], Vec::as_slice));
        self.rejoin(after);
        self.regain_certainty(mark);
    }

    fn assert(&mut self, test: &Expr, message: Option<&Expr>) {
        let failed = self.assume(test);
        let passed = std::mem::replace(&mut self.memory.state, failed);
        if let Some(message) = message {
            self.value(message);
        }
        self.jump();
        self.memory.state = passed;
    }

    fn import_module(&mut self, alias: &Alias) {
        let module = Module::from_name(&alias.name.text).map_or(Atom::UNKNOWN, Atom::Module);
        self.define(alias.bound(), "Import", module.into());
    }

    fn import_from(&mut self, module: &Name, aliases: Option<&[Alias]>) {
        let module = Module::from_name(&module.text);
        for alias in aliases.unwrap_or_default() {
            let value = match module {
                Some(module) => self.operate(alias.name.span, |this| this.imported_member(module, &alias.name)),
                None => Type::UNKNOWN,
            };
            self.define(alias.bound(), "Import", value);
        }
        for member in module.filter(|_| aliases.is_none()).map(Module::members).unwrap_or_default() {
            let address = self.global(&Global { name: member.name().into(), is_function: false });
            self.memory.assign(address, member_value(member));
        }
    }

    /// A statement that could not be read may do anything with what it mentions.
    fn hole(&mut self, span: Span, binds: &[Name], reads: &[Expr], body: &Block) {
        for expr in reads {
            let value = self.value(expr);
            self.memory.escape(&value);
        }
        binds.iter().for_each(|name| self.define(name, "Assign", Type::UNKNOWN));
        self.lower(Reality::Possible);
        let before = self.memory.state.clone();
        self.flow.returned.add(&mut self.memory, before, Type::UNKNOWN);
        if !body.is_empty() {
            self.give_up_on(span);
            let skipped = self.memory.state.clone();
            self.block(body);
            self.memory.join(skipped);
        }
    }
}
