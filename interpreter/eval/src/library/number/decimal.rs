//! Floats written in decimal.

use crate::library::text::push_many;

/// No float has more digits than this, before or after its point, that are not zeros.
const MOST_DIGITS: usize = 1100;

/// Writes `repr(x)`: the fewest digits that read back as `x`.
pub(crate) fn write_float(out: &mut String, x: f64) {
    if !x.is_finite() {
        return out.push_str(if x.is_nan() {
            "nan"
        } else if x > 0.0 {
            "inf"
        } else {
            "-inf"
        });
    }
    let mut buffer = zmij::Buffer::new();
    let shortest = buffer.format_finite(x);
    if x == 0.0 || (1e-4..1e16).contains(&x.abs()) {
        return out.push_str(shortest);
    }
    if x < 0.0 {
        out.push('-');
    }
    out.push_str(&Scientific::read(shortest.trim_start_matches('-')).to_string());
}

/// `x` with so many decimals. Here and below, `x` is finite and has no sign.
pub(crate) fn fixed(x: f64, decimals: usize) -> String {
    if let Some(units) = in_units(x, decimals) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(units);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
        let mut text = String::with_capacity(48);
        text.push_str(if whole.is_empty() { "0" } else { whole });
        push_many(&mut text, '.', decimals.min(1));
        push_many(&mut text, '0', decimals - fraction.len());
        return text + fraction;
    }
    let computed = decimals.min(MOST_DIGITS);
    let mut text = format!("{x:.computed$}");
    text.extend(std::iter::repeat_n('0', decimals - computed));
    text
}

/// `x` × 10^`decimals`, exactly rounded with halves to the even side, if machine integers can do it.
pub(super) fn in_units(x: f64, decimals: usize) -> Option<u64> {
    // x is mantissa / 2^shift.
    let mantissa = u128::from(x.to_bits() & ((1 << 52) - 1) | 1 << 52);
    let shift = 1075_u64.checked_sub(x.to_bits() >> 52).filter(|shift| (1..120).contains(shift))?;
    let scaled = mantissa * u128::from(10_u64.checked_pow(decimals.try_into().ok()?)?);
    let is_odd = (scaled >> shift) & 1;
    ((scaled + (1 << (shift - 1)) - 1 + is_odd) >> shift).try_into().ok()
}

/// The number d.ddd × 10^exponent.
pub(crate) struct Scientific {
    digits: String,
    pub(crate) exponent: i64,
}

impl Scientific {
    /// `x` with so many digits after the first.
    pub(crate) fn rounded(x: f64, decimals: usize) -> Self {
        let computed = decimals.min(MOST_DIGITS);
        let mut number = Self::read(&format!("{x:.computed$e}"));
        number.digits.extend(std::iter::repeat_n('0', decimals + 1 - number.digits.len()));
        number
    }

    pub(crate) fn without_trailing_zeros(mut self) -> Self {
        self.digits.truncate(self.digits.trim_end_matches('0').len().max(1));
        self
    }

    /// The same digits with no exponent.
    pub(crate) fn positional(&self) -> String {
        let digits = &self.digits;
        match usize::try_from(self.exponent) {
            Err(_) => format!("0.{}{digits}", "0".repeat(self.exponent.unsigned_abs() as usize - 1)),
            Ok(units) if units + 1 < digits.len() => format!("{}.{}", &digits[..=units], &digits[units + 1..]),
            Ok(units) => format!("{digits}{}", "0".repeat(units + 1 - digits.len())),
        }
    }

    fn read(text: &str) -> Self {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let whole = mantissa.find('.').unwrap_or(mantissa.len());
        let all = mantissa.replace('.', "");
        let zeros = all.find(|c| c != '0').unwrap_or(0);
        let exponent = exponent.parse().unwrap_or(0) + whole as i64 - 1 - zeros as i64;
        Self { digits: all[zeros..].to_owned(), exponent }.without_trailing_zeros()
    }
}

impl std::fmt::Display for Scientific {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (first, rest) = self.digits.split_at(1);
        write!(f, "{first}{}{rest}e{:+03}", if rest.is_empty() { "" } else { "." }, self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn repr(x: f64) -> String {
        let mut out = String::new();
        write_float(&mut out, x);
        out
    }

    #[test]
    fn switches_to_an_exponent_where_cpython_does() {
        let written = [0.0001, 0.00001234, -0.0, 9999999999999998.0, 1e16, -1.5e300, 5e-324].map(repr);
        assert_eq!(written, ["0.0001", "1.234e-05", "-0.0", "9999999999999998.0", "1e+16", "-1.5e+300", "5e-324"]);
    }

    #[test]
    fn a_tie_between_two_shortest_forms_goes_to_the_even_one() {
        assert_eq!(repr(2f64.powi(49) + 0.25), "562949953421312.2");
    }

    #[test]
    fn the_quick_way_to_decimals_is_exact() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            let x = libm::ldexp((random.u64(..) >> random.u8(11..64)) as f64, random.i32(-80..10));
            let decimals = random.usize(..22);
            assert_eq!(fixed(x, decimals), format!("{x:.decimals$}"));
        }
    }

    #[test]
    fn every_float_reads_back() {
        let mut random = fastrand::Rng::with_seed(1);
        for x in (0..5000).map(|_| f64::from_bits(random.u64(..))).filter(|x| !x.is_nan()) {
            assert_eq!(repr(x).parse(), Ok(x));
        }
    }
}
