//! The children of a node. A rule that is generic over [`Eval`] is compiled apart for each kind of child.

use std::mem::ManuallyDrop;

use crate::code::{Block, Expr, Flow, Node, Stmt};
use crate::error::Result;
use crate::place::{Address, Local, Place};
use crate::rules::Frame;
use crate::value::Value;

pub(crate) trait Eval {
    fn eval(&self, frame: &mut Frame) -> Result<Value>;

    /// Evaluates it for a rule that only reads the value. A variable or a constant then need not be copied.
    #[inline(always)]
    fn lend<'a>(&'a self, frame: &mut Frame) -> Result<impl Loan + use<'a, Self>> {
        self.eval(frame).map(Temporary::new)
    }
}

/// A block, a single statement, or `()` for none.
pub(crate) trait Run {
    fn run(&self, frame: &mut Frame) -> Result<Flow>;
}

pub(crate) trait Loan {
    fn get<'a>(&'a self, slots: &'a [Option<Value>]) -> &'a Value;
}

/// A value that is dropped by [`Value::discard`].
struct Temporary(ManuallyDrop<Value>);

struct Slot(usize);

impl Eval for i64 {
    #[inline(always)]
    fn eval(&self, _: &mut Frame) -> Result<Value> {
        Ok(Value::Int(*self))
    }
}

impl Eval for Value {
    #[inline(always)]
    fn eval(&self, frame: &mut Frame) -> Result<Value> {
        frame.constant(self)
    }

    #[inline(always)]
    fn lend<'a>(&'a self, _: &mut Frame) -> Result<impl Loan + use<'a>> {
        Ok(self)
    }
}

impl Eval for Local {
    #[inline(always)]
    fn eval(&self, frame: &mut Frame) -> Result<Value> {
        frame.var(&frame.slots[self.slot]).ok_or_else(|| self.mention.unset())
    }

    #[inline(always)]
    fn lend<'a>(&'a self, frame: &mut Frame) -> Result<impl Loan + use<'a>> {
        if frame.slots[self.slot].is_some() { Ok(Slot(self.slot)) } else { Err(self.mention.unset()) }
    }
}

impl Eval for Place {
    #[inline(always)]
    fn eval(&self, frame: &mut Frame) -> Result<Value> {
        let value = match self.address {
            Address::Global(slot) => frame.var(&frame.machine.globals[slot]),
            Address::Shared(index) => frame.var(&frame.shared[index].content()),
            Address::Local(slot) => frame.slots[slot].as_ref().map(Value::clone_any),
        };
        value.map_or_else(|| self.mention.stand_in(), Ok)
    }
}

impl Eval for Node {
    #[inline(always)]
    fn eval(&self, frame: &mut Frame) -> Result<Value> {
        self.apply(frame)
    }
}

impl Eval for Expr {
    #[inline(always)]
    fn eval(&self, frame: &mut Frame) -> Result<Value> {
        match self {
            Self::Node(node) => node.eval(frame),
            Self::Local(local) => local.eval(frame),
            Self::Const(value) => value.eval(frame),
        }
    }
}

impl Run for Block {
    #[inline(always)]
    fn run(&self, frame: &mut Frame) -> Result<Flow> {
        frame.block(self)
    }
}

impl Run for Stmt {
    #[inline(always)]
    fn run(&self, frame: &mut Frame) -> Result<Flow> {
        (self.0)(frame)
    }
}

impl Run for () {
    #[inline(always)]
    fn run(&self, _: &mut Frame) -> Result<Flow> {
        Ok(Flow::Next)
    }
}

impl Loan for &Value {
    #[inline(always)]
    fn get<'a>(&'a self, _: &'a [Option<Value>]) -> &'a Value {
        self
    }
}

impl Loan for Slot {
    #[inline(always)]
    fn get<'a>(&'a self, slots: &'a [Option<Value>]) -> &'a Value {
        slots[self.0].as_ref().unwrap_or(const { &Value::None })
    }
}

impl Loan for Temporary {
    #[inline(always)]
    fn get<'a>(&'a self, _: &'a [Option<Value>]) -> &'a Value {
        &self.0
    }
}

impl Temporary {
    #[inline(always)]
    fn new(value: Value) -> Self {
        Self(ManuallyDrop::new(value))
    }
}

impl Drop for Temporary {
    #[inline(always)]
    fn drop(&mut self) {
        std::mem::take(&mut *self.0).discard();
    }
}
