//! Lowering `def` and `lambda`.

use std::rc::Rc;

use minipy_scope::Home;
use minipy_source::Span;
use minipy_syntax::{self as syntax, ParameterKind, StmtKind};

use super::Lowering;
use super::assignment::assign;
use super::expression::NONE;
use crate::code::{Block, Code, Expr, Parameters, Stmt};
use crate::rules::{Definition, Entrance};

impl Lowering<'_, '_> {
    /// `span` counts from the start of the item, here and below.
    pub(super) fn definition(
        &mut self,
        name: &syntax::Name,
        head: &syntax::Function,
        body: &[syntax::Stmt],
        span: Span,
    ) -> Stmt {
        let is_local = self.item.resolve(name).is_some_and(|id| self.item.variable(id).home != Home::Global);
        let prefix = if is_local { self.whole.body.prefix.clone() } else { String::new() };
        let function = self.function(&prefix, &name.text, head, span, |this| {
            this.whole.body.course_function = this.is_course().then(|| name.text.clone());
            let (body, result) = this.body(body);
            if !this.whole.body.has_tail_call {
                return (body, result);
            }
            this.whole.body.layout.slots += head.parameters.len();
            (Box::new([Stmt::new(this.at(name.span), move |m| m.reusable_body(&body))]), result)
        });
        assign(self.place(name), function, self.at(span))
    }

    pub(super) fn lambda(&mut self, head: &syntax::Function, body: &syntax::Expr, span: Span) -> Expr {
        let prefix = self.whole.body.prefix.clone();
        self.function(&prefix, "<lambda>", head, span, |this| (Block::default(), this.expr(body)))
    }

    /// A last `return e` need not be a statement: e is the result.
    fn body(&mut self, body: &[syntax::Stmt]) -> (Block, Expr) {
        match body {
            [before @ .., syntax::Stmt { kind: StmtKind::Return(Some(result)), .. }] if self.may_fuse() => {
                let before = self.block(before);
                match self.tail_call(result) {
                    Some(call) => (before.into_iter().chain([call]).collect(), NONE),
                    None => (before, self.expr(result)),
                }
            }
            _ => (self.block(body), NONE),
        }
    }

    fn function(
        &mut self,
        prefix: &str,
        name: &str,
        head: &syntax::Function,
        span: Span,
        body: impl FnOnce(&mut Self) -> (Block, Expr),
    ) -> Expr {
        let defaults = head.parameters.iter().map(|parameter| parameter.default.as_ref().map(|d| self.expr(d)));
        let mut defaults: Vec<Option<Expr>> = defaults.collect();
        if defaults.iter().all(Option::is_none) {
            defaults.clear();
        }
        let annotations = head.parameters.iter().filter_map(|parameter| parameter.annotation.as_ref());
        let annotations = annotations.chain(&head.returns).map(|annotation| self.expr(annotation)).collect();

        let qualified_name = format!("{prefix}{name}");
        let ((body, result), mut layout, captures) = self.in_frame(span, format!("{qualified_name}.<locals>."), body);
        layout.slots = layout.slots.max(head.parameters.len());
        let (name, span, parameters) = (self.intern(name), self.at(span), self.parameters(&head.parameters));
        let entrance = Entrance::new(&parameters, &layout);
        let code = Rc::new(Code { name, qualified_name, span, parameters, layout, entrance, body, result });
        let definition = Definition { code, defaults, annotations, captures };
        Expr::new(span, move |m| m.lambda(&definition))
    }

    fn parameters(&mut self, parameters: &[syntax::Parameter]) -> Parameters {
        let up_to = |kind: ParameterKind| parameters.iter().filter(|parameter| parameter.kind <= kind).count();
        let slot_of = |kind: ParameterKind| parameters.iter().position(|parameter| parameter.kind == kind);
        let positional = up_to(ParameterKind::Ordinary);
        Parameters {
            names: parameters.iter().map(|parameter| self.intern(&parameter.name.text)).collect(),
            positional_only: up_to(ParameterKind::PositionalOnly),
            positional,
            keyword_only: up_to(ParameterKind::Rest)..up_to(ParameterKind::KeywordOnly),
            rest: slot_of(ParameterKind::Rest),
            keyword_rest: slot_of(ParameterKind::KeywordRest),
            exact: (positional == parameters.len()).then_some(positional),
        }
    }
}
