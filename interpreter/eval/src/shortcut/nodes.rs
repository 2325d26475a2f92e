//! The shortcut of each kind of pure expression.

use minipy_syntax::{BinaryOp, CompareOp, LogicalOp};

use super::operands::{
    Element, Inner, Length, Offset, Operand, Purpose, Row, Sequence, Slot, by_index, by_kind, by_path, by_value,
};
use super::plain::{self, Peek};
use super::{Constant, Path, Plain, Pure};
use crate::lower::by_operator;
use crate::place::Address;
use crate::rules::Frame;
use crate::value::Value;

/// A closure that is compiled into the one that its purpose makes of it.
macro_rules! make {
    ($purpose:ident, $frame:ident => $body:expr) => {
        $purpose.make(
            #[inline(always)]
            move |$frame: &Frame| $body,
        )
    };
}

pub(super) fn build<P: Purpose>(pure: &Pure, purpose: P) -> P::Made {
    match pure {
        &Pure::Const(constant) => make!(purpose, _m => Some(constant)),
        &Pure::Variable(Address::Local(slot)) => make!(purpose, m => Some(m.slots.get(slot)?.plain())),
        &Pure::Variable(Address::Global(slot)) => make!(purpose, m => Some(m.machine.globals.get(slot)?.plain())),
        &Pure::Variable(address) => make!(purpose, m => address.with(m, |value| Some(Plain::of(value)))),
        Pure::Item(path, key) => item(path, key, purpose),
        Pure::Len(path) => by_path!(path => make!(purpose, m => {
            path.with(m, plain::length)
        })),
        Pure::Binop(op, operands) => binop(*op, operands, purpose),
        Pure::Compare(op, operands) => compare(*op, operands, purpose),
        Pure::Logical(op, operands) => logical(*op, operands, purpose),
        Pure::Not(operand) => {
            let operand = Inner::of(operand);
            make!(purpose, m => Some((!operand.get(m)?.truth()?).into()))
        }
        Pure::Choice(parts) => {
            let [test, then, otherwise] = parts.each_ref().map(Inner::of);
            make!(purpose, m => Some(if test.get(m)?.truth()? { then.get(m)? } else { otherwise.get(m)? }))
        }
        Pure::Negate(operand) => signed(operand, purpose, i64::checked_neg, |x| -x),
        Pure::Abs(operand) => signed(operand, purpose, i64::checked_abs, f64::abs),
        Pure::Ord(text) => {
            let text = &**text;
            by_kind!(text => make!(purpose, m => text.peek(m)?.plain().code().map(Plain::Int)))
        }
        Pure::CharTest(passes, text) => {
            let (passes, text) = (*passes, &**text);
            by_kind!(text => make!(purpose, m => {
                Some(passes(&u8::try_from(text.peek(m)?.plain().code()?).ok().filter(u8::is_ascii)?).into())
            }))
        }
        &Pure::Sqrt { variable, expected, ref operand } => {
            let operand = Inner::of(operand);
            make!(purpose, m => {
                variable.with(m, |value| value.as_native().filter(|native| expected(native)).map(drop))?;
                operand.get(m)?.number().filter(|x| *x >= 0.0).map(|x| x.sqrt().into())
            })
        }
        &Pure::Truth(variable) => make!(purpose, m => variable.with(m, |value| Some(value.is_true().into()))),
        Pure::Is(path, constant, wanted) => is(path, constant.clone(), *wanted, purpose),
        Pure::Min(operands) => extreme(operands, purpose, CompareOp::Less),
        Pure::Max(operands) => extreme(operands, purpose, CompareOp::Greater),
    }
}

#[inline(never)]
pub(super) fn binop<P: Purpose>(op: BinaryOp, [left, right]: &[Pure; 2], purpose: P) -> P::Made {
    by_operator!(op in BinaryOp::{Add, Subtract, Multiply, Divide, FloorDivide, Modulo} => {
        by_value!(left => by_kind!(right, Plain::Int(right), Plain::Float(right) => make!(purpose, m => {
            plain::binop(&m.machine.dialect, op(), left.peek(m)?, right.peek(m)?)
        })))
    })
}

#[inline(never)]
pub(super) fn compare<P: Purpose>(op: CompareOp, [left, right]: &[Pure; 2], purpose: P) -> P::Made {
    if let (CompareOp::Less, &Pure::Variable(Address::Local(left)), Pure::Len(path)) = (op, left, right)
        && let Path { variable: Address::Local(sequence), row: None } = **path
    {
        let (left, right) = (Slot(left), Length(Slot(sequence)));
        return make!(purpose, m => plain::compare(CompareOp::Less, left.peek(m)?, right.peek(m)?));
    }
    by_operator!(op in CompareOp::{Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual} => {
        by_value!(left => by_value!(right, Plain::Int(right) => make!(purpose, m => {
            plain::compare(op(), left.peek(m)?, right.peek(m)?)
        })))
    })
}

#[inline(never)]
pub(super) fn item<P: Purpose>(path: &Path, key: &Pure, purpose: P) -> P::Made {
    by_path!(path => by_index!(key => make!(purpose, m => {
        let index = key.peek(m)?.int()?;
        path.with(m, #[inline(always)] |sequence| plain::item(m, sequence, index))
    })))
}

pub(super) fn is<P: Purpose>(path: &Path, constant: Constant, wanted: bool, purpose: P) -> P::Made {
    by_path!(path => match constant {
        Constant::None => make!(purpose, m => path.with(m, |value| Some((matches!(value, Value::None) == wanted).into()))),
        Constant::Text(text) => make!(purpose, m => path.with(m, #[inline(always)] |value| {
            Some((matches!(value, Value::Str(other) if *other == text) == wanted).into())
        })),
    })
}

pub(super) fn logical<P: Purpose>(op: LogicalOp, operands: &[Pure; 2], purpose: P) -> P::Made {
    let ([left, right], decisive) = (operands.each_ref().map(Inner::of), op == LogicalOp::Or);
    make!(purpose, m => Some(if left.get(m)?.truth()? == decisive { decisive.into() } else { right.get(m)? }))
}

fn signed<P: Purpose>(
    operand: &Pure,
    purpose: P,
    on_int: impl Fn(i64) -> Option<i64> + 'static,
    on_float: impl Fn(f64) -> f64 + 'static,
) -> P::Made {
    let operand = Inner::of(operand);
    make!(purpose, m => match operand.get(m)? {
        Plain::Int(n) => on_int(n).map(Plain::Int),
        other => Some(on_float(other.float()?).into()),
    })
}

/// The second wins only if it `beats` the first.
fn extreme<P: Purpose>([first, second]: &[Pure; 2], purpose: P, beats: CompareOp) -> P::Made {
    by_kind!(first => by_kind!(second => make!(purpose, m => {
        let (first, second) = (first.peek(m)?, second.peek(m)?);
        if let (Some(a), Some(b)) = (first.int(), second.int()) {
            return Some(Plain::Int(if beats == CompareOp::Less { a.min(b) } else { a.max(b) }));
        }
        Some(if plain::compare(beats, second, first)?.truth()? { second.plain() } else { first.plain() })
    })))
}
