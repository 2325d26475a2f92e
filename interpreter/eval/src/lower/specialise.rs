//! Compiling a rule apart for its commonest operands and operators.
//!
//! Each macro repeats its body once for each case, with the same name bound to something more precise. The compiler
//! then folds away the tests that the case has settled.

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

pub(super) use {by_object, by_operand, by_operator};
