//! `math`, `random` and `turtle`. Most of their members are described well enough by their signatures.

use minipy_builtins::{MathMember, Member, RandomMember};
use minipy_syntax::BinaryOp;

use crate::domain::{Atom, Int, Kind, Sequence, Type};
use crate::infer::{Inference, Outcome};
use crate::rules::Bound;

/// The constants are all floats.
pub(crate) fn member_value(member: Member) -> Type {
    if member.signature_text().starts_with('(') { Atom::Member(member).into() } else { Type::FLOAT }
}

impl Inference<'_, '_> {
    pub(super) fn member(&mut self, member: Member, given: &Bound<'_>) -> Outcome<Option<Type>> {
        let first = given.at(0);
        Ok(Some(match member {
            Member::Math(MathMember::Prod) => self.total(BinaryOp::Multiply, first, given.get(1), Int::ONE)?,
            Member::Math(MathMember::Fsum) => return self.all_items(first).map(|_| None),
            Member::Random(RandomMember::Randint) => Int::at_least(first.value.as_int().minimum()).into(),
            Member::Random(RandomMember::Choice) => self.cases(first, |this, source| match source.atom {
                Atom::Object(Kind::Dict, dict) => Ok(this.store_at(*dict).values.item()),
                _ => Ok(this.all_items(&source.typed())?.item()),
            })?,
            Member::Random(RandomMember::Sample) => {
                let items = self.all_items(first)?.with_length(given.at(1).value.as_int().clamped());
                self.container(self.journal.site, Kind::List, items)
            }
            Member::Random(RandomMember::Shuffle) => {
                for address in first.value.atoms().filter_map(Atom::address) {
                    self.memory.update(address, |cell| {
                        (cell.items, cell.values) = (cell.items.lumped(), Sequence::lumped(&cell.values))
                    });
                }
                Type::NONE
            }
            _ => return Ok(None),
        }))
    }
}
