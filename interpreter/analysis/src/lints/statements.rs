//! Statements that do nothing, that never run, or that lack a `return`.

use minipy_scope::ResolvedItem;
use minipy_source::{Diagnostic, Span, excerpt};
use minipy_syntax::{Block, CompareOp, Expr, ExprKind, LogicalOp, Name, Node, Stmt, StmtKind};

use super::{Lints, contains, endless};
use crate::codes::{CONSTANT_CONDITION, MISSING_RETURN, NO_EFFECT, UNREACHABLE_CODE};

struct Checker<'c> {
    item: &'c ResolvedItem,
    text: &'c str,
    lints: &'c mut Lints,
}

#[derive(Clone, Copy, Default)]
struct Context<'c> {
    /// In the body of a `try`, an expression may be there to see whether it fails.
    is_tried: bool,
    /// The function that ends when this code does.
    ending: Option<Ending<'c>>,
}

#[derive(Clone, Copy)]
struct Ending<'c> {
    name: &'c Name,
    returns_values: bool,
}

pub(super) fn check(item: &ResolvedItem, lints: &mut Lints) {
    Checker { item, text: &item.syntax.text, lints }.block(&item.syntax.statements, Context::default());
}

impl Checker<'_> {
    /// Says whether a run can get to its end.
    fn block(&mut self, block: &[Stmt], context: Context<'_>) -> bool {
        let mut goes_on = true;
        for (position, statement) in block.iter().enumerate() {
            let rest = &block[position + 1..];
            let stops =
                !self.statement(statement, Context { ending: context.ending.filter(|_| rest.is_empty()), ..context });
            if let (true, Some(first), Some(last)) = (stops && goes_on, rest.first(), rest.last()) {
                let hint = Diagnostic::hint(UNREACHABLE_CODE, first.span.to(last.span), "this code never runs");
                self.lints.diagnostics.push(hint.with_help("no path goes on past the statement before it"));
            }
            goes_on &= !stops;
        }
        goes_on
    }

    fn statement(&mut self, statement: &Stmt, context: Context<'_>) -> bool {
        let inside = Context { ending: None, ..context };
        let optional =
            |block: &Option<Block>, this: &mut Self| block.as_ref().is_none_or(|block| this.block(block, context));
        match &statement.kind {
            StmtKind::Return(_) | StmtKind::Raise { .. } | StmtKind::Break | StmtKind::Continue => return false,
            StmtKind::Expr(expr) if !context.is_tried => self.expression(expr, context.ending),
            StmtKind::If { branches, otherwise } => {
                let mut goes_on = false;
                for branch in branches {
                    self.condition(&branch.test);
                    goes_on |= self.block(&branch.body, context);
                }
                return optional(otherwise, self) || goes_on;
            }
            StmtKind::While { test, body, otherwise } => {
                self.condition(test);
                self.lints.diagnostics.extend(endless::check(self.item, statement, test).filter(|_| !context.is_tried));
                self.block(body, inside);
                optional(otherwise, self);
                let is_break = |node: Node<'_>| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Break, .. }));
                return test.kind != ExprKind::Bool(true) || contains(Node::Stmt(statement), &is_break);
            }
            StmtKind::For { body, otherwise, .. } => {
                self.block(body, inside);
                optional(otherwise, self);
            }
            StmtKind::Try { body, handlers, otherwise, finally } => {
                let mut goes_on =
                    self.block(body, Context { is_tried: true, ending: None }) & optional(otherwise, self);
                handlers.iter().for_each(|handler| goes_on |= self.block(&handler.body, inside));
                return optional(finally, self) && goes_on;
            }
            StmtKind::Assign { targets, .. } => {
                self.lints.sets_attributes |=
                    targets.iter().any(|target| matches!(target.kind, ExprKind::Attribute { .. }));
            }
            StmtKind::Def { name, body, .. } => self.definition(statement.span, name, body),
            _ => {}
        }
        true
    }

    fn definition(&mut self, span: Span, name: &Name, body: &Block) {
        let has = |test: &dyn Fn(&StmtKind) -> bool| {
            body.iter().any(|it| contains(Node::Stmt(it), &|node| matches!(node, Node::Stmt(it) if test(&it.kind))))
        };
        let returns_values = has(&|kind| matches!(kind, StmtKind::Return(Some(value)) if value.kind != ExprKind::None));
        let is_draft = has(&|kind| matches!(kind, StmtKind::Return(Some(_)) | StmtKind::Raise { .. }));
        if !is_draft {
            self.lints.procedures.push(span);
        }
        self.block(body, Context { is_tried: false, ending: Some(Ending { name, returns_values }) });
    }

    fn expression(&mut self, expr: &Expr, ending: Option<Ending<'_>>) {
        let (span, code) = (expr.span, excerpt(expr.span.of(self.text)));
        let add_return = |diagnostic: Diagnostic| {
            diagnostic.with_help(format!("to give it back, write `return {code}`")).with_fix(
                "Add `return`",
                Span::at(span.start),
                "return ",
            )
        };
        let unused =
            || Diagnostic::warning(NO_EFFECT, span, "this value is worked out, and then nothing is done with it");
        let acts = |node: Node<'_>| {
            matches!(node, Node::Expr(Expr { kind: ExprKind::Call { .. } | ExprKind::Walrus { .. }, .. }))
        };
        self.lints.diagnostics.push(match &expr.kind {
            ExprKind::Compare { first, rest }
                if let [(CompareOp::Equal, second)] = rest.as_slice()
                    && is_target(first) =>
            {
                let between = Span::new(first.span.end, second.span.start);
                let sign = between.start + between.of(self.text).find("==").unwrap_or(0) as u32;
                let warning = Diagnostic::warning(NO_EFFECT, span, "`==` compares two values, and changes nothing");
                warning.with_help("to assign, write one `=`").with_fix("Write `=`", Span::new(sign, sign + 2), "=")
            }
            ExprKind::Call { callee, .. } => match (&callee.kind, ending) {
                (ExprKind::Name(called), Some(Ending { name, returns_values: true })) if called.text == name.text => {
                    let message = format!("the result of this call is lost, so `{}` gives None here", name.text);
                    add_return(Diagnostic::warning(MISSING_RETURN, span, message))
                }
                _ => return,
            },
            ExprKind::Binary { .. } | ExprKind::Unary { .. } | ExprKind::Compare { .. } if ending.is_some() => {
                add_return(unused())
            }
            ExprKind::Attribute { .. } => unused().with_help("to call a method, add `()` after it"),
            ExprKind::Name(_) => unused().with_help("to call a function, add `()`; to show a value, use `print`"),
            ExprKind::Binary { .. } | ExprKind::Unary { .. } | ExprKind::Compare { .. }
                if !contains(Node::Expr(expr), &acts) =>
            {
                unused().with_help("assign it to a variable, or print it")
            }
            _ => return,
        });
    }

    /// `x == 1 or 2`
    fn condition(&mut self, test: &Expr) {
        let ExprKind::Logical { op: LogicalOp::Or, left, right } = &test.kind else { return };
        let is_true = match &right.kind {
            ExprKind::Str(text) => !text.is_empty(),
            ExprKind::Int(number) => !number.is_zero(),
            _ => false,
        };
        match &left.kind {
            ExprKind::Compare { first, rest } if is_true && matches!(rest.as_slice(), [(CompareOp::Equal, _)]) => {
                let (subject, value) = (excerpt(first.span.of(self.text)), excerpt(right.span.of(self.text)));
                let message = format!("`{value}` alone counts as true, so this condition always holds");
                let warning = Diagnostic::warning(CONSTANT_CONDITION, right.span, message);
                self.lints.diagnostics.push(warning.with_help(format!("compare again: `… or {subject} == {value}`")));
            }
            _ => self.condition(left),
        }
    }
}

fn is_target(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Name(_) | ExprKind::Index { .. })
}
