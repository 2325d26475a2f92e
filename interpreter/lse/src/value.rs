//! Values, and the operations that evaluation and the machine share.

use std::fmt;
use std::sync::Arc;
use std::time::Instant;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use minipy_source::{Code, Diagnostic, Phase, Span};

use crate::tree::{MAX_DEPTH, Operator};

const STUCK: Code = Code::new("stuck", Phase::Runtime);
const TIME_LIMIT: Code = Code::new("time-limit", Phase::Runtime);
const MEMORY_LIMIT: Code = Code::new("memory-limit", Phase::Runtime);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Arc<UBig>),
    Boolean(bool),
}

/// Every program ends, but forty squarings in a row would not end in a lifetime.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub deadline: Option<Instant>,
    pub max_bytes: usize,
}

/// Boxed, to keep small the frames of the rules that pass it up.
pub(crate) type Outcome<T> = Result<T, Box<Diagnostic>>;

impl Value {
    /// For a judgement or a message, where a number of thousands of digits is no use.
    pub(crate) fn brief(&self) -> String {
        match self {
            Self::Number(number) if number.bit_len() > 1000 => format!("<{} bits>", number.bit_len()),
            _ => self.to_string(),
        }
    }

    /// `span` is that of the condition.
    pub(crate) fn as_condition(&self, span: Span) -> Outcome<bool> {
        match self {
            Self::Boolean(truth) => Ok(*truth),
            Self::Number(_) => Err(stuck(span, format!("`if` needs a boolean, but its condition is {}", self.brief()))),
        }
    }
}

impl Operator {
    /// `span` is that of the operation.
    pub(crate) fn apply(self, left: &Value, right: &Value, span: Span, limits: &Limits) -> Outcome<Value> {
        let (Value::Number(a), Value::Number(b)) = (left, right) else {
            let (symbol, left, right) = (self.symbol(), left.brief(), right.brief());
            return Err(stuck(span, format!("`{symbol}` needs two numbers, but gets {left} and {right}")));
        };
        let (a, b) = (a.as_ref(), b.as_ref());
        limits.admit(if self == Self::Add { a.bit_len().max(b.bit_len()) } else { a.bit_len() + b.bit_len() }, span)?;
        Ok(Value::Number(Arc::new(if self == Self::Add { a + b } else { a * b })))
    }
}

impl Limits {
    /// A run holds about one number for each level of its tree, so each number may have that share of the memory.
    fn admit(&self, bits: usize, span: Span) -> Outcome<()> {
        if bits / 8 > self.max_bytes / MAX_DEPTH {
            let error = Diagnostic::error(MEMORY_LIMIT, span, "this number is too large for the memory limit");
            return Err(error.with_label(format!("about {bits} bits")).with_help("raise `--max-memory`").into());
        }
        if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            return Err(Diagnostic::error(TIME_LIMIT, span, "the program reached its time limit").into());
        }
        Ok(())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Boolean(truth) => truth.fmt(f),
        }
    }
}

pub(crate) fn stuck(span: Span, reason: String) -> Box<Diagnostic> {
    Diagnostic::error(STUCK, span, reason).with_label("the run is stuck: no rule applies").into()
}
