//! The built-in functions.

use std::sync::Arc;

use minipy_builtins::{Builtin, Exception};
use minipy_syntax::BinaryOp;

use super::classes::class_of;
use super::{classes_in, is_instance};
use crate::codes::{BAD_ARGUMENT, BAD_VALUE};
use crate::domain::{Atom, Cell, Int, Kind, Range, Sequence, Text, Type};
use crate::infer::{Inference, Outcome, Problem, Typed};
use crate::rules::{Bound, Store};

impl Inference<'_, '_> {
    /// `None` where the declared result says it all.
    pub(super) fn builtin(&mut self, builtin: Builtin, given: &Bound<'_>) -> Outcome<Option<Type>> {
        let (site, first) = (self.journal.site, given.at(0));
        let items = |this: &mut Self| given.get(0).map_or(Ok(Sequence::EMPTY), |source| this.all_items(source));
        Ok(Some(match builtin {
            Builtin::Bin | Builtin::Hex | Builtin::Oct | Builtin::Repr | Builtin::Print => return Ok(None),
            Builtin::Abs => first.value.refine(|atom| Some(absolute(atom))),
            Builtin::All | Builtin::Any => self.any_or_all(first, builtin == Builtin::Any)?,
            Builtin::Bool => {
                Type::truth(given.get(0).map_or(Some(false), |it| it.value.agree(|atom| self.memory.truth(atom))))
            }
            Builtin::Chr => Atom::Str(Text::OfLength(Int::ONE)).into(),
            Builtin::Dict => {
                let mut store = Store::EMPTY;
                let entries = self.given_entries(given)?;
                self.put_all(&mut store, &entries);
                self.allocate(site, Cell::dict(store.keys, store.values))
            }
            Builtin::Divmod => {
                let parts = [BinaryOp::FloorDivide, BinaryOp::Modulo].map(|op| self.binary(op, first, given.at(1)));
                Type::tuple(Sequence::of(parts.into_iter().collect::<Outcome<_>>()?))
            }
            Builtin::Enumerate => self.enumerate(first, given.get(1))?,
            Builtin::Filter => self.filter(given.unless_none(0), given.at(1))?,
            Builtin::Float => Type::float(self.number_in(first, "float")?),
            Builtin::Format => {
                let spec = given.get(1).and_then(|spec| spec.value.as_text());
                return self.check_spec(first, spec.unwrap_or_default()).map(|()| None);
            }
            Builtin::Input => Atom::Str(Text::Typed).into(),
            Builtin::Int if given.get(1).is_some() => Type::INT,
            Builtin::Int => self
                .number_in(first, "int")?
                .filter(|it| it.abs() < 1e15)
                .map_or(Int::Any, |it| Int::Exactly(it as i64))
                .into(),
            Builtin::Isinstance => {
                let classes = classes_in(&given.at(1).value);
                Type::truth(classes.and_then(|classes| first.value.agree(|atom| is_instance(atom, &classes, false))))
            }
            Builtin::Iter if given.get(1).is_some() => {
                self.call_unknown(&crate::rules::Arguments::of(vec![first.clone()]))
            }
            Builtin::Iter => self.iter(first)?,
            Builtin::Len => first
                .value
                .atoms()
                .filter_map(|atom| self.memory.length(atom))
                .reduce(Int::join)
                .unwrap_or(Int::NATURAL)
                .into(),
            Builtin::List => {
                let items = items(self)?;
                self.container(site, Kind::List, items)
            }
            Builtin::Map => self.map(first, given.at(1), given.rest)?,
            Builtin::Max | Builtin::Min => self.extreme(builtin, given)?,
            Builtin::Next => self.next(first, given.get(1))?,
            Builtin::Ord => self.ord(first)?,
            Builtin::Pow if given.unless_none(2).is_some() => Type::INT,
            Builtin::Pow => self.binary(BinaryOp::Power, first, given.at(1))?,
            Builtin::Range => range(given),
            Builtin::Reversed => {
                let items = items(self)?.reversed();
                self.iterator(items, &[first])
            }
            Builtin::Round if given.unless_none(1).is_none() => Type::INT,
            Builtin::Round => first
                .value
                .refine(|atom| Some(if atom.as_int().is_some() { Atom::Int(Int::Any) } else { rounded(atom) })),
            Builtin::Set => {
                let items = items(self)?;
                self.new_set(site, &items)?
            }
            Builtin::Sorted => {
                let items = items(self)?;
                let items = self.sort(first, &items, given.unless_none(1), given.get(2))?;
                self.container(site, Kind::List, items)
            }
            Builtin::Str => match first.value.only() {
                Some(Atom::Str(_)) => first.value.clone(),
                Some(Atom::Int(Int::Exactly(number))) => Type::text(&number.to_string()),
                Some(atom) if atom.is_number() => Atom::Str(Text::OfLength(Int::POSITIVE)).into(),
                _ => Type::STR,
            },
            Builtin::Sum => self.total(BinaryOp::Add, first, given.get(1), Int::ZERO)?,
            Builtin::Tuple => {
                let items = items(self)?;
                self.memory.tuple(items)
            }
            Builtin::Type => first.value.refine(|atom| Some(class_of(atom))).doubtful(),
            Builtin::Zip => self.zip(given.rest)?,
        }))
    }

    pub(super) fn bad_value(&mut self, message: String, help: &str) -> crate::infer::Failed {
        self.fail(Problem::new(Exception::ValueError, BAD_VALUE, self.journal.site, message).with_help(help))
    }

    /// The number that `int` or `float` finds in a value, if it is known.
    fn number_in(&mut self, source: &Typed, class: &str) -> Outcome<Option<f64>> {
        let Some(text) = source.value.as_text().filter(|text| text.is_ascii() && !text.contains('_')) else {
            return Ok(source.value.only().and_then(Atom::as_float));
        };
        let digits = text.trim_matches(|character: char| character <= ' ');
        let is_whole = digits.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit());
        match digits.parse() {
            Ok(number) if is_whole || class == "float" => Ok(Some(number)),
            _ => {
                let message = format!("`{class}` cannot read the text `{}`", minipy_source::excerpt(text));
                Err(self.bad_value(message, "`int` takes digits alone, and `float` digits with a decimal point"))
            }
        }
    }

    fn ord(&mut self, character: &Typed) -> Outcome {
        let Some(text) = character.value.as_text() else { return Ok(Int::NATURAL.into()) };
        match text.parse::<char>() {
            Ok(only) => Ok(Int::Exactly(u32::from(only).into()).into()),
            Err(_) => {
                Err(self.fail(Problem::of_type(BAD_ARGUMENT, character.span, "`ord` needs exactly one character")))
            }
        }
    }
}

fn absolute(number: &Atom) -> Atom {
    match number.as_int() {
        Some(int) => Atom::Int(int.exact().and_then(i64::checked_abs).map_or(Int::NATURAL, Int::Exactly)),
        None => rounded(number),
    }
}

/// A float whose value is no longer known.
fn rounded(number: &Atom) -> Atom {
    if matches!(number, Atom::Float(_)) { Atom::Float(None) } else { Atom::UNKNOWN }
}

fn range(given: &Bound<'_>) -> Type {
    let [first, second, step] = [0, 1, 2].map(|position| given.get(position).map(|bound| bound.value.as_int()));
    let (first, step) = (first.unwrap_or(Int::Any), step.unwrap_or(Int::ONE));
    let (start, stop) = second.map_or((Int::ZERO, first), |stop| (first, stop));
    let length = match step {
        Int::Exactly(0) | Int::AtLeast(_) | Int::Any => Int::NATURAL,
        Int::Exactly(step) => match if step > 0 { stop.minus(start) } else { start.minus(stop) }.clamped() {
            Int::Exactly(gap) => Int::Exactly(gap.unsigned_abs().div_ceil(step.unsigned_abs()) as i64),
            gap => gap.roughly(),
        },
    };
    Atom::Range(Arc::new(Range { start, step, length })).into()
}
