//! The stack machine. Its stack and its program counter both count from 1.

use std::fmt;

use minipy_source::Span;

use crate::tree::Operator;
use crate::value::{Outcome, stuck};
use crate::{Limits, Value};

pub(crate) enum Instruction {
    Build(Value),
    Load(usize),
    /// `add` or `mul`
    Apply(Operator),
    Branch(usize),
    Return,
}

pub(crate) struct Line {
    pub(crate) instruction: Instruction,
    /// The source that it comes from.
    pub(crate) span: Span,
}

/// `watch` sees the program counter and the stack before each instruction.
pub(crate) fn execute(code: &[Line], limits: &Limits, mut watch: impl FnMut(usize, &[Value])) -> Outcome<Value> {
    let (mut counter, mut stack) = (1, Vec::new());
    while let Some(&Line { ref instruction, span }) = code.get(counter - 1) {
        watch(counter, &stack);
        counter += 1;
        let too_short = || stuck(span, format!("the stack is too short for `{instruction}`"));
        match instruction {
            Instruction::Build(value) => stack.push(value.clone()),
            Instruction::Load(position) => stack.push(stack.get(position - 1).ok_or_else(too_short)?.clone()),
            Instruction::Apply(operator) => {
                let (right, left) = stack.pop().zip(stack.pop()).ok_or_else(too_short)?;
                stack.push(operator.apply(&left, &right, span, limits)?);
            }
            Instruction::Branch(target) => {
                if !stack.pop().ok_or_else(too_short)?.as_condition(span)? {
                    counter = *target;
                }
            }
            Instruction::Return => return stack.pop().ok_or_else(too_short),
        }
    }
    Err(stuck(Span::at(0), "the code ends without `return`".to_owned()))
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Build(value) => write!(f, "build {value}"),
            Self::Load(position) => write!(f, "load {position}"),
            Self::Apply(Operator::Add) => f.write_str("add"),
            Self::Apply(Operator::Multiply) => f.write_str("mul"),
            Self::Branch(target) => write!(f, "branch {target}"),
            Self::Return => f.write_str("return"),
        }
    }
}
