//! The abstract syntax tree.

use minipy_source::Span;

use crate::Value;

/// A tree is no deeper than this, so each pass may recurse.
pub(crate) const MAX_DEPTH: usize = 1000;

/// An `E` or a `B` of the grammar.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    /// Without the parentheses around it.
    pub(crate) span: Span,
    /// How many pairs of parentheses stand around it.
    pub(crate) parentheses: usize,
    pub(crate) depth: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Value(Value),
    Name(String),
    Operation {
        operator: Operator,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    If {
        test: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    Let {
        binder: Binder,
        value: Box<Expr>,
        body: Box<Expr>,
    },
    /// What could not be read, with the parts of it that could.
    Hole(Vec<Expr>),
}

/// The name after `let`. Empty if it is missing.
#[derive(Clone, Debug)]
pub(crate) struct Binder {
    pub(crate) name: String,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Multiply,
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, span: Span) -> Self {
        let mut expr = Self { kind, span, parentheses: 0, depth: 1 };
        expr.depth += expr.children().iter().map(|child| child.depth).max().unwrap_or(0);
        expr
    }

    /// Whether it is a `B` that is no `E`.
    pub(crate) fn is_block(&self) -> bool {
        matches!(self.kind, ExprKind::If { .. } | ExprKind::Let { .. })
    }

    pub(crate) fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Value(_) | ExprKind::Name(_) => Vec::new(),
            ExprKind::Operation { left, right, .. } => vec![left, right],
            ExprKind::If { test, then, otherwise } => vec![test, then, otherwise],
            ExprKind::Let { value, body, .. } => vec![value, body],
            ExprKind::Hole(parts) => parts.iter().collect(),
        }
    }
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Multiply => "*",
        }
    }

    /// The name of its typing rule and of its evaluation rule.
    pub(crate) fn rule(self) -> &'static str {
        match self {
            Self::Add => "Add",
            Self::Multiply => "Mul",
        }
    }
}
