//! Comparisons, and `in`.

use std::cmp::Ordering;

use minipy_source::{Diagnostic, Span};
use minipy_syntax::{CompareOp, Expr};

use crate::codes::{BAD_OPERANDS, CONSTANT_CONDITION};
use crate::domain::{Atom, Incomparable, Kind, Reality, State, Text, Type};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};

impl Inference<'_, '_> {
    /// ρ ⊢ e₁ : τ₁    ρ ⊢ e₂ : τ₂    τ₁ and τ₂ can be compared by op
    /// ───────────────────────────────────────────────────────────── Compare
    ///                    ρ ⊢ e₁ op e₂ : bool
    pub(super) fn comparison(&mut self, first: &Expr, rest: &[(CompareOp, Expr)]) -> Type {
        let (mark, mut left) = (self.mark(), self.expr(first));
        let (mut value, mut stopped) = (Type::truth(Some(true)), State::UNREACHABLE);
        for (op, second) in rest {
            // A chain stops at its first false link.
            match value.agree(|atom| self.memory.truth(atom)) {
                Some(true) => {}
                Some(false) => break,
                None => {
                    self.lower(Reality::Possible);
                    stopped = self.memory.joined(stopped, self.memory.state.clone());
                }
            }
            let right = self.expr(second);
            value = self.operate(left.span.to(right.span), |this| this.compare(*op, &left, &right));
            left = right;
        }
        let value = self.meet(value, stopped, Type::truth(Some(false)));
        self.regain_certainty(mark);
        value
    }

    pub(super) fn compare(&mut self, op: CompareOp, left: &Typed, right: &Typed) -> Outcome {
        let ordered = |this: &mut Self, holds: fn(Ordering) -> bool| {
            this.cases(left, |this, left| this.cases(right, |this, right| this.ordered(left, right, holds)))
        };
        let identical =
            |this: &Self| left.value.agree(|left| right.value.agree(|right| this.memory.identical(left, right)));
        if matches!(op, CompareOp::Equal | CompareOp::NotEqual) && right.value.atoms().all(Atom::is_number) {
            self.remark_on_input(left, right);
        }
        match op {
            CompareOp::Equal => Ok(Type::truth(self.memory.equal(&left.value, &right.value))),
            CompareOp::NotEqual => Ok(Type::truth(self.memory.equal(&left.value, &right.value).map(|same| !same))),
            CompareOp::Is => Ok(Type::truth(identical(self))),
            CompareOp::IsNot => Ok(Type::truth(identical(self).map(|same| !same))),
            CompareOp::Less => ordered(self, Ordering::is_lt),
            CompareOp::LessEqual => ordered(self, Ordering::is_le),
            CompareOp::Greater => ordered(self, Ordering::is_gt),
            CompareOp::GreaterEqual => ordered(self, Ordering::is_ge),
            CompareOp::In | CompareOp::NotIn => self.cases(right, |this, container| {
                Ok(Type::truth(this.contains(container, left)?.map(|found| found == (op == CompareOp::In))))
            }),
        }
    }

    /// What `input` gives is a string, which equals no number.
    fn remark_on_input(&mut self, text: &Typed, number: &Typed) {
        let (site, is_input) = (self.journal.site, text.value.only() == Some(&Atom::Str(Text::Typed)));
        if is_input && number.example().atom.is_number() {
            let warning = Diagnostic::warning(CONSTANT_CONDITION, site, "a string is never equal to a number");
            let help = self.conversion_help(text.example(), number.example());
            self.remark(site, Some(Problem::harmless(warning).blaming(text.example()).with_some_help(help)));
        }
    }

    pub(crate) fn incomparable(&self, span: Span, Incomparable(left, right): &Incomparable) -> Problem {
        let message = match (left.is_unknown(), right.is_unknown()) {
            (false, false) => format!("cannot compare {} with {}", left.description(), right.description()),
            (true, _) => format!("cannot compare {} with any value", right.description()),
            (_, true) => format!("cannot compare {} with any value", left.description()),
        };
        Problem::of_type(BAD_OPERANDS, span, message)
    }

    fn ordered(&mut self, left: Operand<'_>, right: Operand<'_>, holds: fn(Ordering) -> bool) -> Outcome {
        match self.memory.order(&left.value(), &right.value()) {
            Ok(Some(order)) => Ok(Type::truth(Some(holds(order)))),
            Ok(None) => Ok(Type::truth(bounded(left.atom, right.atom, holds))),
            Err(reason) => {
                let help = self.conversion_help(left, right).or_else(|| self.item_help(left, right));
                let problem = self.incomparable(self.journal.site, &reason).blaming(left).blaming(right);
                Err(self.fail(problem.with_some_help(help)))
            }
        }
    }

    fn contains(&mut self, container: Operand<'_>, wanted: &Typed) -> Outcome<Option<bool>> {
        let site = self.journal.site;
        match container.atom {
            Atom::Unknown { .. } => return Ok(None),
            Atom::Str(text) => {
                self.require(wanted, |this, part| {
                    let is_text = matches!(part.atom, Atom::Str(_) | Atom::Unknown { .. });
                    (!is_text).then(|| {
                        let message = format!("cannot look for {} in a string", part.description());
                        let help = format!("look for a string: `str({})`", this.quote(part.span));
                        Problem::of_type(BAD_OPERANDS, site, message).blaming(part).blaming(container).with_help(help)
                    })
                })?;
                return Ok(text.exact().zip(wanted.value.as_text()).map(|(text, part)| text.contains(part)));
            }
            Atom::Object(Kind::Set, _)
                if wanted.value.atoms().any(|atom| matches!(atom, Atom::Object(Kind::Set, _))) => {}
            Atom::Object(Kind::Set | Kind::Dict, _) => self.require_hashable(wanted)?,
            atom if atom.is_iterable() => {}
            _ => {
                let message = format!("cannot look inside {} with `in`", container.description());
                let problem = Problem::of_type(BAD_OPERANDS, site, message).blaming(container);
                let help = container.atom.is_number().then(|| "to compare two values, write `==`".to_owned());
                return Err(self.fail(problem.with_some_help(help)));
            }
        }
        let items = match container.atom {
            Atom::Object(Kind::Set, set) => self.memory.cell(*set).items.clone(),
            _ => self.first_items(&container.typed())?,
        };
        Ok(self.memory.search(&items, &wanted.value).is_found())
    }
}

/// What lower bounds tell, as in `len(x) >= 0`.
fn bounded(left: &Atom, right: &Atom, holds: fn(Ordering) -> bool) -> Option<bool> {
    let (left, right) = (left.as_int()?, right.as_int()?);
    let at_best = |order| (holds(order) == holds(Ordering::Equal)).then(|| holds(order));
    match (left.is_less_than(right), right.is_less_than(left)) {
        (Some(false), _) => at_best(Ordering::Greater),
        (_, Some(false)) => at_best(Ordering::Less),
        _ => None,
    }
}
