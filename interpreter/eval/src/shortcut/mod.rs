//! Shortcuts for arithmetic on plain values.
//!
//! Most of a run goes into expressions such as `s + a[i][k] * b[k][j]`, which have no effect and nearly always meet
//! small numbers. Lowering puts a shortcut in front of the ordinary node of such an expression. The shortcut only
//! reads, so it needs no reference counts and no errors: at anything unusual it gives up, and the rules run as if it
//! had never tried.

mod nodes;
mod operands;
mod plain;
mod roots;

use std::rc::Rc;

use minipy_syntax::{BinaryOp, CompareOp, LogicalOp};

pub(crate) use plain::Plain;
pub(crate) use roots::{before_assign, before_assign_item, before_expr, before_test};

use crate::place::Address;
use crate::value::{Native, Str};

/// An expression that has no effect.
#[derive(Clone)]
pub(crate) enum Pure {
    Const(Plain),
    Variable(Address),
    Item(Box<Path>, Box<Pure>),
    Len(Box<Path>),
    Binop(BinaryOp, Box<[Pure; 2]>),
    /// One of the six that are not `is` or `in`.
    Compare(CompareOp, Box<[Pure; 2]>),
    /// Only where its truth alone is wanted.
    Logical(LogicalOp, Box<[Pure; 2]>),
    Not(Box<Pure>),
    Negate(Box<Pure>),
    /// The condition, then the two values.
    Choice(Box<[Pure; 3]>),
    Abs(Box<Pure>),
    Ord(Box<Pure>),
    /// A method such as `isalpha`, as a test of one ASCII character.
    CharTest(fn(&u8) -> bool, Box<Pure>),
    /// `variable.sqrt(x)` or `variable(x)`, should the variable hold what is `expected` of it.
    Sqrt {
        variable: Address,
        expected: NativeTest,
        operand: Box<Pure>,
    },
    /// Whether a variable counts as true.
    Truth(Address),
    /// Whether a value is this constant, or else whether it is not.
    Is(Box<Path>, Constant, bool),
    Min(Box<[Pure; 2]>),
    Max(Box<[Pure; 2]>),
}

pub(crate) type NativeTest = fn(&Native) -> bool;

/// What no value of another type is equal to.
#[derive(Clone)]
pub(crate) enum Constant {
    None,
    Text(Rc<Str>),
}

/// A value that is reached without copying it: `variable`, or `variable[row]`.
#[derive(Clone)]
pub(crate) struct Path {
    pub(crate) variable: Address,
    pub(crate) row: Option<Pure>,
}
