//! The results of operators on numbers.

use minipy_syntax::BinaryOp;

use crate::domain::{Atom, Int, Join, Type};

/// `None` for a division by zero. In `course`, division truncates and `/` is `//`.
pub(super) fn calculate(op: BinaryOp, left: &Atom, right: &Atom, is_course: bool) -> Option<Type> {
    use BinaryOp::{BitAnd, BitOr, BitXor, Divide, FloorDivide, Modulo};
    if matches!(op, Divide | FloorDivide | Modulo) && right.as_float() == Some(0.0) {
        return None;
    }
    Some(match (left, right, left.as_int().zip(right.as_int())) {
        (Atom::Bool(_), Atom::Bool(_), Some((left, right))) if matches!(op, BitAnd | BitOr | BitXor) => {
            Type::truth(on_integers(op, left, right, false).truth())
        }
        (.., Some((left, right))) if op == BinaryOp::Power => power(left, right),
        (.., Some((left, right))) if op != Divide || is_course => on_integers(op, left, right, is_course).into(),
        _ => Type::float(left.as_float().zip(right.as_float()).and_then(|(left, right)| on_floats(op, left, right))),
    })
}

fn on_integers(op: BinaryOp, left: Int, right: Int, truncates: bool) -> Int {
    let is_natural = |int: Int| int.minimum().is_some_and(|minimum| minimum >= 0);
    match (op, left, right) {
        (BinaryOp::Add, ..) => left.plus(right),
        (BinaryOp::Subtract, ..) => left.minus(right),
        (BinaryOp::Multiply, ..) => left.times(right),
        (_, Int::Exactly(left), Int::Exactly(right)) => {
            on_known(op, left, right, truncates).map_or(Int::Any, Int::Exactly)
        }
        (BinaryOp::Modulo, ..) if is_natural(right) && !truncates => Int::NATURAL,
        _ if is_natural(left) && is_natural(right) => Int::NATURAL,
        _ => Int::Any,
    }
}

fn on_known(op: BinaryOp, left: i64, right: i64, truncates: bool) -> Option<i64> {
    let quotient = || {
        let is_rounded_up = !truncates && left.checked_rem(right)? != 0 && (left < 0) != (right < 0);
        Some(left.checked_div(right)? - i64::from(is_rounded_up))
    };
    let scale = || 2_i64.checked_pow(right.try_into().ok()?);
    match op {
        BinaryOp::Divide | BinaryOp::FloorDivide => quotient(),
        BinaryOp::Modulo => left.checked_sub(quotient()?.checked_mul(right)?),
        BinaryOp::ShiftLeft => left.checked_mul(scale()?),
        BinaryOp::ShiftRight => left.checked_div_euclid(scale()?),
        BinaryOp::BitAnd => Some(left & right),
        BinaryOp::BitOr => Some(left | right),
        BinaryOp::BitXor => Some(left ^ right),
        _ => None,
    }
}

/// A negative exponent makes a float.
fn power(base: Int, exponent: Int) -> Type {
    let exact = || base.exact()?.checked_pow(exponent.exact()?.try_into().ok()?);
    match exponent.minimum() {
        Some(..0) => Type::FLOAT,
        Some(_) => exact().map_or(Int::at_least(base.minimum().map(|base| base.min(1))), Int::Exactly).into(),
        None => Type::INT.join(&Type::FLOAT).guessed(),
    }
}

fn on_floats(op: BinaryOp, left: f64, right: f64) -> Option<f64> {
    match op {
        BinaryOp::Add => Some(left + right),
        BinaryOp::Subtract => Some(left - right),
        BinaryOp::Multiply => Some(left * right),
        BinaryOp::Divide => Some(left / right),
        _ => None,
    }
}
