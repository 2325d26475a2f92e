//! Expressions: which rule applies to which.

use std::sync::Arc;

use minipy_source::Span;
use minipy_syntax::{Expr, ExprKind, Function};

use super::call::Usage;
use crate::domain::{Address, Atom, Cell, FunctionId, Int, Kind, Origin, Sequence, Type};
use crate::infer::{Inference, Typed};

impl Inference<'_, '_> {
    pub(crate) fn value(&mut self, expr: &Expr) -> Type {
        self.used(expr, Usage::Operand)
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Typed {
        Typed { span: expr.span, value: self.value(expr) }
    }

    /// Unknown on a line with a syntax error, where the tree is a guess.
    pub(super) fn trusted(&mut self, expr: &Expr) -> Typed {
        self.trusted_as(expr, Usage::Operand)
    }

    pub(super) fn trusted_as(&mut self, expr: &Expr, usage: Usage) -> Typed {
        let value = self.used(expr, usage);
        if !self.is_damaged(expr.span) {
            return Typed { span: expr.span, value };
        }
        self.memory.escape(&value);
        Typed { span: expr.span, value: Type::UNKNOWN }
    }

    pub(super) fn used(&mut self, expr: &Expr, usage: Usage) -> Type {
        if !self.is_reachable() {
            return Type::Never;
        }
        let reality = self.reality();
        self.session.count_step();
        self.depth += 1;
        let (rule, value) = self.apply_rule(expr, usage);
        self.depth -= 1;
        self.judge(expr.span, rule, &value, reality);
        self.made_here(expr.span, value)
    }

    pub(crate) fn made_here(&self, span: Span, value: Type) -> Type {
        value.made_at(Origin::Expression(self.place(span)))
    }

    /// A `def` or a `lambda` holds its defaults and the variables that it captures.
    pub(super) fn function_value(&mut self, span: Span, head: &Function) -> Type {
        let Some(scope) = self.unit.resolved.scope_of(span) else { return Type::UNKNOWN };
        let defaults = head.parameters.iter().map(|parameter| parameter.default.as_ref());
        let mut held: Vec<_> = defaults.map(|default| default.map_or(Type::Never, |it| self.value(it))).collect();
        self.read_annotations(head);
        for &variable in &self.unit.resolved.scope(scope).captures {
            held.push(Atom::Object(Kind::Variable, self.address_of(variable)).into());
        }
        let closure = match held.iter().all(Type::is_never) {
            true => Address::UNKNOWN,
            false => self.memory.allocate(span, Cell::new(Kind::Closure, Sequence::Exact(Arc::new(held)))),
        };
        Atom::Function(FunctionId { item: self.unit.id, scope: Some(scope) }, closure).into()
    }

    fn apply_rule(&mut self, expr: &Expr, usage: Usage) -> (&'static str, Type) {
        let span = expr.span;
        match &expr.kind {
            ExprKind::None => ("Const", Type::NONE),
            ExprKind::Bool(truth) => ("Const", Type::truth(Some(*truth))),
            ExprKind::Int(int) => ("Const", i64::try_from(int).map_or(Int::POSITIVE, Int::Exactly).into()),
            ExprKind::Float(float) => ("Const", Type::float(Some(*float))),
            ExprKind::Str(text) => ("Const", Type::text(text)),
            ExprKind::FString(parts) => ("Format", self.formatted(parts)),
            ExprKind::Name(name) => ("Var", self.variable(name)),
            ExprKind::List(items) => ("List", self.list(span, items)),
            ExprKind::Tuple(items) => ("Tuple", self.tuple(items)),
            ExprKind::Set(items) => ("Set", self.set(span, items)),
            ExprKind::Dict(entries) => ("Dict", self.dict(span, entries)),
            ExprKind::Comprehension(comprehension) => ("Comprehension", self.comprehension(span, comprehension)),
            ExprKind::Unary { op, operand } => ("Unop", self.unary(span, *op, operand)),
            ExprKind::Binary { op, left, right } => ("Binop", self.binop(span, *op, left, right)),
            ExprKind::Logical { op, left, right } => ("Logical", self.logical(*op, left, right)),
            ExprKind::Compare { first, rest } => ("Compare", self.comparison(first, rest)),
            ExprKind::Conditional { test, then, otherwise } => ("Conditional", self.conditional(test, then, otherwise)),
            ExprKind::Walrus { name, value } => ("Walrus", self.walrus(name, value)),
            ExprKind::Lambda { function, .. } => ("Lambda", self.function_value(span, function)),
            ExprKind::Call { callee, arguments } => ("Call", self.call(span, callee, arguments, usage)),
            ExprKind::Attribute { object, name } => ("Attribute", self.attribute(span, object, name)),
            ExprKind::Index { object, index } => ("Index", self.index(span, object, index)),
            ExprKind::Ellipsis | ExprKind::Starred(_) | ExprKind::Slice { .. } | ExprKind::Hole => {
                ("Any", Type::UNKNOWN)
            }
        }
    }
}
