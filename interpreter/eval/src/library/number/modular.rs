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
