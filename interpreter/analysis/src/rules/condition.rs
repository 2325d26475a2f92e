//! Conditions, `ρ ⊢ e ⊣ (ρ_true, ρ_false)`: each outcome goes on with what it shows about the variables.

use std::mem::{replace, swap};

use minipy_source::{Diagnostic, Span};
use minipy_syntax::{CompareOp, Expr, ExprKind, LogicalOp, UnaryOp};

use crate::codes::CONSTANT_CONDITION;
use crate::domain::{Atom, Reality, State, Type, pick};
use crate::infer::{Inference, Problem, Typed};

/// A condition that has been evaluated. The current path is the one on which it holds.
struct Fork {
    if_true: Type,
    if_false: Type,
    otherwise: State,
}

impl Inference<'_, '_> {
    /// Goes on where the test holds, and gives the path on which it does not.
    pub(super) fn assume(&mut self, test: &Expr) -> State {
        if self.is_damaged(test.span) {
            self.value(test);
            self.lower(Reality::Possible);
            self.journal.is_speculative = true;
            return self.memory.state.clone();
        }
        let fork = self.fork(test);
        let is_function = |atom: &Atom| atom.is_callable().then_some(());
        if let ExprKind::Name(_) | ExprKind::Attribute { .. } = test.kind {
            let is_slip = fork.if_false.is_never() && fork.if_true.agree(is_function).is_some() && !self.is_local(test);
            self.remark(test.span, is_slip.then(|| self.uncalled_test(test.span)));
        }
        fork.otherwise
    }

    /// The same, for the test of an `if`.
    pub(super) fn choose(&mut self, test: &Expr) -> State {
        let subject = if let ExprKind::Unary { op: UnaryOp::Not, operand } = &test.kind { operand } else { test };
        self.flow.is_flagged |= self.peek(subject).only() == Some(&Atom::Bool(None));
        self.assume(test)
    }

    /// ρ ⊢ e₁ : τ₁    ρ_true ⊢ e₂ : τ₂
    /// ───────────────────────────────── Logical
    /// ρ ⊢ e₁ and e₂ : falsy(τ₁) ∪ τ₂
    pub(super) fn logical(&mut self, op: LogicalOp, left: &Expr, right: &Expr) -> Type {
        let (mark, mut fork) = (self.mark(), self.fork(left));
        if op == LogicalOp::Or {
            self.negate(&mut fork);
        }
        let value = self.value(right);
        let value = self.meet(value, fork.otherwise, fork.if_false);
        self.regain_certainty(mark);
        value
    }

    /// ρ_true ⊢ e₁ : τ₁    ρ_false ⊢ e₂ : τ₂
    /// ───────────────────────────────────── Conditional
    ///    ρ ⊢ e₁ if e else e₂ : τ₁ ∪ τ₂
    pub(super) fn conditional(&mut self, test: &Expr, then: &Expr, otherwise: &Expr) -> Type {
        let (mark, untaken) = (self.mark(), self.choose(test));
        let first = self.value(then);
        let taken = replace(&mut self.memory.state, untaken);
        let second = self.value(otherwise);
        let value = self.meet(second, taken, first);
        self.regain_certainty(mark);
        value
    }

    /// Joins another path to this one, each with its value.
    pub(super) fn meet(&mut self, value: Type, other: State, other_value: Type) -> Type {
        let value = pick(self.reality(), value, other.reality, other_value);
        self.memory.join(other);
        value
    }

    fn fork(&mut self, test: &Expr) -> Fork {
        let reality = self.reality();
        self.depth += 1;
        let (rule, fork) = match &test.kind {
            _ if !self.is_reachable() => {
                (None, Fork { if_true: Type::Never, if_false: Type::Never, otherwise: State::UNREACHABLE })
            }
            ExprKind::Unary { op: UnaryOp::Not, operand } => {
                let mut fork = self.fork(operand);
                self.negate(&mut fork);
                (Some("Unop"), Fork { if_true: Type::truth(Some(true)), if_false: Type::truth(Some(false)), ..fork })
            }
            ExprKind::Logical { op, left, right } => (Some("Logical"), self.fork_logical(*op, left, right)),
            ExprKind::Compare { first, rest } if let [(op, second)] = rest.as_slice() => {
                (Some("Compare"), self.fork_comparison(test.span, first, *op, second))
            }
            _ => (None, self.fork_value(test)),
        };
        self.depth -= 1;
        if let Some(rule) = rule.filter(|_| self.is_recording()) {
            let value = pick(self.reality(), fork.if_true.clone(), fork.otherwise.reality, fork.if_false.clone());
            let current = self.memory.state.clone();
            self.memory.join(fork.otherwise.clone());
            self.judge(test.span, rule, &value, reality);
            self.memory.state = current;
        }
        fork
    }

    fn fork_logical(&mut self, op: LogicalOp, left: &Expr, right: &Expr) -> Fork {
        // `a or b` is `a and b` with true and false exchanged.
        let mirror = |this: &mut Self, mut fork: Fork| {
            if op == LogicalOp::Or {
                this.negate(&mut fork);
            }
            fork
        };
        let first = self.fork(left);
        let first = mirror(self, first);
        let second = self.fork(right);
        let second = mirror(self, second);
        let if_false = pick(first.otherwise.reality, first.if_false, second.otherwise.reality, second.if_false);
        let otherwise = self.memory.joined(first.otherwise, second.otherwise);
        mirror(self, Fork { if_true: second.if_true, if_false, otherwise })
    }

    fn fork_comparison(&mut self, span: Span, first: &Expr, op: CompareOp, second: &Expr) -> Fork {
        let (left, right) = (self.expr(first), self.expr(second));
        let value = self.operate(span, |this| this.compare(op, &left, &right));
        let is_about_values = self.is_about_values(op, (first, &left), (second, &right));
        self.split(Typed { span, value }, is_about_values, &mut |this, holds| {
            this.narrow_comparison(op, holds, (first, &left.value), (second, &right.value));
        })
    }

    fn fork_value(&mut self, test: &Expr) -> Fork {
        let value = self.expr(test);
        let is_switch = self.definition.is_none()
            && matches!((&test.kind, value.value.only()), (ExprKind::Name(_), Some(Atom::Bool(_))));
        let is_constant = is_switch || matches!(test.kind, ExprKind::Bool(_) | ExprKind::Int(_));
        let is_about_values = !is_constant && value.value.atoms().all(Atom::is_number) && !self.is_type_test(test);
        self.split(value, is_about_values, &mut |this, holds| this.narrow(test, holds))
    }

    /// An outcome that cannot come about is imagined, once, if other values of the same types would bring it.
    fn split(&mut self, test: Typed, is_about_values: bool, narrow: &mut dyn FnMut(&mut Self, bool)) -> Fork {
        let [if_true, if_false] = [true, false].map(|holds| test.value.refine(|atom| self.with_truth(atom, holds)));
        if if_true.is_never() || if_false.is_never() {
            let holds = if_false.is_never();
            let is_imagined = is_about_values && self.is_reachable() && self.flow.imagined.insert((test.span, !holds));
            let mut otherwise =
                if is_imagined { self.memory.state.clone().lowered(Reality::Imagined) } else { State::UNREACHABLE };
            if !holds {
                swap(&mut self.memory.state, &mut otherwise);
            }
            return Fork { if_true, if_false, otherwise };
        }
        let before = self.memory.state.clone();
        narrow(self, false);
        let mut otherwise = replace(&mut self.memory.state, before);
        narrow(self, true);
        if self.is_reachable() && otherwise.is_reachable() {
            self.lower(Reality::Possible);
            otherwise = otherwise.lowered(Reality::Possible);
        }
        Fork { if_true, if_false, otherwise }
    }

    fn negate(&mut self, fork: &mut Fork) {
        swap(&mut self.memory.state, &mut fork.otherwise);
        swap(&mut fork.if_true, &mut fork.if_false);
    }

    /// A parameter may well be a function in one call and None in another.
    fn is_local(&self, test: &Expr) -> bool {
        let item = &self.unit.resolved;
        matches!(&test.kind, ExprKind::Name(name) if item.resolve(name).is_some_and(|it| item.variable(it).home.scope().is_some()))
    }

    fn uncalled_test(&self, span: Span) -> Problem {
        let message = format!("`{}` is a function, so this condition is always true", self.quote(span));
        Problem::harmless(Diagnostic::warning(CONSTANT_CONDITION, span, message))
            .with_help("call it: add `(…)` after it")
    }
}
