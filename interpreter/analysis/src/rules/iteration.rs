//! Taking the items of something: one by one for a loop, or all at once.

use minipy_source::Span;
use minipy_syntax::Expr;
use rustc_hash::FxHashSet;

use super::loops::Head;
use crate::codes::NOT_ITERABLE;
use crate::domain::{Atom, Change, Int, Join, Kind, MAX_EXACT_ITEMS, Reality, Sequence, State, Type};
use crate::infer::{Effort, Inference, Operand, Outcome, Problem, Typed};

impl Inference<'_, '_> {
    /// What a `for` goes over, less the cases that it cannot.
    pub(super) fn loop_source(&mut self, target: &Expr, iterable: &Expr) -> Typed {
        let source = self.trusted(iterable);
        let is_fit = |this: &Self, atom: &Atom| match atom {
            Atom::Unknown { .. } | Atom::Object(Kind::List, _) => true,
            _ => !this.is_course && atom.is_iterable(),
        };
        let value = self.operate(target.span.to(iterable.span), |this| {
            this.require(&source, |this, operand| (!is_fit(this, operand.atom)).then(|| this.not_iterable(operand)))?;
            Ok(source.value.keep(|atom| is_fit(this, atom)))
        });
        Typed { span: source.span, value }
    }

    /// Gives the target its item for one round.
    pub(super) fn next_round(&mut self, target: &Expr, source: &Typed, round: Int) -> Head {
        let (mut item, mut may_end, mut is_exact) = (Type::Never, false, source.value.only().is_some());
        let before = self.memory.state.clone();
        for atom in source.value.atoms() {
            let (next, position, length) = self.item_of_round(atom, round);
            let has_item = position.is_less_than(length);
            if has_item != Some(false) {
                item = item.join(&next);
            }
            may_end |= has_item != Some(true);
            is_exact &= length.exact().is_some_and(|length| length <= MAX_EXACT_ITEMS as i64);
        }
        let ended = match (may_end, item.is_never()) {
            (_, true) => self.memory.leave(),
            (false, false) => State::UNREACHABLE,
            (true, false) => {
                self.lower(Reality::Possible);
                before.clone().lowered(Reality::Possible)
            }
        };
        if source.value.only().is_none() && self.is_reachable() {
            self.memory.join(before);
        }
        let value = self.made_here(source.span, item);
        self.bind(target, Typed { span: source.span, value });
        Head { ended, is_exact }
    }

    /// All the items of a value. An iterator is used up.
    pub(crate) fn all_items(&mut self, source: &Typed) -> Outcome<Sequence> {
        self.take_items(source, |_| Sequence::EMPTY)
    }

    /// The same, for one who may stop before the end.
    pub(crate) fn first_items(&mut self, source: &Typed) -> Outcome<Sequence> {
        self.take_items(source, Sequence::some)
    }

    /// Applies a rule to each item in turn, as a loop would.
    pub(crate) fn map_items(
        &mut self,
        items: &Sequence,
        rule: &mut dyn FnMut(&mut Self, Type) -> Outcome,
    ) -> Outcome<Sequence> {
        if let Some(items) = items.exact().filter(|items| items.is_empty() || self.session.effort() == Effort::Exact) {
            let results = items.iter().map(|item| rule(self, item.clone())).collect::<Outcome<Vec<_>>>()?;
            return Ok(if self.is_reachable() { Sequence::of(results) } else { Sequence::EMPTY });
        }
        let (mark, item, mut all) = (self.mark(), items.item(), Ok(Type::Never));
        self.settle(self.journal.site, &mut |this| {
            all = all.clone().and_then(|all| {
                let result = rule(this, item.clone())?;
                Ok(all.join(&if this.reality() == Reality::Doomed { Type::UNKNOWN } else { result }))
            });
        });
        self.regain_certainty(mark);
        Ok(Sequence::repeating(all?, items.length()))
    }

    /// Makes an iterator whose items a run works out later, in part, or never.
    pub(crate) fn lazily(
        &mut self,
        site: Span,
        sources: &[&Typed],
        items: impl FnOnce(&mut Self) -> Outcome<Sequence>,
    ) -> Outcome {
        let before = self.memory.state.clone();
        let watching = self.memory.iterator(Sequence::UNKNOWN, sources.iter().flat_map(|source| source.value.atoms()));
        self.lower(Reality::Possible);
        let (items, changes) = self.logging(items);
        let (reality, is_whole) = (before.reality, self.reality().rank() == before.reality.rank());
        self.memory.join(before);
        self.memory.state.reality = reality;
        self.escape_changed(&changes);
        let items = if is_whole { items? } else { Sequence::UNKNOWN };
        Ok(self.allocate(site, crate::domain::Cell { items, ..watching }))
    }

    pub(crate) fn not_iterable(&self, operand: Operand<'_>) -> Problem {
        let help = match operand.atom {
            Atom::Int(_) if self.is_course => {
                Some(format!("to count, write `list(range({}))`", self.quote(operand.span)))
            }
            Atom::Int(_) => Some(format!("to count, write `range({})`", self.quote(operand.span))),
            _ => self.is_course.then(|| "`for` takes a list".to_owned()),
        };
        let message = format!("cannot go through the items of {}", operand.description());
        Problem::of_type(NOT_ITERABLE, operand.span, message).blaming(operand).with_some_help(help)
    }

    /// The item, its position, and the length that this must be below.
    fn item_of_round(&mut self, source: &Atom, round: Int) -> (Type, Int, Int) {
        match source {
            Atom::Range(range) => (range.at(round).into(), round, range.length),
            Atom::Object(Kind::Iterator, iterator) => {
                let (item, left) = self.memory.next_item(*iterator);
                (item, Int::ZERO, left)
            }
            _ => {
                let items = self.memory.items(source).unwrap_or(Sequence::UNKNOWN);
                (items.at(round), round, items.length())
            }
        }
    }

    fn take_items(&mut self, source: &Typed, rest: fn(&Sequence) -> Sequence) -> Outcome<Sequence> {
        let items = self.cases(source, |this, operand| match operand.atom {
            Atom::Object(Kind::Iterator, iterator) => Ok(Some(this.memory.advance(*iterator, rest))),
            atom => this.memory.items(atom).map(Some).ok_or_else(|| this.fail(this.not_iterable(operand))),
        })?;
        Ok(items.unwrap_or(Sequence::EMPTY))
    }

    /// It is not known when these changes happen, so what they change can no longer be followed.
    fn escape_changed(&mut self, changes: &[Change]) {
        let (mut made, mut changed) = (FxHashSet::default(), Vec::new());
        for change in changes {
            match *change {
                Change::Made(address) => drop(made.insert(address)),
                Change::Set(address, _) | Change::Touched(address) => changed.push(address),
            }
        }
        changed.retain(|address| !made.contains(address) && self.memory.cell(*address).kind != Kind::Iterator);
        self.memory.escape_all(changed);
    }
}
