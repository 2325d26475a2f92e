//! The methods of lists and tuples.

use minipy_builtins::{ListMethod, TupleMethod};

use crate::domain::{Address, Int, Kind, Search, Sequence, Type};
use crate::infer::{Inference, Operand, Outcome, Typed};
use crate::rules::Bound;

impl Inference<'_, '_> {
    pub(super) fn list_method(
        &mut self,
        method: ListMethod,
        receiver: Operand<'_>,
        list: Address,
        given: &Bound<'_>,
    ) -> Outcome {
        let (items, first) = (self.memory.cell(list).items.clone(), given.at(0));
        let changed = match method {
            ListMethod::Copy => return Ok(self.container(self.journal.site, Kind::List, items)),
            ListMethod::Count => return Ok(self.count(&items, first)),
            ListMethod::Index => return self.index_of(&items, given),
            ListMethod::Pop => {
                let last = Typed { span: receiver.span, value: Int::Exactly(-1).into() };
                let list_alone = Operand { span: self.receiver_span(receiver), ..receiver };
                return self.remove_at(list_alone, list, given.get(0).unwrap_or(&last));
            }
            ListMethod::Append => items.pushed(first.value.clone()),
            ListMethod::Clear => Sequence::EMPTY,
            ListMethod::Extend => items.concat(&self.all_items(first)?),
            ListMethod::Insert => inserted(&items, first.value.as_int(), &given.at(1).value),
            ListMethod::Remove => items.removed(self.find(&items, first)?.position()),
            ListMethod::Reverse => items.reversed(),
            ListMethod::Sort => {
                let source = Operand { span: self.receiver_span(receiver), ..receiver }.typed();
                self.sort(&source, &items, given.unless_none(0), given.get(1))?
            }
        };
        self.memory.update(list, |cell| cell.items = changed);
        Ok(Type::NONE)
    }

    pub(super) fn tuple_method(&mut self, method: TupleMethod, receiver: Operand<'_>, given: &Bound<'_>) -> Outcome {
        let items = self.memory.items(receiver.atom).unwrap_or(Sequence::UNKNOWN);
        match method {
            TupleMethod::Count => Ok(self.count(&items, given.at(0))),
            TupleMethod::Index => self.index_of(&items, given),
        }
    }

    /// Looks for an item that must be there.
    fn find(&mut self, items: &Sequence, wanted: &Typed) -> Outcome<Search> {
        match self.memory.search(items, &wanted.value) {
            Search::Absent => {
                let message = format!("`{}` is not among the items at this point", self.quote(wanted.span));
                Err(self.bad_value(message, "test for it with `in` first"))
            }
            search => Ok(search),
        }
    }

    fn index_of(&mut self, items: &Sequence, given: &Bound<'_>) -> Outcome {
        let position = self.find(items, given.at(0))?.position().filter(|_| given.get(1).is_none());
        Ok(position.map_or(Int::NATURAL, Int::of).into())
    }

    fn count(&self, items: &Sequence, wanted: &Typed) -> Type {
        let matches = |item| self.memory.equal(item, &wanted.value).map(usize::from);
        items.exact().and_then(|items| items.iter().map(matches).sum()).map_or(Int::NATURAL, Int::of).into()
    }

    /// `items`, out of `items.pop`.
    fn receiver_span(&self, method: Operand<'_>) -> minipy_source::Span {
        let length = self.source(method.span).rfind('.').map_or(method.span.len(), |dot| dot as u32);
        minipy_source::Span::new(method.span.start, method.span.start + length)
    }
}

fn inserted(items: &Sequence, index: Int, item: &Type) -> Sequence {
    let exact = index.exact().and_then(|index| {
        items.edited(|items| {
            let length = items.len() as i64;
            items.insert(if index < 0 { index + length } else { index }.clamp(0, length) as usize, item.clone());
        })
    });
    exact.unwrap_or_else(|| items.pushed(item.clone()).lumped())
}
