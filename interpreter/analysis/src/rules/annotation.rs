//! Annotations. A run ignores them, so a value that does not fit one gets a warning.

use minipy_builtins::{Builtin, Declared};
use minipy_source::{Diagnostic, Span, excerpt};
use minipy_syntax::{BinaryOp, Expr, ExprKind, Function, Parameter, ParameterKind};

use super::Bound;
use crate::codes::ANNOTATION_MISMATCH;
use crate::domain::{Atom, Cell, Int, Join, Kind, Origin, Sequence, Type};
use crate::infer::{Definition, Inference, Problem, Typed};

/// An annotation, as far as it is understood.
enum Annotation<'e> {
    None,
    Class(Builtin, &'e [Expr]),
    Either(&'e Expr, &'e Expr),
    Any,
}

impl Inference<'_, '_> {
    /// The type of a parameter in a function that is checked with no call.
    pub(crate) fn declared_parameter(&mut self, parameter: &Parameter) -> Type {
        let is_optional = matches!(parameter.default, Some(Expr { kind: ExprKind::None, .. }));
        match (parameter.kind, &parameter.annotation) {
            (ParameterKind::Rest, _) => Atom::instance_of(Builtin::Tuple).map_or(Type::UNKNOWN, Type::of),
            (ParameterKind::KeywordRest, _) => Atom::instance_of(Builtin::Dict).map_or(Type::UNKNOWN, Type::of),
            (_, Some(annotation)) => {
                let declared =
                    self.declared(annotation).join(&if is_optional { Type::NONE.guessed() } else { Type::Never });
                declared.made_at(Origin::Expression(self.place(annotation.span)))
            }
            (_, None) => Type::UNKNOWN,
        }
    }

    /// A `def` evaluates them, so their names must exist.
    pub(super) fn read_annotations(&mut self, head: &Function) {
        for annotation in head.parameters.iter().flat_map(|parameter| &parameter.annotation).chain(&head.returns) {
            self.value(annotation);
        }
    }

    pub(super) fn check_arguments(&mut self, callee: Definition<'_>, bound: &Bound<'_>) {
        for (position, parameter) in callee.head.parameters.iter().enumerate() {
            if let (Some(annotation), Some(given)) = (&parameter.annotation, bound.get(position)) {
                let takes_none = matches!(parameter.default, Some(Expr { kind: ExprKind::None, .. }));
                let given =
                    Typed { span: given.span, value: given.value.keep(|atom| !takes_none || *atom != Atom::None) };
                let declared = annotation.span.of(&callee.unit.resolved.syntax.text);
                self.check(&given, annotation, || {
                    format!("`{}` is declared as `{}`", parameter.name.text, excerpt(declared))
                });
            }
        }
    }

    pub(crate) fn check_result(&mut self, span: Span, value: &Type) {
        if let Some((definition, annotation)) = self.definition.and_then(|it| Some((it, it.head.returns.as_ref()?))) {
            let declared = self.source(annotation.span);
            let promise = || format!("`{}` is declared to return `{}`", definition.title(), excerpt(declared));
            self.check(&Typed { span, value: value.clone() }, annotation, promise);
        }
    }

    pub(super) fn check_variable(&mut self, target: Span, annotation: &Expr, value: &Typed) {
        let (target, declared) = (self.source(target), self.source(annotation.span));
        self.check(value, annotation, || format!("`{}` is declared as `{}`", excerpt(target), excerpt(declared)));
    }

    fn check(&mut self, given: &Typed, annotation: &Expr, promise: impl Fn() -> String) {
        let is_sure = given.value.only().is_some();
        let mut cases = given.value.cases().iter().zip(given.operands());
        let misfit = cases.find(|(case, _)| (is_sure || !case.is_doubtful) && !self.fits(&case.atom, annotation));
        if let Some((_, operand)) = misfit.filter(|_| self.is_live()) {
            let message = match operand.origin {
                Origin::NoReturn(place) if place.span == given.span => {
                    format!("{}, but it can end without a `return`", promise())
                }
                _ => {
                    format!("{}, but this is `{}`", promise(), crate::shape::Shape::of(&operand.value(), &self.memory))
                }
            };
            let problem = Problem::harmless(Diagnostic::warning(ANNOTATION_MISMATCH, given.span, message));
            self.remark(given.span, Some(problem.with_help("change the value or the annotation")));
        }
    }

    fn fits(&self, atom: &Atom, annotation: &Expr) -> bool {
        let all_fit = |items: &Sequence, wanted: &Expr| {
            let may_fit = |item: &Type| item.is_never() || item.atoms().any(|atom| self.fits(atom, wanted));
            items.types().iter().all(may_fit)
        };
        match (Annotation::of(annotation), atom) {
            (Annotation::Any, _) | (_, Atom::Unknown { .. }) => true,
            (Annotation::None, _) => *atom == Atom::None,
            (Annotation::Either(left, right), _) => self.fits(atom, left) || self.fits(atom, right),
            (Annotation::Class(Builtin::Float, _), _) => atom.is_number(),
            (Annotation::Class(Builtin::Int, _), _) => atom.as_int().is_some(),
            (Annotation::Class(class, _), _) if atom.class() != Some(class) => false,
            (Annotation::Class(_, [item, Expr { kind: ExprKind::Ellipsis, .. }]), Atom::Tuple(items)) => {
                all_fit(items, item)
            }
            (Annotation::Class(_, wanted @ [_, ..]), Atom::Tuple(items)) => items.exact().is_none_or(|items| {
                let fits = |(item, wanted): (&Type, _)| item.atoms().any(|atom| self.fits(atom, wanted));
                items.len() == wanted.len() && items.iter().zip(wanted).all(fits)
            }),
            (Annotation::Class(_, wanted), Atom::Object(_, address)) => {
                let cell = self.memory.cell(*address);
                [&cell.items, &cell.values].into_iter().zip(wanted).all(|(items, wanted)| all_fit(items, wanted))
            }
            (Annotation::Class(..), _) => true,
        }
    }

    fn declared(&mut self, annotation: &Expr) -> Type {
        let mut many = |item: &Expr| Sequence::repeating(self.declared(item), Int::NATURAL);
        let cell = match Annotation::of(annotation) {
            Annotation::Any => return Type::UNKNOWN,
            Annotation::None => return Type::NONE,
            Annotation::Either(left, right) => return self.declared(left).join(&self.declared(right)),
            Annotation::Class(Builtin::List, [item]) => Cell::new(Kind::List, many(item)),
            Annotation::Class(Builtin::Set, [item]) => Cell::new(Kind::Set, many(item)),
            Annotation::Class(Builtin::Dict, [key, value]) => Cell::dict(many(key), many(value)),
            Annotation::Class(Builtin::Tuple, [item, Expr { kind: ExprKind::Ellipsis, .. }]) => {
                return Type::tuple(many(item));
            }
            Annotation::Class(Builtin::Tuple, items @ [_, ..]) => {
                let items = Sequence::of(items.iter().map(|item| self.declared(item)).collect());
                return self.memory.tuple(items);
            }
            Annotation::Class(class, _) => return Atom::instance_of(class).map_or(Type::UNKNOWN, Type::of),
        };
        self.allocate(annotation.span, cell)
    }
}

impl<'e> Annotation<'e> {
    fn of(expr: &'e Expr) -> Self {
        match &expr.kind {
            ExprKind::None => Self::None,
            ExprKind::Name(name) => {
                let class = Builtin::from_name(&name.text).filter(|&class| Atom::instance_of(class).is_some());
                class.map_or(Self::Any, |class| Self::Class(class, &[]))
            }
            ExprKind::Binary { op: BinaryOp::BitOr, left, right } => Self::Either(left, right),
            ExprKind::Index { object, index } => match (Self::of(object), &index.kind) {
                (Self::Class(class, _), ExprKind::Tuple(items)) => Self::Class(class, items),
                (Self::Class(class, _), _) => Self::Class(class, std::slice::from_ref(index)),
                _ => Self::Any,
            },
            _ => Self::Any,
        }
    }
}
