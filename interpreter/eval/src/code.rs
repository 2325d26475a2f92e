//! The tree that is run. Each inner node is a closure that applies one rule to the node's children.

use std::rc::Rc;

use minipy_source::Span;

use crate::error::Result;
use crate::operand::Eval;
use crate::place::Local;
use crate::rules::{Entrance, Frame};
use crate::value::{Str, Value};

pub(crate) type Closure<T> = Box<dyn Fn(&mut Frame) -> Result<T>>;

/// Leaves are read on the spot, without a call.
pub(crate) enum Expr {
    Local(Local),
    Const(Value),
    Node(Node),
}

pub(crate) struct Node(pub(crate) Closure<Value>);

/// An expression of which only the truth is wanted.
pub(crate) struct Test(pub(crate) Closure<bool>);

pub(crate) struct Stmt(pub(crate) Closure<Flow>);

pub(crate) type Block = Box<[Stmt]>;

/// How a statement ends: the r of `m ⊢ stmts ⇝ (r, m′, o)`.
pub(crate) enum Flow {
    /// null: on to the next statement.
    Next,
    Break,
    Continue,
    /// The frame holds the arguments of a tail call, and the body is to start again.
    Again,
    Return(Value),
}

/// What a `def` or a `lambda` says, whichever function is made of it.
pub(crate) struct Code {
    pub(crate) name: Rc<Str>,
    pub(crate) qualified_name: String,
    pub(crate) span: Span,
    pub(crate) parameters: Parameters,
    pub(crate) layout: Layout,
    pub(crate) entrance: Entrance,
    pub(crate) body: Block,
    /// What is returned if the body ends without saying.
    pub(crate) result: Expr,
}

/// They take the first slots, in the order in which they stand.
#[derive(Default)]
pub(crate) struct Parameters {
    pub(crate) names: Vec<Rc<Str>>,
    pub(crate) positional_only: usize,
    /// Counts those that are positional only, too.
    pub(crate) positional: usize,
    pub(crate) keyword_only: std::ops::Range<usize>,
    /// The slots of `*args` and of `**kwargs`.
    pub(crate) rest: Option<usize>,
    pub(crate) keyword_rest: Option<usize>,
    /// Their number, if so many arguments by position are all that a call needs.
    pub(crate) exact: Option<usize>,
}

/// What a frame holds.
#[derive(Default)]
pub(crate) struct Layout {
    pub(crate) slots: usize,
    /// Its variables that closures use, after those that it captures. One may start as the parameter in a slot.
    pub(crate) shared: Vec<Option<usize>>,
}

/// A failure that no child has claimed is this node's.
fn located<T>(span: Span, rule: impl Fn(&mut Frame) -> Result<T> + 'static) -> Closure<T> {
    Box::new(move |frame| rule(frame).map_err(|error| error.at(span)))
}

impl Expr {
    pub(crate) fn new(span: Span, rule: impl Fn(&mut Frame) -> Result<Value> + 'static) -> Self {
        Self::Node(Node(located(span, rule)))
    }

    pub(crate) fn into_node(self) -> Node {
        match self {
            Self::Node(node) => node,
            Self::Local(local) => Node(Box::new(move |frame| local.eval(frame))),
            Self::Const(value) => Node(Box::new(move |frame| value.eval(frame))),
        }
    }
}

impl Node {
    #[inline(always)]
    pub(crate) fn apply(&self, frame: &mut Frame) -> Result<Value> {
        (self.0)(frame)
    }
}

impl Test {
    pub(crate) fn new(span: Span, rule: impl Fn(&mut Frame) -> Result<bool> + 'static) -> Self {
        Self(located(span, rule))
    }

    #[inline(always)]
    pub(crate) fn holds(&self, frame: &mut Frame) -> Result<bool> {
        (self.0)(frame)
    }
}

impl Stmt {
    pub(crate) fn new(span: Span, rule: impl Fn(&mut Frame) -> Result<Flow> + 'static) -> Self {
        Self(located(span, rule))
    }

    /// One that always goes on to the next.
    pub(crate) fn simple(span: Span, rule: impl Fn(&mut Frame) -> Result<()> + 'static) -> Self {
        Self::new(span, move |frame| rule(frame).map(|()| Flow::Next))
    }
}
