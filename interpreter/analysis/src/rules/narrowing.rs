//! What the outcome of a test shows about the variable that it tests.

use std::sync::Arc;

use minipy_builtins::Builtin;
use minipy_syntax::{Argument, ArgumentKind, CompareOp, Expr, ExprKind};

use super::bounds::{Bounds, POSITIVE, ZERO};
use crate::domain::{Atom, Case, Int, Range, Text, Type};
use crate::infer::{Inference, Typed};
use crate::library::{classes_in, is_instance};

impl Inference<'_, '_> {
    /// For `x`, `len(x)` and `isinstance(x, …)`.
    pub(super) fn narrow(&mut self, test: &Expr, holds: bool) {
        match self.builtin_call(test) {
            Some((Builtin::Len, [subject])) => self.narrow_length(&subject.value, if holds { POSITIVE } else { ZERO }),
            Some((Builtin::Isinstance, [subject, classes])) => {
                let classes = self.peek(&classes.value);
                self.narrow_class(&subject.value, &classes, holds, false);
            }
            _ => {
                self.narrow_to(test, |this, atom| this.with_truth(atom, holds).map_or(Type::Never, Type::of));
                self.narrow_container(test, if holds { POSITIVE } else { ZERO });
            }
        }
    }

    pub(super) fn narrow_comparison(
        &mut self,
        op: CompareOp,
        holds: bool,
        left: (&Expr, &Type),
        right: (&Expr, &Type),
    ) {
        let op = if holds { op } else { opposite(op) };
        self.narrow_subject(left.0, op, right.1);
        match mirrored(op) {
            Some(op) => self.narrow_subject(right.0, op, left.1),
            None => drop(
                self.flow
                    .tested
                    .insert(format!("{}.get({})", self.source(right.0.span), self.source(left.0.span)).into()),
            ),
        }
    }

    /// The part of an atom that counts as true, or as false.
    pub(super) fn with_truth(&self, atom: &Atom, holds: bool) -> Option<Atom> {
        match (self.memory.truth(atom), atom) {
            (Some(truth), _) => (truth == holds).then(|| atom.clone()),
            (None, Atom::Bool(_)) => Some(Atom::Bool(Some(holds))),
            (None, Atom::Int(Int::AtLeast(_))) => Some(Atom::Int(if holds { Int::POSITIVE } else { Int::ZERO })),
            (None, _) => self.with_length(atom, if holds { POSITIVE } else { ZERO }),
        }
    }

    pub(super) fn is_type_test(&mut self, test: &Expr) -> bool {
        matches!(self.builtin_call(test), Some((Builtin::Isinstance | Builtin::Type | Builtin::Len, _)))
    }

    /// Whether a comparison asks about numbers and strings, rather than about types or about being empty.
    pub(super) fn is_about_values(&mut self, op: CompareOp, left: (&Expr, &Typed), right: (&Expr, &Typed)) -> bool {
        let is_plain = |typed: &Typed| typed.value.atoms().all(|atom| atom.is_number() || matches!(atom, Atom::Str(_)));
        let is_membership = matches!(op, CompareOp::In | CompareOp::NotIn);
        let is_about_kind =
            |this: &mut Self, side: &Expr| this.is_type_test(side) || this.source(side.span) == "__name__";
        is_plain(left.1)
            && (is_membership || is_plain(right.1))
            && !is_about_kind(self, left.0)
            && !is_about_kind(self, right.0)
    }

    /// Where `subject op other` holds.
    fn narrow_subject(&mut self, subject: &Expr, op: CompareOp, other: &Type) {
        use CompareOp::{Equal, In, Is, IsNot, NotEqual, NotIn};
        let is_positive = matches!(op, Equal | Is | In);
        let bounds = other.only().and_then(Atom::as_int).and_then(|other| Bounds::of(op, other));
        match (self.builtin_call(subject), op) {
            (Some((Builtin::Type, [inner])), Equal | NotEqual | Is | IsNot) => {
                self.narrow_class(&inner.value, other, is_positive, true)
            }
            (Some((Builtin::Type, [inner])), In | NotIn)
                if let Some(items) = other.only().and_then(|it| self.memory.items(it)) =>
            {
                self.narrow_class(&inner.value, &Type::tuple(items), is_positive, true);
            }
            (Some((Builtin::Len, [inner])), NotEqual) if other.as_int() == Int::ZERO => {
                self.narrow_length(&inner.value, POSITIVE)
            }
            (Some((Builtin::Len, [inner])), _) if let Some(bounds) = bounds => self.narrow_length(&inner.value, bounds),
            (_, Equal | NotEqual | Is | IsNot) => self.narrow_equality(subject, op, other),
            (_, In)
                if let Some(items) =
                    other.only().filter(|it| !matches!(it, Atom::Str(_))).and_then(|it| self.memory.items(it)) =>
            {
                self.keep_if(subject, |this, atom| {
                    this.memory.search(&items, &atom.clone().into()).is_found() != Some(false)
                });
            }
            (_, _) if let Some(bounds) = bounds => self.narrow_to(subject, |_, atom| match atom {
                Atom::Int(int) => bounds.apply(*int).map_or(Type::Never, Type::from),
                _ => atom.clone().into(),
            }),
            _ => {}
        }
    }

    fn narrow_equality(&mut self, subject: &Expr, op: CompareOp, other: &Type) {
        let (is_same, is_identity) =
            (matches!(op, CompareOp::Equal | CompareOp::Is), matches!(op, CompareOp::Is | CompareOp::IsNot));
        self.narrow_to(subject, |this, atom| {
            let value = Type::of(atom.clone());
            let answer = if is_identity {
                other.agree(|other| this.memory.identical(atom, other))
            } else {
                this.memory.equal(&value, other)
            };
            match (atom, other.only()) {
                _ if answer == Some(!is_same) => Type::Never,
                (Atom::Unknown { .. }, Some(Atom::None)) if is_same => Type::NONE.guessed(),
                (Atom::Int(_), Some(Atom::Int(exact @ Int::Exactly(_)))) if is_same => (*exact).into(),
                (Atom::Int(Int::NATURAL), Some(Atom::Int(Int::ZERO))) if !is_identity => Int::POSITIVE.into(),
                _ => value,
            }
        });
        let Some(empty) = other.only().filter(|other| !is_identity && self.memory.length(other) == Some(Int::ZERO))
        else {
            return;
        };
        let is_alike = |atom: &Atom| atom.is_unknown() || atom.class() == empty.class();
        if is_same || self.peek(subject).atoms().all(is_alike) {
            self.narrow_length(subject, if is_same { ZERO } else { POSITIVE });
        }
    }

    fn narrow_class(&mut self, subject: &Expr, classes: &Type, holds: bool, is_exact: bool) {
        let Some(classes) = classes_in(classes) else {
            return self.narrow_to(subject, |_, atom| Type::of(atom.clone()).guessed());
        };
        self.narrow_to(subject, |_, atom| match is_instance(atom, &classes, is_exact) {
            Some(answer) if answer != holds => Type::Never,
            None if holds && atom.is_unknown() => {
                let with_bool = (!is_exact && classes.contains(&Atom::Builtin(Builtin::Int)))
                    .then_some(Atom::Builtin(Builtin::Bool));
                let instance =
                    |class: &Atom| if let Atom::Builtin(class) = class { Atom::instance_of(*class) } else { None };
                let instances =
                    classes.iter().chain(&with_bool).map(|class| Type::of(instance(class).unwrap_or(Atom::UNKNOWN)));
                instances.flat_map(|instance| instance.guessed().cases().to_vec()).collect()
            }
            _ => atom.clone().into(),
        });
    }

    fn narrow_length(&mut self, subject: &Expr, bounds: Bounds) {
        self.narrow_to(subject, |this, atom| this.with_length(atom, bounds).map_or(Type::Never, Type::of));
        self.narrow_container(subject, bounds);
    }

    /// The length of a list, a set or a dictionary is in its cell.
    fn narrow_container(&mut self, subject: &Expr, bounds: Bounds) {
        if let Some(address) = self.peek(subject).only().filter(|atom| atom.is_sized()).and_then(Atom::address) {
            self.memory.refine(address, |cell| {
                (cell.items, cell.values) = (bounds.cut(&cell.items), bounds.cut(&cell.values))
            });
        }
    }

    fn with_length(&self, atom: &Atom, bounds: Bounds) -> Option<Atom> {
        let Some(old) = self.memory.length(atom) else { return Some(atom.clone()) };
        let length = bounds.apply(old)?;
        Some(match atom {
            Atom::Unknown { .. } => Atom::Unknown { is_filled: length.truth() == Some(true) },
            Atom::Str(Text::OfLength(_)) => Atom::Str(Text::OfLength(length)),
            Atom::Tuple(items) => Atom::Tuple(Arc::new(bounds.cut(items))),
            Atom::Range(range) => Atom::Range(Arc::new(Range { length, ..**range })),
            _ => atom.clone(),
        })
    }

    fn keep_if(&mut self, subject: &Expr, is_kept: impl Fn(&Self, &Atom) -> bool) {
        self.narrow_to(subject, |this, atom| if is_kept(this, atom) { atom.clone().into() } else { Type::Never });
    }

    /// Replaces each atom of a variable. If none is left, no run comes this way.
    fn narrow_to(&mut self, subject: &Expr, change: impl Fn(&Self, &Atom) -> Type) {
        let name = match &subject.kind {
            ExprKind::Name(name) => name,
            ExprKind::Walrus { name, .. } => name,
            ExprKind::Call { .. } => {
                self.flow.tested.insert(self.source(subject.span).into());
                return;
            }
            _ => return,
        };
        let Some((_, address)) = self.address_of_name(name).filter(|_| self.is_reachable()) else { return };
        let old = self.memory.cell(address);
        if old.may_be_unset() {
            return;
        }
        let narrowed = |case: &Case| {
            let restore = |new: &Case| {
                Some(Case { is_doubtful: case.is_doubtful || new.is_doubtful, origin: case.origin, ..new.clone() })
            };
            change(self, &case.atom).filter_map(restore).cases().to_vec()
        };
        let new: Type = old.value.cases().iter().flat_map(narrowed).collect();
        if new.is_never() {
            self.memory.leave();
        } else if new != old.value {
            self.memory.refine(address, |cell| cell.value = new);
        }
    }

    fn builtin_call<'e>(&mut self, expr: &'e Expr) -> Option<(Builtin, &'e [Argument])> {
        let ExprKind::Call { callee, arguments } = &expr.kind else { return None };
        let &Atom::Builtin(builtin) = self.peek(callee).only()? else { return None };
        arguments.iter().all(|argument| argument.kind == ArgumentKind::Positional).then_some((builtin, arguments))
    }
}

fn opposite(op: CompareOp) -> CompareOp {
    use CompareOp::*;
    let pairs = [(Equal, NotEqual), (Less, GreaterEqual), (Greater, LessEqual), (Is, IsNot), (In, NotIn)];
    pairs
        .into_iter()
        .flat_map(|(one, other)| [(one, other), (other, one)])
        .find(|pair| pair.0 == op)
        .map_or(op, |pair| pair.1)
}

/// The same test, with its sides exchanged.
fn mirrored(op: CompareOp) -> Option<CompareOp> {
    use CompareOp::*;
    match op {
        Less => Some(Greater),
        LessEqual => Some(GreaterEqual),
        Greater => Some(Less),
        GreaterEqual => Some(LessEqual),
        Equal | NotEqual | Is | IsNot => Some(op),
        In | NotIn => None,
    }
}
