//! Holding a call to the signature that a built-in is declared with.

use std::sync::{LazyLock, OnceLock};

use minipy_builtins::{Builtin, Declared, DictMethod, Member, Method, Module, Parameter, Passing, Receiver, Signature};
use minipy_source::Span;
use rustc_hash::FxHashMap;

use crate::codes::{BAD_ARGUMENT, MISMATCHED_ARGUMENTS};
use crate::domain::{Atom, Int, Kind, Sequence, Type};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};
use crate::rules::{Arguments, Bound, Slot};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Routine {
    Builtin(Builtin),
    Method(Method),
    Member(Member),
}

/// A signature, read once.
struct Declaration {
    signature: Signature,
    slots: Vec<Slot<'static>>,
}

static DECLARATIONS: LazyLock<FxHashMap<Routine, OnceLock<Option<Declaration>>>> = LazyLock::new(|| {
    let builtins = Builtin::ALL.iter().copied().map(Routine::Builtin);
    let methods = Receiver::ALL.iter().flat_map(|receiver| receiver.methods()).map(Routine::Method);
    let members = Module::ALL.iter().flat_map(|module| module.members()).map(Routine::Member);
    builtins.chain(methods).chain(members).map(|routine| (routine, OnceLock::new())).collect()
});

impl Inference<'_, '_> {
    pub(crate) fn call_builtin(&mut self, builtin: Builtin, arguments: &Arguments) -> Outcome {
        if builtin == Builtin::Print && arguments.is_open {
            return Ok(Type::NONE);
        }
        self.call_declared(Routine::Builtin(builtin), arguments, |this, given| this.builtin(builtin, given))
    }

    pub(crate) fn call_member(&mut self, member: Member, arguments: &Arguments) -> Outcome {
        self.call_declared(Routine::Member(member), arguments, |this, given| this.member(member, given))
    }

    pub(crate) fn call_method(
        &mut self,
        method: Method,
        span: Span,
        receiver: &Type,
        arguments: &Arguments,
    ) -> Outcome {
        let is_static = method == Method::Dict(DictMethod::Fromkeys);
        if arguments.is_open {
            self.memory.escape(receiver);
        } else if receiver.is_never() && !is_static {
            return self.call_unbound(method, arguments);
        }
        self.call_declared(Routine::Method(method), arguments, |this, given| {
            let receiver = Typed { span, value: if is_static { Type::UNKNOWN } else { receiver.clone() } };
            this.cases(&receiver, |this, receiver| this.method(method, receiver, given))
        })
    }

    /// As in `str.lower(name)`.
    fn call_unbound(&mut self, method: Method, arguments: &Arguments) -> Outcome {
        let (site, owner, name) = (self.journal.site, method.receiver().name(), method.name());
        let problem = |code| {
            let help = format!("call it on a value of that type, as in `value.{name}(…)`");
            Problem::of_type(code, site, format!("`{owner}.{name}` needs a `{owner}` to work on")).with_help(help)
        };
        let Some((receiver, rest)) = arguments.positional.split_first() else {
            return Err(self.fail(problem(MISMATCHED_ARGUMENTS)));
        };
        let rest = Arguments { positional: rest.to_vec(), ..arguments.clone() };
        self.cases(receiver, |this, receiver| match receiver.atom {
            Atom::Unknown { .. } => Ok(this.call_unknown(&rest)),
            atom if atom.receiver() == Some(method.receiver()) => {
                this.call_method(method, receiver.span, &receiver.value(), &rest)
            }
            _ => Err(this.fail(problem(BAD_ARGUMENT).blaming(receiver))),
        })
    }

    /// `None` where the declared result says it all.
    fn method(&mut self, method: Method, receiver: Operand<'_>, given: &Bound<'_>) -> Outcome<Option<Type>> {
        let address = receiver.atom.address().unwrap_or(crate::domain::Address::UNKNOWN);
        match method {
            Method::List(method) => self.list_method(method, receiver, address, given).map(Some),
            Method::Tuple(method) => self.tuple_method(method, receiver, given).map(Some),
            Method::Dict(method) => self.dict_method(method, address, given).map(Some),
            Method::Set(method) => self.set_method(method, address, given).map(Some),
            Method::Str(method) => self.text_method(method, receiver, given),
            Method::View(_) => self.first_items(given.at(0)).map(|_| None),
            Method::Int(_) | Method::Float(_) | Method::Range(_) => Ok(None),
        }
    }

    fn call_declared(
        &mut self,
        routine: Routine,
        arguments: &Arguments,
        rule: impl FnOnce(&mut Self, &Bound<'_>) -> Outcome<Option<Type>>,
    ) -> Outcome {
        let Some(Declaration { signature, slots }) = routine.declaration().filter(|_| !arguments.is_open) else {
            self.escape_arguments(arguments);
            let may_call_back =
                |argument: &Typed| argument.value.atoms().any(|atom| matches!(atom, Atom::Function(..)));
            return Ok(if arguments.all().any(may_call_back) { self.call_unknown(arguments) } else { Type::UNKNOWN });
        };
        let given = arguments.bind(self.journal.site, routine.name(), slots).map_err(|problem| {
            let help = problem
                .diagnostic
                .help
                .clone()
                .unwrap_or_else(|| format!("it is `{}{}`", routine.name(), routine.text()));
            self.fail(problem.with_help(help))
        })?;
        for (position, parameter) in signature.parameters.iter().enumerate().filter(|(_, it)| it.accepts != "any") {
            let rest = if parameter.passing == Passing::Rest { given.rest } else { &[] };
            for argument in given.get(position).into_iter().chain(rest) {
                self.require(argument, |this, argument| this.misfit(routine, parameter, argument))?;
            }
        }
        let result = rule(self, &given)?;
        Ok(result.unwrap_or_else(|| self.declared_result(signature.returns)))
    }

    fn misfit(&self, routine: Routine, parameter: &Parameter, argument: Operand<'_>) -> Option<Problem> {
        let words = || parameter.accepts.split('|').map(str::trim);
        if argument.atom.is_unknown() || words().any(|word| self.is_a(argument.atom, word)) {
            return None;
        }
        let wanted: Vec<_> =
            words().filter(|word| *word != "None" || parameter.accepts == "None").map(in_plain_words).collect();
        let found = match self.memory.items(argument.atom).filter(|_| parameter.accepts.starts_with("iterable[")) {
            Some(items) => format!(
                "{} that holds {}",
                argument.description(),
                self.stray_item(&items, parameter.accepts)?.description()
            ),
            None => argument.description().to_owned(),
        };
        let message = format!("`{}` needs {}, not {found}", routine.name(), wanted.join(" or "));
        let code = self.quote(argument.span);
        let help = match (parameter.accepts, argument.atom) {
            (_, Atom::None) => None,
            ("int", Atom::Float(_)) => Some(
                "round it with `int(…)`; if it comes from `/`, which always makes a float, divide with `//`".to_owned(),
            ),
            ("int", Atom::Str(_)) => Some(format!("turn it into a number first: `int({code})`")),
            ("number", Atom::Str(_)) => Some(format!("turn it into a number first: `float({code})`")),
            ("int", _) if routine.name() == "pop" => {
                Some("`pop` takes a position: to take out a value, use `remove`".to_owned())
            }
            ("int", atom) if atom.is_sized() => Some(format!("for the number of its items, write `len({code})`")),
            ("iterable[str]", _) => Some(format!("turn the items into text first: `map(str, {code})`")),
            ("iterator", _) => Some(format!("make an iterator of it first: `iter({code})`")),
            (_, atom) if atom.is_iterable() && !atom.is_sequence() => {
                Some(format!("make a list of it first: `list({code})`"))
            }
            _ => None,
        };
        Some(Problem::of_type(BAD_ARGUMENT, argument.span, message).blaming(argument).with_some_help(help))
    }

    fn is_a(&self, atom: &Atom, word: &str) -> bool {
        match word {
            "None" => *atom == Atom::None,
            "int" => atom.as_int().is_some(),
            "number" => atom.is_number(),
            "iterable" => atom.is_iterable(),
            "sequence" => atom.is_sequence(),
            "sized" => atom.is_sized(),
            "iterator" => matches!(atom, Atom::Object(Kind::Iterator, _)),
            "type" => atom.is_class(),
            "dict" => matches!(atom, Atom::Object(Kind::Dict, _) | Atom::View(..)),
            "str" | "tuple" => atom.class().is_some_and(|class| class.name() == word),
            _ if word.starts_with("iterable[") => {
                self.memory.items(atom).is_some_and(|items| self.stray_item(&items, word).is_none())
            }
            // A function is checked when it is called, which it may never be.
            _ => true,
        }
    }

    /// An item that is certainly not what `iterable[…]` asks for.
    fn stray_item(&self, items: &Sequence, iterable: &str) -> Option<Atom> {
        let wanted = iterable.trim_start_matches("iterable[").trim_end_matches(']');
        let is_stray = |item: &&Type| item.atoms().all(|atom| !atom.is_unknown() && !self.is_a(atom, wanted));
        items.types().iter().filter(is_stray).find_map(|item| item.atoms().next().cloned())
    }

    fn declared_result(&mut self, text: &str) -> Type {
        match text.strip_suffix(']').and_then(|text| text.split_once('[')) {
            Some(("list", item)) => {
                let items = Sequence::repeating(self.declared_result(item), Int::NATURAL);
                self.container(self.journal.site, Kind::List, items)
            }
            Some(("tuple", items)) => {
                Type::tuple(Sequence::of(items.split(", ").map(|item| self.declared_result(item)).collect()))
            }
            _ => match text {
                "None" => Type::NONE,
                "bool" => Type::BOOL,
                "int" => Type::INT,
                "float" => Type::FLOAT,
                "str" => Type::STR,
                _ => Type::UNKNOWN,
            },
        }
    }
}

impl Routine {
    fn name(self) -> &'static str {
        match self {
            Self::Builtin(builtin) => builtin.name(),
            Self::Method(method) => method.name(),
            Self::Member(member) => member.name(),
        }
    }

    fn text(self) -> &'static str {
        match self {
            Self::Builtin(builtin) => builtin.signature_text(),
            Self::Method(method) => method.signature_text(),
            Self::Member(member) => member.signature_text(),
        }
    }

    fn declaration(self) -> Option<&'static Declaration> {
        let read = || {
            let signature = match self {
                Self::Builtin(builtin) => builtin.signature(),
                Self::Method(method) => method.signature(),
                Self::Member(member) => member.signature(),
            }?;
            let slot = |it: &Parameter| Slot { name: it.name, passing: it.passing, is_optional: it.default.is_some() };
            Some(Declaration { slots: signature.parameters.iter().map(slot).collect(), signature })
        };
        DECLARATIONS.get(&self)?.get_or_init(read).as_ref()
    }
}

fn in_plain_words(word: &str) -> &str {
    match word {
        "int" => "an integer",
        "number" => "a number",
        "str" => "a string",
        "tuple" => "a tuple",
        "dict" => "a dictionary",
        "type" => "a type",
        "iterator" => "an iterator",
        "iterable" => "something that has items",
        "iterable[str]" => "strings",
        "iterable[number]" => "numbers",
        "sequence" => "a sequence",
        "sized" => "something that has a length",
        _ => word,
    }
}
