//! The evaluation rules, `e ⇓ v`.

use minipy_show::{Derivation, Judgement, Recorder, Status};
use minipy_source::{Span, excerpt};

use crate::print::print;
use crate::tree::{Expr, ExprKind, Operator};
use crate::value::{Outcome, stuck};
use crate::{Limits, Value};

pub(crate) fn evaluate(tree: &Expr, limits: &Limits, recorder: &mut Recorder) -> Outcome<Value> {
    Evaluator { limits, recorder, is_stuck: false }.expr(tree.clone())
}

struct Evaluator<'a> {
    limits: &'a Limits,
    recorder: &'a mut Recorder,
    is_stuck: bool,
}

impl Evaluator<'_> {
    fn expr(&mut self, expr: Expr) -> Outcome<Value> {
        let span = expr.span;
        self.recorder.open(span, || Derivation::new(span, print(&expr), Judgement::Value));
        let (rule, outcome) = match expr.kind {
            ExprKind::Value(value) => ("Value", Ok(value)),
            ExprKind::Operation { operator, left, right } => {
                (operator.rule(), self.operation(operator, *left, *right, span))
            }
            ExprKind::If { test, then, otherwise } => self.conditional(*test, *then, *otherwise),
            ExprKind::Let { binder, value, body } => ("Let", self.definition(&binder.name, *value, *body)),
            ExprKind::Name(name) => ("Var", Err(stuck(span, format!("no `let` gives `{}` a value", excerpt(&name))))),
            ExprKind::Hole(_) => ("Hole", Err(stuck(span, "this could not be read".to_owned()))),
        };
        self.conclude(rule, &outcome);
        outcome
    }

    /// ```text
    /// e₁ ⇓ n₁    e₂ ⇓ n₂
    /// ────────────────── Add, and Mul likewise
    /// e₁ + e₂ ⇓ n₁ + n₂
    /// ```
    fn operation(&mut self, operator: Operator, left: Expr, right: Expr, span: Span) -> Outcome<Value> {
        let left = self.expr(left)?;
        let right = self.expr(right)?;
        operator.apply(&left, &right, span, self.limits)
    }

    /// ```text
    ///    e ⇓ true    b₁ ⇓ v                  e ⇓ false    b₂ ⇓ v
    /// ──────────────────────── If-True    ──────────────────────── If-False
    /// if e then b₁ else b₂ ⇓ v            if e then b₁ else b₂ ⇓ v
    /// ```
    fn conditional(&mut self, test: Expr, then: Expr, otherwise: Expr) -> (&'static str, Outcome<Value>) {
        let span = test.span;
        match self.expr(test).and_then(|value| value.as_condition(span)) {
            Ok(true) => ("If-True", self.expr(then)),
            Ok(false) => ("If-False", self.expr(otherwise)),
            Err(error) => ("If", Err(error)),
        }
    }

    /// ```text
    /// e ⇓ v₁    b[x := v₁] ⇓ v₂
    /// ───────────────────────── Let
    ///    let x = e in b ⇓ v₂
    /// ```
    fn definition(&mut self, name: &str, value: Expr, mut body: Expr) -> Outcome<Value> {
        let value = self.expr(value)?;
        substitute(&mut body, name, &value);
        self.expr(body)
    }

    fn conclude(&mut self, rule: &'static str, outcome: &Outcome<Value>) {
        let has_stuck_premise = std::mem::replace(&mut self.is_stuck, outcome.is_err());
        self.recorder.close(|step| {
            step.rule = rule;
            match outcome {
                Ok(value) => step.result = Some(value.brief()),
                Err(_) if has_stuck_premise => step.status = Status::Failed,
                Err(error) => step.status = Status::Stuck(error.message.clone()),
            }
        });
    }
}

/// `expr[name := value]`. A value has no names in it, so none can be captured.
fn substitute(expr: &mut Expr, name: &str, value: &Value) {
    let inside = |part: &mut Expr| substitute(part, name, value);
    match &mut expr.kind {
        ExprKind::Name(found) if found == name => expr.kind = ExprKind::Value(value.clone()),
        ExprKind::Name(_) | ExprKind::Value(_) | ExprKind::Hole(_) => {}
        ExprKind::Operation { left, right, .. } => [&mut **left, right].into_iter().for_each(inside),
        ExprKind::If { test, then, otherwise } => [&mut **test, then, otherwise].into_iter().for_each(inside),
        ExprKind::Let { binder, value, .. } if binder.name == name => inside(value),
        ExprKind::Let { value, body, .. } => [&mut **value, body].into_iter().for_each(inside),
    }
}
