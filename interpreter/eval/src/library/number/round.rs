//! Rounding to a decimal place, with halves going to the even side.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRemEuclid, UnsignedAbs};

use super::decimal::in_units;

/// `round(x, decimals)`, decided on the exact value of `x`. The result may overflow to infinity.
pub(crate) fn round_float(x: f64, decimals: i64) -> f64 {
    match decimals {
        _ if !x.is_finite() => x,
        324.. => x,
        // Both sides of the division are exact, so it gives the float nearest to the decimal number.
        0..=19 if let Some(units @ ..=0xf_ffff_ffff_ffff) = in_units(x.abs(), decimals as usize) => {
            (units as f64 / 10_u64.pow(decimals as u32) as f64).copysign(x)
        }
        0.. => format!("{x:.*}", decimals as usize).parse().unwrap_or(x),
        _ => {
            // Any fraction breaks a tie just as a tenth does.
            let whole = IBig::try_from(x.abs().trunc()).unwrap_or_default();
            let tenths = whole * 10 + u8::from(x.fract() != 0.0);
            let rounded: IBig = round_int(&tenths, decimals.unsigned_abs() + 1) / 10;
            rounded.to_f64().value().copysign(x)
        }
    }
}

/// The nearest multiple of 10^`zeros`.
pub(crate) fn round_int(n: &IBig, zeros: u64) -> IBig {
    if zeros > n.unsigned_abs().bit_len() as u64 {
        return IBig::ZERO;
    }
    let unit = IBig::from(10).pow(zeros as usize);
    let (below, excess) = n.div_rem_euclid(&unit);
    let twice = IBig::from(excess) * 2;
    let goes_up = twice > unit || (twice == unit && below.bit(0));
    (below + u8::from(goes_up)) * unit
}
