//! Algorithms on numbers that know nothing of values.

mod decimal;
mod modular;
mod parse;
mod round;

pub(crate) use decimal::{Scientific, fixed, write_float};
pub(crate) use modular::modular_power;
pub(crate) use parse::{parse_float, parse_int};
pub(crate) use round::{round_float, round_int};
