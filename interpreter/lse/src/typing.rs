//! The typing rules, `ρ ⊢ e : τ`.

use std::fmt;

use minipy_show::{Derivation, Judgement, Recorder, Status};
use minipy_source::{Code, Diagnostic, Phase, Span};

use crate::Value;
use crate::print::print;
use crate::tree::{Binder, Expr, ExprKind, Operator};

const BAD_OPERANDS: Code = Code::new("bad-operands", Phase::Type);
const BAD_CONDITION: Code = Code::new("bad-condition", Phase::Type);
const MISMATCHED_BRANCHES: Code = Code::new("mismatched-branches", Phase::Type);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Nat,
    Bool,
}

pub(crate) struct Typing {
    /// Of the whole program. `None` if an error hides it.
    pub(crate) result: Option<Type>,
    /// Of each expression and each binder, inner ones first.
    pub(crate) types: Vec<(Span, Type)>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Typing {
    pub(crate) fn of(tree: &Expr, recorder: &mut Recorder) -> Self {
        let mut checker = Checker { environment: Vec::new(), types: Vec::new(), diagnostics: Vec::new(), recorder };
        let result = checker.expr(tree);
        Self { result, types: checker.types, diagnostics: checker.diagnostics }
    }

    pub(crate) fn type_at(&self, span: Span) -> Option<Type> {
        self.types.iter().find(|&&(typed, _)| typed == span).map(|&(_, found)| found)
    }
}

/// A rule goes on after an error. `None` stands for a type that an error hides, and fits anywhere.
struct Checker<'a> {
    /// ρ, outermost first.
    environment: Vec<(&'a str, Option<Type>)>,
    types: Vec<(Span, Type)>,
    diagnostics: Vec<Diagnostic>,
    recorder: &'a mut Recorder,
}

/// The rule's name, the type, and what keeps the rule from applying, if anything does.
type Conclusion = (&'static str, Option<Type>, Option<String>);

impl<'a> Checker<'a> {
    fn expr(&mut self, expr: &'a Expr) -> Option<Type> {
        let judgement = || Judgement::Typing { environment: describe(&self.environment) };
        self.recorder.open(expr.span, || Derivation::new(expr.span, print(expr), judgement()));
        let errors = self.diagnostics.len();
        let (rule, found, obstacle) = match &expr.kind {
            ExprKind::Value(Value::Number(_)) => ("Nat", Some(Type::Nat), None),
            ExprKind::Value(Value::Boolean(_)) => ("Bool", Some(Type::Bool), None),
            ExprKind::Name(name) => self.variable(name),
            ExprKind::Operation { operator, left, right } => self.operation(*operator, [left, right]),
            ExprKind::If { test, then, otherwise } => self.conditional(test, then, otherwise),
            ExprKind::Let { binder, value, body } => self.definition(binder, value, body),
            ExprKind::Hole(parts) => self.hole(parts),
        };
        self.types.extend(found.map(|found| (expr.span, found)));
        self.recorder.close(|step| {
            let has_failed = self.diagnostics.len() > errors || step.premises.iter().any(|p| p.status != Status::Holds);
            step.rule = rule;
            step.status = obstacle.map_or(if has_failed { Status::Failed } else { Status::Holds }, Status::Stuck);
            step.result = found.filter(|_| step.status == Status::Holds).map(|found| found.to_string());
        });
        found
    }

    /// ```text
    /// x : τ in ρ
    /// ────────── Var
    /// ρ ⊢ x : τ
    /// ```
    fn variable(&self, name: &str) -> Conclusion {
        match self.environment.iter().rfind(|&&(bound, _)| bound == name) {
            Some(&(_, found)) => ("Var", found, None),
            None => ("Var", None, Some(format!("`{name}` is not in the environment"))),
        }
    }

    /// ```text
    /// ρ ⊢ e₁ : nat    ρ ⊢ e₂ : nat
    /// ──────────────────────────── Add, and Mul likewise
    ///      ρ ⊢ e₁ + e₂ : nat
    /// ```
    fn operation(&mut self, operator: Operator, operands: [&'a Expr; 2]) -> Conclusion {
        let types = operands.map(|operand| (operand.span, self.expr(operand)));
        let obstacle = types.into_iter().find(|&(_, found)| found == Some(Type::Bool)).map(|(span, _)| {
            let message = format!("`{}` needs two numbers, but gets a boolean", operator.symbol());
            self.report(Diagnostic::error(BAD_OPERANDS, span, message).with_label("this is a `bool`"))
        });
        (operator.rule(), Some(Type::Nat), obstacle)
    }

    /// ```text
    /// ρ ⊢ e : bool    ρ ⊢ b₁ : τ    ρ ⊢ b₂ : τ
    /// ──────────────────────────────────────── If
    ///      ρ ⊢ if e then b₁ else b₂ : τ
    /// ```
    fn conditional(&mut self, test: &'a Expr, then: &'a Expr, otherwise: &'a Expr) -> Conclusion {
        let obstacle = (self.expr(test) == Some(Type::Nat)).then(|| self.report(bad_condition(test.span)));
        match (self.expr(then), self.expr(otherwise)) {
            (Some(first), Some(second)) if first != second => {
                let mismatch = self.report(mismatched_branches((then.span, first), (otherwise.span, second)));
                ("If", None, obstacle.or(Some(mismatch)))
            }
            (first, second) => ("If", first.or(second), obstacle),
        }
    }

    /// ```text
    /// ρ ⊢ e : σ    ρ, x : σ ⊢ b : τ
    /// ───────────────────────────── Let
    ///    ρ ⊢ let x = e in b : τ
    /// ```
    fn definition(&mut self, binder: &'a Binder, value: &'a Expr, body: &'a Expr) -> Conclusion {
        let bound = self.expr(value);
        self.types.extend(bound.map(|bound| (binder.span, bound)));
        self.environment.push((&binder.name, bound));
        let found = self.expr(body);
        self.environment.pop();
        ("Let", found, None)
    }

    fn hole(&mut self, parts: &'a [Expr]) -> Conclusion {
        for part in parts {
            self.expr(part);
        }
        ("Hole", None, None)
    }

    fn report(&mut self, error: Diagnostic) -> String {
        let message = error.message.clone();
        self.diagnostics.push(error);
        message
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Nat { "nat" } else { "bool" })
    }
}

pub(crate) fn type_text(found: Option<Type>) -> String {
    found.map_or("?".to_owned(), |found| found.to_string())
}

/// Without the names that a later one hides, and with only the last twenty of the others.
fn describe(environment: &[(&str, Option<Type>)]) -> String {
    let is_visible = |&index: &usize| environment[index + 1..].iter().all(|(later, _)| *later != environment[index].0);
    let entry = |index: usize| format!("{} : {}", environment[index].0, type_text(environment[index].1));
    let mut entries: Vec<String> = (0..environment.len()).rev().filter(is_visible).take(21).map(entry).collect();
    if let Some(oldest) = entries.get_mut(20) {
        *oldest = "…".to_owned();
    }
    entries.reverse();
    format!("{{{}}}", entries.join(", "))
}

fn bad_condition(span: Span) -> Diagnostic {
    let error = Diagnostic::error(BAD_CONDITION, span, "`if` needs a boolean, but its condition is a number");
    error.with_label("this is a `nat`").with_help("in LSE no number counts as true or false")
}

fn mismatched_branches(first: (Span, Type), second: (Span, Type)) -> Diagnostic {
    Diagnostic::error(MISMATCHED_BRANCHES, second.0, "the two branches of this `if` have different types")
        .with_label(format!("this is a `{}`", second.1))
        .with_related(first.0, format!("this is a `{}`", first.1))
        .with_help("both need one type, even if only one is ever taken")
}
