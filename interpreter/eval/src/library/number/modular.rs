//! Powers modulo an integer.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::error::Result;
use crate::limits::poll;

/// The result has the sign of the modulus, which is not 0. `None` if it takes an inverse that the base lacks.
pub(crate) fn modular_power(base: &IBig, exponent: &IBig, modulus: &IBig) -> Result<Option<IBig>> {
    let size = modulus.unsigned_abs();
    if size.is_one() {
        return Ok(Some(IBig::ZERO));
    }
    if let (Ok(base), Ok(exponent), Ok(modulus)) = (base.try_into(), exponent.try_into(), modulus.try_into()) {
        return Ok(Some(small_power(base, exponent, modulus).into()));
    }
    let ring = ConstDivisor::new(size);
    let base = ring.reduce(base.clone());
    let Some(base) = (if *exponent < IBig::ZERO { base.inv() } else { Some(base) }) else { return Ok(None) };
    let (exponent, mut power) = (exponent.unsigned_abs(), ring.reduce(UBig::ONE));
    for place in (0..exponent.bit_len()).rev() {
        if place % 64 == 63 {
            poll()?;
        }
        power = power.sqr();
        if exponent.bit(place) {
            power *= &base;
        }
    }
    let residue = IBig::from(power.residue());
    Ok(Some(if *modulus < IBig::ZERO && !residue.is_zero() { residue + modulus } else { residue }))
}

fn small_power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let times = |a: u64, b: u64| match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    };
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = times(power, base);
        }
        (base, exponent) = (times(base, base), exponent / 2);
    }
    power
}
