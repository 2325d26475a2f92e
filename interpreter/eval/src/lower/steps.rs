//! The wrappers that tell an observer of each step, and the name of each rule.

use minipy_builtins::Builtin;
use minipy_source::Span;
use minipy_syntax::{self as syntax, ComprehensionKind, ExprKind, LogicalOp, StmtKind};

use super::{Lowering, Mode, Whole};
use crate::code::{Block, Expr, Stmt};
use crate::observer::{Names, Step, StepKind};
use crate::operand::Eval;

impl Whole<'_> {
    pub(super) fn observed_block(&self, span: Span, block: Block) -> Block {
        let Some(step) = self.step(StepKind::Block, span, "Block") else { return block };
        Box::new([Stmt::new(span, move |m| m.observe(&step, |m| m.block(&block)))])
    }

    fn step(&self, kind: StepKind, span: Span, rule: &'static str) -> Option<(Step, &'static str, Names)> {
        (self.mode == Mode::Observed).then(|| (Step { kind, span }, rule, self.body.names.clone()))
    }
}

impl Lowering<'_, '_> {
    pub(super) fn observed_expr(&self, source: &syntax::Expr, expr: Expr) -> Expr {
        let span = self.at(source.span);
        let Some(step) = self.whole.step(StepKind::Expression, span, self.expression_rule(source)) else { return expr };
        Expr::new(span, move |m| m.observe(&step, |m| expr.eval(m)))
    }

    pub(super) fn observed_stmt(&self, source: &syntax::Stmt, stmt: Option<Stmt>) -> Option<Stmt> {
        let span = self.at(source.span);
        let Some(step) = self.whole.step(StepKind::Statement, span, self.statement_rule(source)) else { return stmt };
        Some(Stmt::new(span, move |m| m.observe(&step, |m| m.block(stmt.as_slice()))))
    }

    /// An operand that is reached only under this rule.
    pub(super) fn expr_under(&mut self, rule: &'static str, source: &syntax::Expr) -> Expr {
        let expr = self.expr(source);
        if self.may_fuse() {
            return expr;
        }
        Expr::new(self.at(source.span), move |m| {
            m.choose_rule(rule);
            expr.eval(m)
        })
    }

    /// A block that is reached only under this rule.
    pub(super) fn block_under(&mut self, rule: &'static str, source: &[syntax::Stmt]) -> Block {
        let block = self.block(source);
        if self.may_fuse() {
            return block;
        }
        Box::new([Stmt::new(Span::default(), move |m| {
            m.choose_rule(rule);
            m.block(&block)
        })])
    }

    /// The rule that applies unless a premise chooses another.
    fn expression_rule(&self, source: &syntax::Expr) -> &'static str {
        match &source.kind {
            ExprKind::None | ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Str(_) => "Const",
            ExprKind::Ellipsis | ExprKind::Hole => "Const",
            ExprKind::FString(_) => "F-String",
            ExprKind::Name(_) => "Var",
            ExprKind::List(_) | ExprKind::Starred(_) => "List",
            ExprKind::Tuple(_) => "Tuple",
            ExprKind::Set(_) => "Set",
            ExprKind::Dict(_) => "Dict",
            ExprKind::Comprehension(inner) if inner.kind == ComprehensionKind::Generator => "Generator",
            ExprKind::Comprehension(_) => "Comprehension",
            ExprKind::Unary { .. } => "Unop",
            ExprKind::Compare { rest, .. } if rest.len() > 1 => "Chain",
            ExprKind::Binary { .. } | ExprKind::Compare { .. } => "Binop",
            ExprKind::Logical { op: LogicalOp::And, .. } => "And-Short",
            ExprKind::Logical { op: LogicalOp::Or, .. } => "Or-Short",
            ExprKind::Conditional { .. } => "Choice-False",
            ExprKind::Walrus { .. } => "Walrus",
            ExprKind::Lambda { .. } => "Lambda",
            ExprKind::Call { .. } => match self.builtin_call(source) {
                Some((Builtin::Len, _)) => "Len",
                Some((Builtin::List, _)) if self.is_course() => "Range",
                _ => "Call",
            },
            ExprKind::Attribute { .. } => "Attribute",
            ExprKind::Index { .. } => "Index",
            ExprKind::Slice { .. } => "Slice",
        }
    }

    fn statement_rule(&self, source: &syntax::Stmt) -> &'static str {
        let is_item = |target: &syntax::Expr| matches!(target.kind, ExprKind::Index { .. });
        match &source.kind {
            StmtKind::Expr(call) if matches!(self.builtin_call(call), Some((Builtin::Print, _))) => "Print",
            StmtKind::Expr(_) => "Eval",
            StmtKind::Assign { targets, .. } if targets.iter().all(is_item) => "Assign-Index",
            StmtKind::Assign { .. } | StmtKind::Annotated { .. } => "Assign",
            StmtKind::Update { target, .. } if is_item(target) => "Update-Index",
            StmtKind::Update { .. } => "Update",
            StmtKind::Delete(_) => "Delete",
            StmtKind::Pass | StmtKind::Global(_) | StmtKind::Nonlocal(_) | StmtKind::Hole { .. } => "Pass",
            StmtKind::Break => "Break",
            StmtKind::Continue => "Continue",
            StmtKind::Return(_) => "Return",
            StmtKind::Assert { .. } => "Assert",
            StmtKind::Raise { .. } => "Raise",
            StmtKind::Import(_) | StmtKind::ImportFrom { .. } => "Import",
            StmtKind::If { .. } => "If-False",
            StmtKind::While { .. } => "While",
            StmtKind::For { .. } => "For",
            StmtKind::Try { handlers, .. } if handlers.is_empty() => "Try-Finally",
            StmtKind::Try { .. } => "Try",
            StmtKind::Def { .. } => "Def",
        }
    }
}
