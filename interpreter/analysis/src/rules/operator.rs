//! The signatures of the operators.

use minipy_builtins::{Builtin, Exception};
use minipy_source::Span;
use minipy_syntax::{BinaryOp, Expr, UnaryOp};

use super::Store;
use super::arithmetic::calculate;
use crate::codes::{BAD_OPERANDS, ZERO_DIVISOR};
use crate::domain::{Atom, Cell, Int, Kind, Sequence, Type, View};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};

/// What an operator means for two types.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Arithmetic,
    Concatenation,
    Repetition,
    Formatting,
    SetAlgebra,
    DictMerge,
    /// `int | None`
    ClassUnion,
}

impl Inference<'_, '_> {
    /// ρ ⊢ e₁ : τ₁    ρ ⊢ e₂ : τ₂    op : τ₁ × τ₂ → τ
    /// ────────────────────────────────────────────── Binop
    ///               ρ ⊢ e₁ op e₂ : τ
    pub(super) fn binop(&mut self, span: Span, op: BinaryOp, left: &Expr, right: &Expr) -> Type {
        let (left, right) = (self.expr(left), self.expr(right));
        self.operate(span, |this| this.binary(op, &left, &right))
    }

    /// ρ ⊢ e : τ    op : τ → τ′
    /// ──────────────────────── Unop
    ///      ρ ⊢ op e : τ′
    pub(super) fn unary(&mut self, span: Span, op: UnaryOp, operand: &Expr) -> Type {
        let operand = self.expr(operand);
        if op == UnaryOp::Not {
            return Type::truth(operand.value.agree(|atom| self.memory.truth(atom)).map(|truth| !truth));
        }
        self.operate(span, |this| this.cases(&operand, |this, operand| this.signed(op, operand)))
    }

    pub(crate) fn binary(&mut self, op: BinaryOp, left: &Typed, right: &Typed) -> Outcome {
        self.cases(left, |this, left| this.cases(right, |this, right| this.apply(op, left, right)))
    }

    /// `left op= right`, which changes a list, a set or a dictionary itself.
    pub(super) fn in_place(&mut self, op: BinaryOp, left: &Typed, right: &Typed) -> Outcome {
        self.cases(left, |this, left| match (left.atom, op) {
            (Atom::Object(Kind::List, list), BinaryOp::Add) => {
                this.require(right, |this, right| this.cannot_extend(left, right))?;
                let more = this.all_items(right)?;
                this.memory.update(*list, |cell| cell.items = cell.items.concat(&more));
                Ok(left.value())
            }
            (Atom::Object(Kind::Dict, dict), BinaryOp::BitOr) => {
                let more = this.entries_of(right)?;
                this.store_all(*dict, &more);
                Ok(left.value())
            }
            (Atom::Object(_, address), _) => {
                let result = this.cases(right, |this, right| this.apply(op, left, right))?;
                let items = result.only().and_then(|atom| this.memory.items(atom)).unwrap_or(Sequence::UNKNOWN);
                this.memory.update(*address, |cell| cell.items = items);
                Ok(left.value())
            }
            // A list takes any items.
            (Atom::Unknown { .. }, _) if right.value.atoms().all(Atom::is_iterable) => {
                this.memory.escape(&right.value);
                Ok(Type::UNKNOWN)
            }
            _ => this.cases(right, |this, right| this.apply(op, left, right)),
        })
    }

    fn signed(&mut self, op: UnaryOp, operand: Operand<'_>) -> Outcome {
        let int = operand.atom.as_int().filter(|_| !self.is_course || matches!(operand.atom, Atom::Int(_)));
        match (op, operand.atom, int) {
            (_, Atom::Unknown { .. }, _) => Ok(Type::UNKNOWN),
            (UnaryOp::Negate, _, Some(int)) => Ok(int.negated().into()),
            (UnaryOp::Invert, _, Some(int)) => Ok(int.negated().minus(Int::ONE).into()),
            (_, _, Some(int)) => Ok(int.into()),
            (UnaryOp::Negate, Atom::Float(_), _) => Ok(Type::float(operand.atom.as_float().map(|float| -float))),
            (UnaryOp::Plus, Atom::Float(_), _) => Ok(operand.value()),
            _ => {
                let message = format!("cannot put `{}` before {}", op.symbol(), operand.description());
                Err(self.fail(Problem::of_type(BAD_OPERANDS, self.journal.site, message).blaming(operand)))
            }
        }
    }

    fn apply(&mut self, op: BinaryOp, left: Operand<'_>, right: Operand<'_>) -> Outcome {
        let site = self.journal.site;
        if left.atom.is_unknown() || right.atom.is_unknown() {
            return self.apply_to_unknown(op, left, right);
        }
        let items = |this: &Self, operand: Operand<'_>| this.memory.items(operand.atom).unwrap_or(Sequence::UNKNOWN);
        match meaning(op, left.atom, right.atom, self.is_course) {
            Some(Meaning::Arithmetic) => calculate(op, left.atom, right.atom, self.is_course).ok_or_else(|| {
                let problem = Problem::new(Exception::ZeroDivisionError, ZERO_DIVISOR, site, "division by zero");
                let help = format!("check first that `{}` is not 0", self.quote(right.span));
                self.fail(problem.blaming(right).with_help(help))
            }),
            Some(Meaning::Concatenation) => Ok(match (left.atom, right.atom) {
                (Atom::Str(left), Atom::Str(right)) => Atom::Str(left.concat(right)).into(),
                _ => self.rebuild(left.atom, items(self, left).concat(&items(self, right))),
            }),
            Some(Meaning::Repetition) => {
                let (whole, times) = if left.atom.is_number() { (right, left) } else { (left, right) };
                Ok(self.rebuild(whole.atom, items(self, whole).repeated(times.atom.as_int().unwrap_or(Int::Any))))
            }
            Some(Meaning::Formatting) => self.percent_format(left, right),
            Some(Meaning::SetAlgebra) => {
                let (left, right) = (self.all_items(&left.typed())?, self.all_items(&right.typed())?);
                let adds = matches!(op, BinaryOp::BitOr | BinaryOp::BitXor | BinaryOp::BitAnd);
                Ok(self.container(site, Kind::Set, if adds { left.concat(&right) } else { left }.some()))
            }
            Some(Meaning::DictMerge) => {
                let (mut store, more): (Store, _) = (self.entries_of(&left.typed())?, self.entries_of(&right.typed())?);
                self.put_all(&mut store, &more);
                Ok(self.allocate(site, Cell::dict(store.keys, store.values)))
            }
            Some(Meaning::ClassUnion) => Ok(Type::UNKNOWN),
            None => Err(self.fail(self.bad_operands(op, left, right))),
        }
    }

    /// Fails only if no type at all would do in the place of the unknown one.
    fn apply_to_unknown(&mut self, op: BinaryOp, left: Operand<'_>, right: Operand<'_>) -> Outcome {
        let known = if left.atom.is_unknown() { right } else { left };
        let with = |other: &Atom| match left.atom.is_unknown() {
            true => meaning(op, other, right.atom, self.is_course),
            false => meaning(op, left.atom, other, self.is_course),
        };
        if known.atom.is_unknown() || with(&Atom::Int(Int::Any)) == Some(Meaning::Arithmetic) {
            return Ok(if self.is_course && !known.atom.is_unknown() { Type::INT } else { Type::UNKNOWN });
        }
        let others = [
            Atom::Int(Int::Any),
            Atom::STR,
            known.atom.clone(),
            Atom::View(View::Keys, crate::domain::Address::UNKNOWN),
        ];
        match others.iter().chain([&Atom::Builtin(Builtin::Int)]).find_map(with) {
            None => Err(self.fail(self.bad_operands(op, left, right))),
            Some(Meaning::Formatting) => Ok(Type::STR),
            Some(Meaning::Concatenation | Meaning::Repetition) => {
                let items = self.memory.items(known.atom).unwrap_or(Sequence::UNKNOWN);
                let items = if op == BinaryOp::Add { items.concat(&Sequence::UNKNOWN) } else { items.some() };
                Ok(self.rebuild(known.atom, items))
            }
            Some(_) => {
                self.memory.escape(&known.value());
                Ok(Type::UNKNOWN)
            }
        }
    }
}

fn meaning(op: BinaryOp, left: &Atom, right: &Atom, is_course: bool) -> Option<Meaning> {
    use BinaryOp::{Add, BitAnd, BitOr, BitXor, Modulo, Multiply, ShiftLeft, ShiftRight, Subtract};
    let both = |test: fn(&Atom) -> bool| test(left) && test(right);
    let either = |test: fn(&Atom, &Atom) -> bool| test(left, right) || test(right, left);
    fn can_grow(atom: &Atom) -> bool {
        matches!(atom, Atom::Str(_) | Atom::Tuple(_) | Atom::Object(Kind::List, _))
    }
    Some(match op {
        Add if both(can_grow) && left.class() == right.class() => Meaning::Concatenation,
        _ if is_course => return both(|atom| matches!(atom, Atom::Int(_))).then_some(Meaning::Arithmetic),
        ShiftLeft | ShiftRight | BitAnd | BitOr | BitXor if both(Atom::is_number) => {
            return both(|atom| atom.as_int().is_some()).then_some(Meaning::Arithmetic);
        }
        _ if both(Atom::is_number) => Meaning::Arithmetic,
        Multiply if either(|whole, times| can_grow(whole) && times.as_int().is_some()) => Meaning::Repetition,
        Modulo if matches!(left, Atom::Str(_)) => Meaning::Formatting,
        Subtract | BitAnd | BitOr | BitXor if both(|atom| matches!(atom, Atom::Object(Kind::Set, _))) => {
            Meaning::SetAlgebra
        }
        Subtract | BitAnd | BitOr | BitXor
            if either(|view, other| matches!(view, Atom::View(View::Keys | View::Items, _)) && other.is_iterable()) =>
        {
            Meaning::SetAlgebra
        }
        BitOr if both(|atom| matches!(atom, Atom::Object(Kind::Dict, _))) => Meaning::DictMerge,
        BitOr if either(|class, other| class.is_class() && (other.is_class() || *other == Atom::None)) => {
            Meaning::ClassUnion
        }
        _ => return None,
    })
}
