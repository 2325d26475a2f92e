//! The module `math`.

mod gamma;
mod integers;
mod precise;
mod reals;
mod series;

use std::f64::consts::{E, PI, TAU};

use minipy_builtins::MathMember;

pub(super) use self::precise::norm;
use self::reals::{Infinity, binary, logarithm, unary, whole};
use super::call::Call;
use super::coerce::real;
use crate::error::{Result, error};
use crate::machine::Machine;
use crate::value::Value;

pub(super) fn constant(member: MathMember) -> Option<f64> {
    match member {
        MathMember::E => Some(E),
        MathMember::Inf => Some(f64::INFINITY),
        MathMember::Nan => Some(f64::NAN),
        MathMember::Pi => Some(PI),
        MathMember::Tau => Some(TAU),
        _ => None,
    }
}

pub(super) fn call(machine: &mut Machine, member: MathMember, call: &Call) -> Result<Value> {
    use Infinity::{Overflow, Pole};
    let x = || real(call.one()?);
    match member {
        MathMember::Acos => unary(x()?, f64::acos, Pole),
        MathMember::Acosh => unary(x()?, libm::acosh, Pole),
        MathMember::Asin => unary(x()?, f64::asin, Pole),
        MathMember::Asinh => unary(x()?, libm::asinh, Pole),
        MathMember::Atan => unary(x()?, f64::atan, Pole),
        MathMember::Atan2 => binary(call, f64::atan2),
        MathMember::Atanh => unary(x()?, libm::atanh, Pole),
        MathMember::Cbrt => unary(x()?, f64::cbrt, Pole),
        MathMember::Ceil => whole(call.one()?, f64::ceil),
        MathMember::Comb => integers::combinations(call),
        MathMember::Copysign => binary(call, f64::copysign),
        MathMember::Cos => unary(x()?, f64::cos, Pole),
        MathMember::Cosh => unary(x()?, f64::cosh, Overflow),
        MathMember::Degrees => Ok((x()? * (180.0 / PI)).into()),
        MathMember::Dist => series::distance(machine, call),
        MathMember::Erf => unary(x()?, libm::erf, Pole),
        MathMember::Erfc => unary(x()?, libm::erfc, Pole),
        MathMember::Exp => unary(x()?, f64::exp, Overflow),
        MathMember::Exp2 => unary(x()?, f64::exp2, Overflow),
        MathMember::Expm1 => unary(x()?, f64::exp_m1, Overflow),
        MathMember::Fabs => Ok(x()?.abs().into()),
        MathMember::Factorial => integers::factorial(call.one()?),
        MathMember::Floor => whole(call.one()?, f64::floor),
        MathMember::Fmod => binary(call, |x, y| x % y),
        MathMember::Frexp => Ok(reals::mantissa_and_exponent(x()?)),
        MathMember::Fsum => series::exact_sum(machine, call.one()?),
        MathMember::Gamma => unary(x()?, gamma::gamma, Overflow),
        MathMember::Gcd => integers::gcd(call.all()?),
        MathMember::Hypot => series::hypotenuse(call.all()?),
        MathMember::Isclose => reals::is_close(call),
        MathMember::Isfinite => Ok(x()?.is_finite().into()),
        MathMember::Isinf => Ok(x()?.is_infinite().into()),
        MathMember::Isnan => Ok(x()?.is_nan().into()),
        MathMember::Isqrt => integers::square_root(call.one()?),
        MathMember::Lcm => integers::lcm(call.all()?),
        MathMember::Ldexp => reals::scale(call),
        MathMember::Lgamma => unary(x()?, gamma::log_gamma, Overflow),
        MathMember::Log => reals::log(call),
        MathMember::Log10 => logarithm(call.one()?, f64::log10).map(Value::from),
        MathMember::Log1p => unary(x()?, f64::ln_1p, Pole),
        MathMember::Log2 => logarithm(call.one()?, f64::log2).map(Value::from),
        MathMember::Modf => Ok(Value::tuple(<[f64; 2]>::from(libm::modf(x()?)).map(Value::from))),
        MathMember::Nextafter => reals::pair(call).map(|(x, y)| libm::nextafter(x, y).into()),
        MathMember::Perm => integers::permutations(call),
        MathMember::Pow => reals::power(call),
        MathMember::Prod => series::product(machine, call),
        MathMember::Radians => Ok((x()? * (PI / 180.0)).into()),
        MathMember::Remainder => binary(call, libm::remainder),
        MathMember::Sin => unary(x()?, f64::sin, Pole),
        MathMember::Sinh => unary(x()?, f64::sinh, Overflow),
        MathMember::Sqrt => unary(x()?, f64::sqrt, Pole),
        MathMember::Tan => unary(x()?, f64::tan, Pole),
        MathMember::Tanh => unary(x()?, f64::tanh, Pole),
        MathMember::Trunc => reals::truncate(call.one()?),
        MathMember::Ulp => Ok(reals::unit_in_last_place(x()?).into()),
        MathMember::E | MathMember::Inf | MathMember::Nan | MathMember::Pi | MathMember::Tau => {
            Err(error!(TypeError, "'float' object is not callable"))
        }
    }
}
