//! The gamma function by Lanczos's approximation, with CPython's choice of g and of 13 terms, so that digits agree.

use std::f64::consts::PI;

const G: f64 = 6.024_680_040_776_73;
const NUMERATOR: [f64; 13] = [
    23531376880.41076,
    42919803642.6491,
    35711959237.35567,
    17921034426.03721,
    6039542586.352028,
    1439720407.3117216,
    248874557.86205417,
    31426415.585400194,
    2876370.6289353725,
    186056.26539522348,
    8071.672002365816,
    210.82427775157936,
    2.5066282746310002,
];
const DENOMINATOR: [f64; 13] = [
    0.0,
    39916800.0,
    120543840.0,
    150917976.0,
    105258076.0,
    45995730.0,
    13339535.0,
    2637558.0,
    357423.0,
    32670.0,
    1925.0,
    66.0,
    1.0,
];

/// NaN at the poles.
pub(crate) fn gamma(x: f64) -> f64 {
    let size = x.abs();
    match x {
        _ if is_pole(x) || x == f64::NEG_INFINITY => f64::NAN,
        _ if x.fract() == 0.0 && x <= 23.0 => (1..x as u8).map(f64::from).product(),
        _ if size < 1e-20 => 1.0 / x,
        200.0.. => f64::INFINITY,
        ..-200.0 => 0.0 / sin_pi(x),
        _ => {
            let y = size + (G - 0.5);
            let excess = if size > G - 0.5 { y - size - (G - 0.5) } else { y - (G - 0.5) - size } * G / y;
            // A large power is applied in two halves, since it would overflow on its own.
            let half = || y.powf(size / 2.0 - 0.25);
            let powers = if size < 140.0 { [y.powf(size - 0.5), 1.0] } else { [half(), half()] };
            if x < 0.0 {
                let reflected = -PI / sin_pi(size) / size * y.exp() / lanczos_sum(size);
                (reflected - excess * reflected) / powers[0] / powers[1]
            } else {
                let direct = lanczos_sum(size) / y.exp();
                (direct + excess * direct) * powers[0] * powers[1]
            }
        }
    }
}

/// NaN at the poles.
pub(crate) fn log_gamma(x: f64) -> f64 {
    let size = x.abs();
    match x {
        _ if !x.is_finite() => size,
        _ if is_pole(x) => f64::NAN,
        1.0 | 2.0 => 0.0,
        _ if size < 1e-20 => -size.ln(),
        _ => {
            let direct = lanczos_sum(size).ln() - G + (size - 0.5) * ((size + G - 0.5).ln() - 1.0);
            if x < 0.0 { PI.ln() - sin_pi(size).abs().ln() - size.ln() - direct } else { direct }
        }
    }
}

fn is_pole(x: f64) -> bool {
    x <= 0.0 && x.fract() == 0.0
}

fn lanczos_sum(x: f64) -> f64 {
    let polynomial = |coefficients: [f64; 13]| {
        if x < 5.0 {
            coefficients.iter().rfold(0.0, |sum, coefficient| sum * x + coefficient)
        } else {
            coefficients.iter().fold(0.0, |sum, coefficient| sum / x + coefficient)
        }
    };
    polynomial(NUMERATOR) / polynomial(DENOMINATOR)
}

/// sin(πx), with the angle reduced before it is multiplied.
fn sin_pi(x: f64) -> f64 {
    let y = x.abs() % 2.0;
    let sine = match (2.0 * y).round() as u8 {
        0 => (PI * y).sin(),
        1 => (PI * (y - 0.5)).cos(),
        2 => (PI * (1.0 - y)).sin(),
        3 => -(PI * (y - 1.5)).cos(),
        _ => (PI * (y - 2.0)).sin(),
    };
    x.signum() * sine
}
