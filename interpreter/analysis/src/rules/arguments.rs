//! Matching the arguments of a call with parameters, for the program's functions and the built-in ones alike.

use minipy_builtins::Passing;
use minipy_source::{Span, closest, count};
use minipy_syntax::{Argument, ArgumentKind};
use smol_str::SmolStr;

use super::Store;
use super::call::Usage;
use crate::codes::MISMATCHED_ARGUMENTS;
use crate::domain::Type;
use crate::infer::{Inference, Problem, Typed};

#[derive(Clone, Default)]
pub(crate) struct Arguments {
    pub(crate) positional: Vec<Typed>,
    pub(crate) named: Vec<(SmolStr, Typed)>,
    /// Whether a `*` or a `**` brings some that are not known one by one.
    pub(crate) is_open: bool,
}

/// A parameter.
#[derive(Clone, Copy)]
pub(crate) struct Slot<'n> {
    pub(crate) name: &'n str,
    pub(crate) passing: Passing,
    pub(crate) is_optional: bool,
}

/// The arguments, by parameter.
pub(crate) struct Bound<'g> {
    given: Vec<Option<&'g Typed>>,
    pub(crate) rest: &'g [Typed],
    pub(crate) named_rest: Vec<&'g (SmolStr, Typed)>,
}

impl Inference<'_, '_> {
    pub(super) fn arguments(&mut self, written: &[Argument], usage: Usage) -> Arguments {
        let mut arguments = Arguments::default();
        for Argument { kind, value } in written {
            let typed = |item: &Type| Typed { span: value.span, value: item.clone() };
            match kind {
                ArgumentKind::Positional => {
                    arguments.positional.push(Typed { span: value.span, value: self.used(value, usage) })
                }
                ArgumentKind::Keyword(name) => arguments.named.push((name.text.clone(), self.expr(value))),
                ArgumentKind::Spread => {
                    let items = self.spread(value);
                    arguments.is_open |= items.exact().is_none();
                    arguments.positional.extend(items.exact().unwrap_or(items.types()).iter().map(typed));
                }
                ArgumentKind::KeywordSpread => {
                    let (source, site) =
                        (self.expr(value), Span::new(value.span.start.saturating_sub(1), value.span.end));
                    let Store { keys, values } =
                        self.attempt(site, |this| this.spread_dict(&source)).unwrap_or(Store::UNKNOWN);
                    let names =
                        keys.exact().and_then(|keys| keys.iter().map(Type::as_text).collect::<Option<Vec<_>>>());
                    match names.zip(values.exact()) {
                        Some((names, values)) => {
                            arguments.named.extend(names.into_iter().map(SmolStr::from).zip(values.iter().map(typed)))
                        }
                        None => {
                            arguments.is_open = true;
                            self.memory.escape(&source.value);
                        }
                    }
                }
            }
        }
        arguments
    }

    /// For a call that is not followed.
    pub(crate) fn escape_arguments(&mut self, arguments: &Arguments) {
        arguments.all().for_each(|argument| self.memory.escape(&argument.value));
    }
}

impl Arguments {
    pub(crate) fn of(positional: Vec<Typed>) -> Self {
        Self { positional, ..Self::default() }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Typed> {
        self.positional.iter().chain(self.named.iter().map(|(_, value)| value))
    }

    /// `title` is the name of what is called.
    pub(crate) fn bind(&self, call: Span, title: &str, slots: &[Slot<'_>]) -> Result<Bound<'_>, Box<Problem>> {
        let mismatch = |span, message: String| Problem::of_type(MISMATCHED_ARGUMENTS, span, message);
        let has = |passing| slots.iter().any(|slot| slot.passing == passing);
        let room =
            slots.iter().take_while(|slot| matches!(slot.passing, Passing::ByPosition | Passing::Either)).count();
        let (placed, rest) = self.positional.split_at(room.min(self.positional.len()));
        if let Some(extra) = rest.first().filter(|_| !has(Passing::Rest)) {
            let limit = if slots[..room].iter().any(|slot| slot.is_optional) { "at most " } else { "" };
            let keyword = slots.iter().find(|slot| slot.passing == Passing::ByKeyword);
            let manner = if keyword.is_some() { " without a name" } else { "" };
            let message = format!(
                "`{title}` takes {limit}{}{manner}, but gets {}",
                count(room, "argument"),
                self.positional.len()
            );
            let help = keyword.map(|slot| format!("give it with its name, as in `{}=…`", slot.name));
            return Err(mismatch(call.to(extra.span), message).with_some_help(help).into());
        }
        let mut bound = Bound { given: placed.iter().map(Some).collect(), rest, named_rest: Vec::new() };
        bound.given.resize(slots.len(), None);
        let is_named = |slot: &Slot<'_>| matches!(slot.passing, Passing::Either | Passing::ByKeyword);
        for named @ (name, value) in &self.named {
            match slots.iter().position(|slot| is_named(slot) && slot.name == name) {
                Some(position) if bound.given[position].replace(value).is_some() => {
                    return Err(mismatch(value.span, format!("`{title}` gets two values for `{name}`")).into());
                }
                Some(_) => {}
                None if has(Passing::KeywordRest) => bound.named_rest.push(named),
                None => {
                    let other = closest(name, slots.iter().filter(|slot| is_named(slot)).map(|slot| slot.name));
                    let problem = mismatch(call, format!("`{title}` takes no argument by the name `{name}`"));
                    return Err(problem.with_some_help(other.map(|other| format!("did you mean `{other}`?"))).into());
                }
            }
        }
        let is_needed =
            |slot: &Slot<'_>| !slot.is_optional && !matches!(slot.passing, Passing::Rest | Passing::KeywordRest);
        let missing = slots.iter().zip(&bound.given).filter(|(slot, given)| given.is_none() && is_needed(slot));
        let missing: Vec<_> = missing.map(|(slot, _)| format!("`{}`", slot.name)).collect();
        match missing.is_empty() {
            true => Ok(bound),
            false => Err(mismatch(call, format!("`{title}` needs a value for {}", missing.join(" and "))).into()),
        }
    }
}

impl<'g> Bound<'g> {
    /// The argument for an optional parameter.
    pub(crate) fn get(&self, position: usize) -> Option<&'g Typed> {
        self.given.get(position).copied().flatten()
    }

    /// The same, unless it is None.
    pub(crate) fn unless_none(&self, position: usize) -> Option<&'g Typed> {
        self.get(position).filter(|given| given.value.only() != Some(&crate::domain::Atom::None))
    }

    /// The argument for a parameter that must have one.
    pub(crate) fn at(&self, position: usize) -> &'g Typed {
        static UNKNOWN: Typed = Typed { span: Span::at(0), value: Type::UNKNOWN };
        self.get(position).unwrap_or(&UNKNOWN)
    }
}
