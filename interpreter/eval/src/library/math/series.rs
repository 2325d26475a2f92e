//! The functions that take many numbers.

use minipy_syntax::BinaryOp;

use super::precise::{ExactSum, norm};
use crate::error::{Result, error};
use crate::library::call::Call;
use crate::library::coerce::real;
use crate::machine::Machine;
use crate::operations::binary;
use crate::value::{Iter, Value};

pub(super) fn product(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([items], [start]) = call.bind()?;
    let (mut items, mut product) = (Iter::new(items)?, start.cloned().unwrap_or(Value::Int(1)));
    while let Some(item) = items.next(machine)? {
        product = binary(BinaryOp::Multiply, &product, &item)?;
    }
    Ok(product)
}

pub(super) fn exact_sum(machine: &mut Machine, numbers: &Value) -> Result<Value> {
    let (mut numbers, mut sum) = (Iter::new(numbers)?, ExactSum::default());
    let (mut infinities, mut specials) = (0.0, 0.0);
    while let Some(number) = numbers.next(machine)? {
        let x = real(&number)?;
        if !x.is_finite() {
            infinities += if x.is_infinite() { x } else { 0.0 };
            specials += x;
            sum = ExactSum::default();
        } else if !sum.add(x) {
            return Err(error!(OverflowError, "intermediate overflow in fsum"));
        }
    }
    if infinities.is_nan() {
        return Err(error!(ValueError, "-inf + inf in fsum"));
    }
    Ok(Value::from(if specials == 0.0 { sum.total() } else { specials }))
}

pub(super) fn hypotenuse(coordinates: &[Value]) -> Result<Value> {
    Ok(norm(&coordinates.iter().map(real).collect::<Result<Vec<_>>>()?).into())
}

pub(super) fn distance(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([p, q], []) = call.unpack()?;
    let (p, q) = (machine.collect(p)?, machine.collect(q)?);
    if p.len() != q.len() {
        return Err(error!(ValueError, "both points must have the same number of dimensions"));
    }
    let gaps = p.iter().zip(q.iter()).map(|(p, q)| Ok(real(&p)? - real(&q)?));
    Ok(norm(&gaps.collect::<Result<Vec<_>>>()?).into())
}
