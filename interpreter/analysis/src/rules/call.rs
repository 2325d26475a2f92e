//! Calls.

use minipy_builtins::{Builtin, Declared, Method, Passing, Predefined};
use minipy_source::{Diagnostic, Span};
use minipy_syntax::{Argument, Expr, ExprKind, Parameter, ParameterKind};

use super::{Arguments, Bound, Slot};
use crate::codes::{NO_EFFECT, NONE_RESULT, NOT_CALLABLE};
use crate::domain::{Address, Atom, Cell, FunctionId, Int, Origin, Sequence, Type};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};

/// What becomes of the value of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Operand,
    Dropped,
    /// Assigned or printed.
    Kept,
    Returned,
}

impl Inference<'_, '_> {
    /// ρ ⊢ f : function    ρ ⊢ eᵢ : τᵢ    x₁ : τ₁, …, xₙ : τₙ ⊢ the body of f : τ
    /// ────────────────────────────────────────────────────────────────────────── Call
    ///                           ρ ⊢ f(e₁, …, eₙ) : τ
    pub(super) fn call(&mut self, span: Span, callee: &Expr, arguments: &[Argument], usage: Usage) -> Type {
        let (is_method, callee) = (matches!(callee.kind, ExprKind::Attribute { .. }), self.expr(callee));
        let is_print = callee.value.only() == Some(&Atom::Builtin(Builtin::Print));
        let arguments = self.arguments(arguments, if is_print { Usage::Kept } else { Usage::Operand });
        let result = self.attempt(span, |this| {
            this.cases(&callee, |this, callee| match callee.atom {
                // No method runs the program's code, unless it is given some.
                Atom::Unknown { .. } if is_method && arguments.named.is_empty() => {
                    this.escape_arguments(&arguments);
                    Ok(Type::UNKNOWN)
                }
                _ => this.invoke(callee, &arguments),
            })
        });
        let Some(result) = result else {
            self.memory.escape(&callee.value);
            self.escape_arguments(&arguments);
            return Type::UNKNOWN;
        };
        if usage != Usage::Operand && self.is_reachable() {
            let slip = callee.value.only().and_then(|callee| self.misused_result(span, callee, usage));
            if slip.is_some() {
                self.remark(span, slip);
            }
        }
        let was_tested = result.only().is_none() && self.flow.tested.contains(self.source(span));
        let result = if was_tested { result.guessed() } else { result };
        result.made_at(Origin::Call(self.place(span)))
    }

    /// A call that a built-in makes.
    pub(crate) fn call_back(&mut self, callee: &Typed, span: Span, arguments: Vec<Type>) -> Outcome {
        const MAX_NESTING: u32 = 8;
        let arguments = Arguments::of(arguments.into_iter().map(|value| Typed { span, value }).collect());
        if self.flow.callbacks >= MAX_NESTING {
            return Ok(self.call_unknown(&arguments));
        }
        self.flow.callbacks += 1;
        let result = self.cases(callee, |this, callee| this.invoke(callee, &arguments));
        self.flow.callbacks -= 1;
        result
    }

    pub(crate) fn call_unknown(&mut self, arguments: &Arguments) -> Type {
        self.escape_arguments(arguments);
        self.cloud();
        Type::UNKNOWN
    }

    fn invoke(&mut self, callee: Operand<'_>, arguments: &Arguments) -> Outcome {
        match callee.atom {
            Atom::Function(function, closure) => self.call_function(*function, *closure, arguments),
            Atom::Builtin(builtin) => self.call_builtin(*builtin, arguments),
            Atom::Method(method, receiver) => self.call_method(*method, callee.span, receiver, arguments),
            Atom::Member(member) => self.call_member(*member, arguments),
            Atom::ExceptionClass(_) => {
                self.escape_arguments(arguments);
                Ok(Atom::Exception.into())
            }
            Atom::Unknown { .. } | Atom::OtherClass => Ok(self.call_unknown(arguments)),
            _ => Err(self.fail(self.not_callable(callee))),
        }
    }

    fn call_function(&mut self, function: FunctionId, closure: Address, arguments: &Arguments) -> Outcome {
        let Some(definition) = self.session.definition(function) else { return Ok(self.call_unknown(arguments)) };
        let (site, parameters) = (self.journal.site, &definition.head.parameters);
        if arguments.is_open || definition.head.is_broken {
            self.escape_arguments(arguments);
            self.memory
                .cell(closure)
                .items
                .clone()
                .types()
                .iter()
                .take(parameters.len())
                .for_each(|default| self.memory.escape(default));
            return Ok(self.enter(function, closure, vec![Type::UNKNOWN; parameters.len()]));
        }
        let slots: Vec<_> = parameters.iter().map(slot).collect();
        let bound = arguments.bind(site, definition.title(), &slots).map_err(|problem| {
            let head = definition.head.span.of(&definition.unit.resolved.syntax.text);
            let help =
                definition.name.map(|name| format!("it is defined as `{}{}`", name.text, minipy_source::excerpt(head)));
            let help = problem.diagnostic.help.clone().or(help);
            self.fail(problem.with_some_help(help))
        })?;
        self.check_arguments(definition, &bound);
        let values = parameters
            .iter()
            .enumerate()
            .map(|(position, parameter)| self.given(closure, &bound, position, parameter))
            .collect();
        Ok(self.enter(function, closure, values))
    }

    fn given(&mut self, closure: Address, bound: &Bound<'_>, position: usize, parameter: &Parameter) -> Type {
        match (parameter.kind, bound.get(position)) {
            (_, Some(given)) => given.value.clone(),
            (ParameterKind::Rest, _) => {
                self.memory.tuple(Sequence::of(bound.rest.iter().map(|it| it.value.clone()).collect()))
            }
            (ParameterKind::KeywordRest, _) => {
                let (keys, values) =
                    bound.named_rest.iter().map(|(name, given)| (Type::text(name), given.value.clone())).unzip();
                self.allocate(self.journal.site, Cell::dict(Sequence::of(keys), Sequence::of(values)))
            }
            _ => self.memory.cell(closure).items.at(Int::of(position)),
        }
    }

    fn not_callable(&self, callee: Operand<'_>) -> Problem {
        let code = self.quote(callee.span);
        let help = match callee.atom {
            _ if Predefined::from_name(&code).is_some() => {
                Some(format!("the variable `{code}` hides the built-in `{code}`: rename it"))
            }
            Atom::Module(_) => Some(format!("call one of its functions, as in `{code}.name(…)`")),
            atom if atom.is_sized() => Some(format!("to take an item, use square brackets: `{code}[…]`")),
            _ if self.flow.callbacks > 0 => Some("give a function here, such as `lambda item: item[1]`".to_owned()),
            atom if atom.is_number() => Some(format!("to multiply, write `{code} * (…)`")),
            _ => None,
        };
        let message = format!("`{code}` is {}, not a function", callee.description());
        Problem::of_type(NOT_CALLABLE, callee.span, message).blaming(callee).with_some_help(help)
    }

    /// Keeping the result of what has none, or dropping that of what does nothing else.
    fn misused_result(&mut self, span: Span, callee: &Atom, usage: Usage) -> Option<Problem> {
        let warning = |code, message: String, help: &str| {
            Problem::harmless(Diagnostic::warning(code, span, message)).with_help(help)
        };
        let dropped = |name: &str| {
            let message = format!("`{name}` gives a new value, and nothing keeps it");
            warning(NO_EFFECT, message, "it changes nothing itself: assign its result to a variable")
        };
        let is_dropped = usage == Usage::Dropped && self.journal.catching.is_empty();
        match *callee {
            Atom::Method(method @ Method::Str(_), _) if is_dropped && method.signature_text().ends_with("-> str") => {
                Some(dropped(method.name()))
            }
            Atom::Builtin(
                builtin @ (Builtin::Sorted | Builtin::Reversed | Builtin::Round | Builtin::Abs | Builtin::Str),
            ) if is_dropped => Some(dropped(builtin.name())),
            Atom::Method(method, _) if usage != Usage::Dropped && method.signature_text().ends_with("-> None") => {
                let message = format!("`{}` always gives None", method.name());
                Some(warning(NONE_RESULT, message, "it changes the value itself: call it on a line of its own"))
            }
            Atom::Function(function, _) if usage == Usage::Kept => {
                let definition = self.session.definition(function).filter(|it| it.unit.lints.never_returns(it.span))?;
                let message = format!("`{}` has no `return`, so it always gives None", definition.title());
                Some(warning(NONE_RESULT, message, "add a `return` to it, or call it on a line of its own"))
            }
            _ => None,
        }
    }
}

fn slot(parameter: &Parameter) -> Slot<'_> {
    let passing = match parameter.kind {
        ParameterKind::PositionalOnly => Passing::ByPosition,
        ParameterKind::Ordinary => Passing::Either,
        ParameterKind::Rest => Passing::Rest,
        ParameterKind::KeywordOnly => Passing::ByKeyword,
        ParameterKind::KeywordRest => Passing::KeywordRest,
    };
    Slot { name: &parameter.name.text, passing, is_optional: parameter.default.is_some() }
}
