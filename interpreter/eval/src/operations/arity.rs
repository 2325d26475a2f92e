//! The errors of a call that does not fit a function written in Python.

use minipy_source::count;

use crate::error::{Error, error};

pub(crate) fn unexpected_keyword(function: &str, name: &str) -> Error {
    error!(TypeError, "{function}() got an unexpected keyword argument '{name}'")
}

pub(crate) fn given_twice(function: &str, name: &str) -> Error {
    error!(TypeError, "{function}() got multiple values for argument '{name}'")
}

/// `named` is how many keyword-only arguments are given too.
pub(crate) fn too_many(function: &str, (least, most): (usize, usize), given: usize, named: usize) -> Error {
    let takes = match least == most {
        true => count(most, "positional argument"),
        false => format!("from {least} to {most} positional arguments"),
    };
    let given = match named {
        0 if given == 1 => "1 was".to_owned(),
        0 => format!("{given} were"),
        _ => format!("{} (and {}) were", count(given, "positional argument"), count(named, "keyword-only argument")),
    };
    error!(TypeError, "{function}() takes {takes} but {given} given")
}

/// `kind` is `positional` or `keyword-only`.
pub(crate) fn missing(function: &str, kind: &str, names: &[&str]) -> Error {
    let listed = match names {
        [others @ .., last] if others.len() > 1 => format!("{}', and '{last}", others.join("', '")),
        _ => names.join("' and '"),
    };
    error!(TypeError, "{function}() missing {}: '{listed}'", count(names.len(), &format!("required {kind} argument")))
}
