//! The module `random`. Each function draws from the generator just as CPython's does.

mod ranges;
mod sample;
mod twister;

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;
use minipy_builtins::RandomMember;
use minipy_syntax::BinaryOp;

pub(super) use self::twister::Twister;
use super::call::{Call, unless_none};
use crate::error::{Result, error};
use crate::machine::Machine;
use crate::operations::{apply, binary, index, length, set_item};
use crate::value::Value;

pub(super) fn call(machine: &mut Machine, member: RandomMember, call: &Call) -> Result<Value> {
    match member {
        RandomMember::Choice => call.bind().and_then(|([items], [])| choice(machine, items)),
        RandomMember::Randint => call.bind().and_then(|([low, high], [])| ranges::between(machine, low, high)),
        RandomMember::Random => call.none().map(|()| twister(machine).fraction().into()),
        RandomMember::Randrange => ranges::in_range(machine, call),
        RandomMember::Sample => sample::sample(machine, call),
        RandomMember::Seed => call.bind().and_then(|([], [start, _version])| seed(machine, unless_none(start))),
        RandomMember::Shuffle => call.bind().and_then(|([items], [])| shuffle(machine, items)),
        RandomMember::Uniform => {
            let ([low, high], []) = call.bind()?;
            let width = apply(machine, BinaryOp::Subtract, high.clone(), low.clone())?;
            binary(BinaryOp::Add, low, &binary(BinaryOp::Multiply, &width, &twister(machine).fraction().into())?)
        }
    }
}

fn twister<'a>(machine: &'a mut Machine) -> &'a mut Twister {
    let entropy = if machine.library.twister.is_none() { machine.entropy() } else { 0 };
    machine.library.twister.get_or_insert_with(|| Box::new(Twister::new(&entropy.into())))
}

/// A position among `count` items, which are at least one.
fn position(machine: &mut Machine, count: usize) -> usize {
    twister(machine).below(count as u64) as usize
}

fn seed(machine: &mut Machine, start: Option<&Value>) -> Result<Value> {
    let number = |start: &Value| match start {
        Value::Str(text) => Ok(UBig::from_be_bytes(text.as_bytes())),
        Value::Float(x) => Ok(float_hash(x.get()).into()),
        _ => start.to_big().map(UnsignedAbs::unsigned_abs).ok_or_else(|| {
            error!(TypeError, "The only supported seed types are: None,\nint, float, str, bytes, and bytearray.")
        }),
    };
    machine.library.twister = start.map(number).transpose()?.map(|number| Box::new(Twister::new(&number)));
    Ok(Value::None)
}

/// CPython's hash of a float: its value modulo the prime 2⁶¹ − 1.
fn float_hash(x: f64) -> u64 {
    let (mantissa, exponent) = libm::frexp(x.abs());
    let whole = libm::ldexp(mantissa, 53) as u128;
    let size = if x.is_finite() { (whole << (exponent - 53).rem_euclid(61)) % ((1 << 61) - 1) } else { 314_159 };
    match size as i64 * x.signum() as i64 {
        -1 => -2_i64,
        hash => hash,
    }
    .cast_unsigned()
}

fn choice(machine: &mut Machine, items: &Value) -> Result<Value> {
    match length(items)? {
        0 => Err(error!(IndexError, "Cannot choose from an empty sequence")),
        count => index(items, &position(machine, count).into()),
    }
}

fn shuffle(machine: &mut Machine, items: &Value) -> Result<Value> {
    for last in (1..length(items)?).rev() {
        machine.tick()?;
        let other = position(machine, last + 1);
        if let Value::List(list) = items {
            list.swap(last, other);
        } else {
            let (last, other) = (last.into(), other.into());
            let (to_last, to_other) = (index(items, &other)?, index(items, &last)?);
            set_item(machine, items, last, to_last)?;
            set_item(machine, items, other, to_other)?;
        }
    }
    Ok(Value::None)
}
