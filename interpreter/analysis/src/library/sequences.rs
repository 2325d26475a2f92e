//! The built-in functions that go through items.

use minipy_builtins::Exception;
use minipy_syntax::BinaryOp;

use crate::codes::{BAD_ARGUMENT, BAD_VALUE};
use crate::domain::{Atom, Int, Join, Kind, Range, Sequence, Type};
use crate::infer::{Inference, Outcome, Problem, Typed};

impl Inference<'_, '_> {
    pub(super) fn iterator(&mut self, items: Sequence, sources: &[&Typed]) -> Type {
        let cell = self.memory.iterator(items, sources.iter().flat_map(|source| source.value.atoms()));
        self.allocate(self.journal.site, cell)
    }

    pub(super) fn iter(&mut self, source: &Typed) -> Outcome {
        self.cases(source, |this, source| match source.atom {
            Atom::Object(Kind::Iterator, _) | Atom::Unknown { .. } => Ok(source.value()),
            _ => {
                let items = this.all_items(&source.typed())?;
                Ok(this.iterator(items, &[&source.typed()]))
            }
        })
    }

    pub(super) fn next(&mut self, source: &Typed, default: Option<&Typed>) -> Outcome {
        self.cases(source, |this, source| {
            let Atom::Object(Kind::Iterator, iterator) = source.atom else { return Ok(Type::UNKNOWN) };
            let (item, left) = this.memory.next_item(*iterator);
            match (left.truth(), default) {
                (Some(false), None) => Err(this.fail(Problem::new(
                    Exception::StopIteration,
                    BAD_VALUE,
                    this.journal.site,
                    "no item is left here",
                ))),
                (Some(false) | None, Some(default)) => Ok(item.join(&default.value)),
                _ => Ok(item),
            }
        })
    }

    pub(super) fn enumerate(&mut self, source: &Typed, start: Option<&Typed>) -> Outcome {
        let items = self.first_items(source)?;
        let start = start.map_or(Int::ZERO, |start| start.value.as_int());
        let rows = self.rows(&[Range { start, step: Int::ONE, length: items.length() }.items(), items]);
        Ok(self.iterator(rows, &[source]))
    }

    pub(super) fn zip(&mut self, sources: &[Typed]) -> Outcome {
        let rows = self.zipped(sources.iter())?;
        Ok(self.iterator(rows, &Vec::from_iter(sources)))
    }

    pub(super) fn map(&mut self, function: &Typed, first: &Typed, more: &[Typed]) -> Outcome {
        let sources: Vec<_> = [first].into_iter().chain(more).collect();
        let rows = self.zipped(sources.iter().copied())?;
        self.lazily(self.journal.site, &sources, |this| {
            this.map_items(&rows, &mut |this, row| {
                let columns = row.only().and_then(|row| this.memory.items(row)).unwrap_or(Sequence::UNKNOWN);
                this.call_back(
                    function,
                    first.span,
                    (0..sources.len()).map(|column| columns.at(Int::of(column))).collect(),
                )
            })
        })
    }

    pub(super) fn filter(&mut self, test: Option<&Typed>, source: &Typed) -> Outcome {
        let items = self.first_items(source)?;
        self.lazily(self.journal.site, &[source], |this| {
            let answers = this.keys(source, &items, test)?;
            let truths =
                answers.exact().and_then(|all| all.iter().map(|it| it.agree(|atom| this.memory.truth(atom))).collect());
            Ok(match (items.exact(), truths) {
                (Some(items), Some::<Vec<bool>>(truths)) => Sequence::of(
                    items.iter().zip(truths).filter(|(_, is_kept)| *is_kept).map(|(item, _)| item.clone()).collect(),
                ),
                _ => items.some(),
            })
        })
    }

    /// What a function gives for each item. With no function, the items themselves.
    pub(super) fn keys(&mut self, source: &Typed, items: &Sequence, key: Option<&Typed>) -> Outcome<Sequence> {
        let Some(key) = key else { return Ok(items.clone()) };
        self.map_items(items, &mut |this, item| match key.value.keep(|atom| *atom != Atom::None) {
            callable if callable == key.value => this.call_back(key, source.span, vec![item]),
            callable => Ok(this
                .call_back(&Typed { span: key.span, value: callable }, source.span, vec![item.clone()])?
                .join(&item)),
        })
    }

    /// `decisive` is the truth of an item that settles it.
    pub(super) fn any_or_all(&mut self, source: &Typed, decisive: bool) -> Outcome {
        let items = self.first_items(source)?;
        let truths: Vec<_> = items
            .exact()
            .unwrap_or(&[Type::UNKNOWN])
            .iter()
            .map(|it| it.agree(|atom| self.memory.truth(atom)))
            .collect();
        Ok(Type::truth(if truths.contains(&Some(decisive)) {
            Some(decisive)
        } else {
            (!truths.contains(&None)).then_some(!decisive)
        }))
    }

    /// `sum` and `prod`.
    pub(super) fn total(&mut self, op: BinaryOp, source: &Typed, start: Option<&Typed>, neutral: Int) -> Outcome {
        let items = self.all_items(source)?;
        let mut total = start.map_or(neutral.into(), |start| start.value.clone());
        let is_unfit =
            |item: &Type| !item.is_never() && item.atoms().all(|atom| !atom.is_number() && !atom.is_unknown());
        if op == BinaryOp::Add
            && start.is_none()
            && let Some(stray) = items.types().iter().find(|item| is_unfit(item)).and_then(|item| item.atoms().next())
        {
            let message = format!("`sum` adds numbers, but one of these items is {}", stray.description());
            return Err(self.fail(Problem::of_type(BAD_ARGUMENT, source.span, message).blaming(source.example())));
        }
        let typed = |value| Typed { span: source.span, value };
        match items.exact() {
            Some(items) => {
                items.iter().try_fold(total, |total, item| self.binary(op, &typed(total), &typed(item.clone())))
            }
            None if total.atoms().all(Atom::is_number) && op == BinaryOp::Add => {
                let sums = items.item().refine(|atom| match atom {
                    Atom::Int(_) | Atom::Bool(_) => Some(Atom::Int(Int::Any)),
                    Atom::Float(_) => Some(Atom::Float(None)),
                    _ => Some(Atom::UNKNOWN),
                });
                total = total.refine(|atom| Some(atom.roughly()));
                Ok(self.binary(op, &typed(total.clone()), &typed(sums))?.join(&total).doubtful())
            }
            None => {
                items.types().iter().chain([&total]).for_each(|value| self.memory.escape(value));
                Ok(Type::UNKNOWN)
            }
        }
    }

    fn zipped<'t>(&mut self, sources: impl Iterator<Item = &'t Typed>) -> Outcome<Sequence> {
        let columns = sources.map(|source| self.first_items(source)).collect::<Outcome<Vec<_>>>()?;
        Ok(self.rows(&columns))
    }

    fn rows(&mut self, columns: &[Sequence]) -> Sequence {
        Sequence::zip(columns).map(|row| match row.only() {
            Some(Atom::Tuple(items)) => self.memory.tuple(Sequence::clone(items)),
            _ => row.clone(),
        })
    }
}
