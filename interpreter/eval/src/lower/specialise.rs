//! Compiling a rule apart for its commonest operands and operators.
//!
//! Each macro repeats its body once for each case, with the same name bound to something more precise. The compiler
//! then folds away the tests that the case has settled.

use crate::code::Expr;
use crate::place::Place;

/// `$name` is a local variable, or else any node.
macro_rules! by_object {
    ($name:ident => $body:expr) => {
        match $name {
            $crate::code::Expr::Local($name) => $body,
            other => {
                let $name = other.into_node();
                $body
            }
        }
    };
}

/// `$name` is a small integer, a local variable, or else any node.
macro_rules! by_operand {
    ($name:ident => $body:expr) => {
        match $name {
            $crate::code::Expr::Const($crate::value::Value::Int($name)) => $body,
            $name => $crate::lower::specialise::by_object!($name => $body),
        }
    };
}

/// As [`by_operand`], with a case for the other constants.
macro_rules! by_constant {
    ($name:ident => $body:expr) => {
        match $name {
            $crate::code::Expr::Const($name) if !matches!($name, $crate::value::Value::Int(_)) => $body,
            $name => $crate::lower::specialise::by_operand!($name => $body),
        }
    };
}

/// What is indexed, or has its method called.
pub(super) enum Container {
    /// A variable that is not in a slot of the frame.
    Remote(Place),
    Other(Expr),
}

/// `$name` is a [`Container`].
macro_rules! by_container {
    ($name:ident => $body:expr) => {
        match $name {
            $crate::lower::specialise::Container::Remote($name) => $body,
            $crate::lower::specialise::Container::Other($name) => $crate::lower::specialise::by_object!($name => $body),
        }
    };
}

/// `$name` is an array of one of the listed lengths, or else the vector that it was.
macro_rules! by_length {
    ($name:ident in [$($length:literal),*] => $body:expr) => {
        $crate::lower::specialise::by_length!($name in [$($length),*] => $body, else $body)
    };
    ($name:ident in [$($length:literal),*] => $body:expr, else $otherwise:expr) => {
        'chosen: {
            $(let $name = match <[$crate::code::Expr; $length]>::try_from($name) {
                Ok($name) => break 'chosen $body,
                Err(vector) => vector,
            };)*
            $otherwise
        }
    };
}

/// `$name` goes from a vector of elements to the form that suits their number.
macro_rules! by_elements {
    ($name:ident => $body:expr) => {
        match $crate::rules::Element::all_plain($name) {
            Ok($name) => $crate::lower::specialise::by_length!($name in [0, 1, 2, 3, 4] => $body, else {
                let $name: Vec<_> = $name.into_iter().map($crate::rules::Element::One).collect();
                $body
            }),
            Err($name) => $body,
        }
    };
}

/// `$name` goes from a block to the simplest thing that [runs](crate::operand::Run) it.
macro_rules! by_size {
    ($name:ident => $body:expr) => {
        match <[$crate::code::Stmt; 1]>::try_from($name.into_vec()) {
            Ok([$name]) => $body,
            Err(none) if none.is_empty() => {
                let $name = ();
                $body
            }
            Err(several) => {
                let $name = several.into_boxed_slice();
                $body
            }
        }
    };
}

/// `$name()` gives the operator, and is a constant for those that are listed.
macro_rules! by_operator {
    ($name:ident in $family:ident::{$($listed:ident),*} => $body:expr) => {
        match $name {
            $($family::$listed => {
                let $name = || $family::$listed;
                $body
            })*
            other => {
                let $name = move || other;
                $body
            }
        }
    };
}

pub(crate) use by_operator;
pub(super) use {by_constant, by_container, by_elements, by_length, by_object, by_operand, by_size};
