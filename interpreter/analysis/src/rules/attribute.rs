//! `e.name`: methods, and the members of modules.

use std::sync::Arc;

use minipy_builtins::{Declared, Exception, Module, Receiver, is_unsupported_attribute};
use minipy_source::{Span, closest};
use minipy_syntax::{Expr, Name};

use crate::codes::{CANNOT_CHANGE, UNKNOWN_ATTRIBUTE, UNSUPPORTED};
use crate::domain::{Atom, Kind, Sequence, Type, View};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};
use crate::library::member_value;

impl Inference<'_, '_> {
    /// ρ ⊢ e : τ    τ has a method m
    /// ───────────────────────────── Attribute
    ///      ρ ⊢ e.m : method
    pub(super) fn attribute(&mut self, span: Span, object: &Expr, name: &Name) -> Type {
        let object = self.expr(object);
        let found = self.attempt(span, |this| this.cases(&object, |this, object| this.attribute_of(object, name)));
        found.unwrap_or_else(|| {
            // The method that was meant may have changed it.
            self.memory.escape(&object.value);
            Type::UNKNOWN
        })
    }

    pub(super) fn set_attribute(&mut self, object: &Typed, name: &Name) -> Outcome<()> {
        self.require(object, |_, object| {
            let takes_any =
                matches!(object.atom, Atom::Unknown { .. } | Atom::Function(..) | Atom::Module(_) | Atom::Exception);
            (!takes_any).then(|| {
                let message = format!("cannot set `{}` on {}", name.text, object.description());
                Problem::new(Exception::AttributeError, CANNOT_CHANGE, name.span, message).blaming(object)
            })
        })
    }

    pub(super) fn imported_member(&mut self, module: Module, name: &Name) -> Outcome {
        module
            .member(&name.text)
            .map(member_value)
            .ok_or_else(|| self.fail(no_member(module, name, Exception::ImportError)))
    }

    fn attribute_of(&mut self, object: Operand<'_>, name: &Name) -> Outcome {
        let text = name.text.as_str();
        let class_receiver = if let Atom::Builtin(class) = object.atom {
            Atom::instance_of(*class).and_then(|it| it.receiver())
        } else {
            None
        };
        if let Some(method) = object.atom.receiver().or(class_receiver).and_then(|receiver| receiver.method(text)) {
            let receiver = if class_receiver.is_some() { Type::Never } else { object.value() };
            let is_called = method.signature_text().starts_with('(');
            return Ok(if is_called { Atom::Method(method, Arc::new(receiver)).into() } else { Type::INT });
        }
        match (object.atom, text) {
            (Atom::Module(module), _) => module
                .member(text)
                .map(member_value)
                .ok_or_else(|| self.fail(no_member(*module, name, Exception::AttributeError))),
            (Atom::Exception, "args") => Ok(Type::tuple(Sequence::UNKNOWN)),
            (atom, "__name__") if atom.is_callable() || matches!(atom, Atom::Object(Kind::Iterator, _)) => {
                Ok(Type::STR)
            }
            (Atom::Exception | Atom::OtherClass, _) => Ok(Type::UNKNOWN),
            (Atom::Unknown { .. }, _) if exists_somewhere(text) => Ok(Type::UNKNOWN),
            (Atom::Unknown { .. } | Atom::Function(..), _) if !is_unsupported_attribute("", text) => {
                let problem = match object.atom.is_unknown() {
                    true => self.suggest(
                        unknown_attribute(name, format!("no type has an attribute `{text}`")),
                        object,
                        name,
                        Receiver::ALL,
                    ),
                    false => unknown_attribute(name, format!("a function has no attribute `{text}`")).blaming(object),
                };
                self.remark(name.span, Some(Problem { needs_whole_file: true, ..problem }));
                Ok(Type::UNKNOWN)
            }
            (atom, _) if is_unsupported_attribute(type_name(atom), text) => Err(self.fail(unsupported(name))),
            (atom, _) => {
                let problem = unknown_attribute(name, format!("{} has no attribute `{text}`", object.description()));
                let receivers = Vec::from_iter(atom.receiver().or(class_receiver));
                Err(self.fail(self.suggest(problem.blaming(object), object, name, &receivers)))
            }
        }
    }

    fn suggest(&self, problem: Problem, object: Operand<'_>, name: &Name, receivers: &[Receiver]) -> Problem {
        let (code, text) = (self.quote(object.span), name.text.as_str());
        let methods: Vec<_> =
            receivers.iter().flat_map(|receiver| receiver.methods()).map(|method| method.name()).collect();
        let synonym = match text {
            "push" | "add" | "append" => ["append", "add"].into_iter().find(|other| methods.contains(other)),
            _ => None,
        };
        let owner = [Receiver::List].iter().chain(Receiver::ALL).find(|receiver| receiver.method(text).is_some());
        match (object.atom, text) {
            (atom, _) if *atom == Atom::None || atom.is_callable() && receivers.is_empty() => problem,
            (_, "len" | "length" | "size") => problem.with_help(format!("write `len({code})`")),
            (_, "sorted" | "reversed" | "sum" | "min" | "max") => problem.with_help(format!("write `{text}({code})`")),
            (Atom::Str(_) | Atom::Tuple(_), "append") => {
                problem.with_help("it cannot change: build a new one with `+`")
            }
            (Atom::Str(_) | Atom::Tuple(_), "sort") => {
                problem.with_help(format!("it cannot change: `sorted({code})` gives a list"))
            }
            _ if let Some(other) = synonym.or_else(|| closest(text, methods.iter().copied())) => {
                with_suggestion(problem, name, other)
            }
            _ => problem.with_some_help(owner.map(|owner| format!("`{text}` is a method of `{}`", owner.name()))),
        }
    }
}

fn unknown_attribute(name: &Name, message: String) -> Problem {
    Problem::new(Exception::AttributeError, UNKNOWN_ATTRIBUTE, name.span, message)
}

fn unsupported(name: &Name) -> Problem {
    Problem::new(
        Exception::AttributeError,
        UNSUPPORTED,
        name.span,
        format!("`{}` is Python, but minipy does not have it yet", name.text),
    )
}

fn no_member(module: Module, name: &Name, exception: Exception) -> Problem {
    if module.lacks(&name.text) {
        let help = "call the module's own functions, as in `turtle.forward(100)`";
        let is_class = module == Module::Turtle && name.text.starts_with(char::is_uppercase);
        return unsupported(name).with_some_help(is_class.then(|| help.to_owned()));
    }
    let problem =
        Problem::new(exception, UNKNOWN_ATTRIBUTE, name.span, format!("`{}` has no `{}`", module.name(), name.text));
    match closest(&name.text, module.members().into_iter().map(|member| member.name())) {
        Some(other) => with_suggestion(problem, name, other),
        None => problem,
    }
}

fn with_suggestion(problem: Problem, name: &Name, other: &str) -> Problem {
    problem.with_help(format!("did you mean `{other}`?")).with_fix(format!("Write `{other}`"), name.span, other)
}

fn exists_somewhere(name: &str) -> bool {
    const OWNERS: [&str; 9] =
        ["int", "float", "str", "dict_keys", "generator", "type", "StopIteration", "AttributeError", "ImportError"];
    matches!(name, "" | "args" | "__name__")
        || Receiver::ALL.iter().any(|receiver| receiver.method(name).is_some())
        || Module::ALL.iter().any(|module| module.member(name).is_some() || module.lacks(name))
        || OWNERS.iter().any(|owner| is_unsupported_attribute(owner, name))
}

/// As CPython calls it, or calls the type whose attributes it lends.
fn type_name(atom: &Atom) -> &'static str {
    match atom {
        Atom::Builtin(class) if Atom::instance_of(*class).is_some() => class.name(),
        Atom::Object(Kind::Iterator, _) => "generator",
        Atom::View(View::Keys | View::Values | View::Items, _) => "dict_keys",
        _ => atom.class().map_or("", Declared::name),
    }
}
