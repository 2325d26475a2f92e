//! How tightly each form of expression binds.

use minipy_syntax::{BinaryOp, Expr, ExprKind, LogicalOp, UnaryOp};

/// From weakest to strongest. An expression needs parentheses in a place that asks for more than it has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    Walrus,
    /// `lambda`, and `x if c else y`.
    Conditional,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

impl Strength {
    pub(super) fn of(expr: &Expr) -> Self {
        match &expr.kind {
            ExprKind::Walrus { .. } => Self::Walrus,
            ExprKind::Lambda { .. } | ExprKind::Conditional { .. } => Self::Conditional,
            ExprKind::Logical { op, .. } => Self::of_logical(*op).0,
            ExprKind::Unary { op: UnaryOp::Not, .. } => Self::Not,
            ExprKind::Compare { .. } => Self::Comparison,
            ExprKind::Binary { op: BinaryOp::Power, .. } => Self::Power,
            ExprKind::Binary { op, .. } => Self::of_operands(*op).0,
            ExprKind::Unary { .. } => Self::Sign,
            _ => Self::Atom,
        }
    }

    /// What the left and the right operand need. All but `**` group to the left.
    pub(super) fn of_operands(op: BinaryOp) -> (Self, Self) {
        match op {
            BinaryOp::BitOr => (Self::BitOr, Self::BitXor),
            BinaryOp::BitXor => (Self::BitXor, Self::BitAnd),
            BinaryOp::BitAnd => (Self::BitAnd, Self::Shift),
            BinaryOp::ShiftLeft | BinaryOp::ShiftRight => (Self::Shift, Self::Sum),
            BinaryOp::Add | BinaryOp::Subtract => (Self::Sum, Self::Product),
            BinaryOp::Multiply | BinaryOp::Divide | BinaryOp::FloorDivide | BinaryOp::Modulo => {
                (Self::Product, Self::Sign)
            }
            BinaryOp::Power => (Self::Atom, Self::Sign),
        }
    }

    pub(super) fn of_logical(op: LogicalOp) -> (Self, Self) {
        match op {
            LogicalOp::Or => (Self::Or, Self::And),
            LogicalOp::And => (Self::And, Self::Not),
        }
    }
}
