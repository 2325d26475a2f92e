//! Questions about values that types can sometimes answer. `None` means that it depends on the run.

use std::cmp::Ordering;
use std::mem::discriminant;

use super::{Address, Atom, Int, Kind, Memory, Sequence, Type, View};

/// How far comparisons look into containers, which may hold themselves.
const MAX_DEPTH: usize = 3;

/// Two values that have no order, which may be items of those that were compared.
#[derive(Debug)]
pub(crate) struct Incomparable(pub(crate) Atom, pub(crate) Atom);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Search {
    /// The first equal item is here.
    At(usize),
    Absent,
    Unsure,
}

impl Search {
    pub(crate) fn is_found(self) -> Option<bool> {
        (self != Self::Unsure).then_some(self != Self::Absent)
    }

    pub(crate) fn position(self) -> Option<usize> {
        match self {
            Self::At(position) => Some(position),
            _ => None,
        }
    }
}

impl Memory {
    pub(crate) fn truth(&self, atom: &Atom) -> Option<bool> {
        match atom {
            Atom::Unknown { .. } | Atom::Unset => None,
            Atom::None => Some(false),
            Atom::Float(_) => atom.as_float().map(|value| value != 0.0),
            _ => atom.as_int().or_else(|| self.length(atom)).map_or(Some(true), Int::truth),
        }
    }

    /// `None` for what has no length.
    pub(crate) fn length(&self, atom: &Atom) -> Option<Int> {
        match atom {
            Atom::Unknown { is_filled } => Some(Int::AtLeast((*is_filled).into())),
            Atom::Str(text) => Some(text.length()),
            Atom::Tuple(items) => Some(items.length()),
            Atom::Range(range) => Some(range.length),
            _ => atom.address().filter(|_| atom.is_sized()).map(|address| self.cell(address).items.length()),
        }
    }

    /// What a loop would get. `None` for what cannot be looped over.
    pub(crate) fn items(&self, atom: &Atom) -> Option<Sequence> {
        Some(match atom {
            Atom::Unknown { .. } => Sequence::repeating(Type::UNKNOWN, self.length(atom)?),
            Atom::Str(text) => text.characters(),
            Atom::Tuple(items) => Sequence::clone(items),
            Atom::Range(range) => range.items(),
            // The order of a set is not to be relied on.
            Atom::Object(Kind::Set, address) => self.cell(*address).items.lumped(),
            Atom::Object(Kind::Iterator, address) if self.is_upset(*address) => Sequence::UNKNOWN,
            Atom::Object(_, address) | Atom::View(View::Keys, address) => self.cell(*address).items.clone(),
            Atom::View(View::Values, address) => self.cell(*address).values.clone(),
            Atom::View(View::Items, address) => self.entries(*address),
            _ => return None,
        })
    }

    pub(crate) fn entries(&self, dict: Address) -> Sequence {
        let cell = self.cell(dict);
        Sequence::zip(&[cell.items.clone(), cell.values.clone()])
    }

    pub(crate) fn equal(&self, left: &Type, right: &Type) -> Option<bool> {
        self.equal_within(left, right, MAX_DEPTH)
    }

    pub(crate) fn identical(&self, left: &Atom, right: &Atom) -> Option<bool> {
        match (left, right) {
            _ if left.is_unknown() || right.is_unknown() => None,
            _ if discriminant(left) != discriminant(right) => Some(false),
            (Atom::Object(_, left), Atom::Object(_, right)) if left.is_known() && right.is_known() => {
                (left != right || !self.cell(*left).is_many).then_some(left == right)
            }
            (Atom::None | Atom::Bool(_) | Atom::Builtin(_), _) => self.atoms_equal(left, right, 0),
            _ => None,
        }
    }

    pub(crate) fn search(&self, items: &Sequence, wanted: &Type) -> Search {
        for (position, item) in items.types().iter().enumerate().filter(|_| !items.is_empty()) {
            match self.equal(item, wanted) {
                Some(false) => {}
                Some(true) if items.exact().is_some() => return Search::At(position),
                _ => return Search::Unsure,
            }
        }
        Search::Absent
    }

    /// Fails only if no value of the one type can be ordered with any value of the other.
    pub(crate) fn order(&self, left: &Type, right: &Type) -> Result<Option<Ordering>, Incomparable> {
        self.order_within(left, right, MAX_DEPTH)
    }

    /// The part of a value that keeps it from being a key, if there certainly is one.
    pub(crate) fn unhashable_part<'t>(&self, atom: &'t Atom) -> Option<&'t Atom> {
        match atom {
            Atom::Object(Kind::List | Kind::Set | Kind::Dict, _) => Some(atom),
            Atom::Tuple(items) => items.exact()?.iter().find_map(|item| self.unhashable_part(item.only()?)),
            _ => None,
        }
    }

    fn equal_within(&self, left: &Type, right: &Type, depth: usize) -> Option<bool> {
        left.agree(|left| right.agree(|right| self.atoms_equal(left, right, depth)))
    }

    fn atoms_equal(&self, left: &Atom, right: &Atom, depth: usize) -> Option<bool> {
        match (left, right) {
            (Atom::Unknown { .. } | Atom::View(..), _) | (_, Atom::Unknown { .. } | Atom::View(..)) => None,
            _ if left.is_number() && right.is_number() => number_order(left, right).map(Ordering::is_eq),
            _ if discriminant(left) != discriminant(right) || left.class() != right.class() => Some(false),
            (Atom::Str(left), Atom::Str(right)) if left.exact().is_some() && right.exact().is_some() => {
                Some(left == right)
            }
            (Atom::None | Atom::Builtin(_) | Atom::ExceptionClass(_) | Atom::Module(_), _) => Some(left == right),
            _ => match self.length(left)?.order(self.length(right)?)? {
                Ordering::Equal if self.length(left) == Some(Int::ZERO) => Some(true),
                Ordering::Equal => {
                    self.items_equal(self.positions(left)?, self.positions(right)?, depth.checked_sub(1)?)
                }
                _ => Some(false),
            },
        }
    }

    fn items_equal(&self, left: &[Type], right: &[Type], depth: usize) -> Option<bool> {
        let mut answer = Some(true);
        for (left, right) in left.iter().zip(right) {
            match self.equal_within(left, right, depth) {
                Some(false) => return Some(false),
                Some(true) => {}
                None => answer = None,
            }
        }
        answer
    }

    fn order_within(&self, left: &Type, right: &Type, depth: usize) -> Result<Option<Ordering>, Incomparable> {
        let pairs = left.atoms().flat_map(|left| right.atoms().map(move |right| (left, right)));
        let answers = pairs.map(|(left, right)| self.atoms_order(left, right, depth));
        let merged = answers.reduce(|one, other| match (one, other) {
            (Err(reason), Err(_)) => Err(reason),
            (Ok(one), Ok(other)) if one == other => Ok(one),
            _ => Ok(None),
        });
        merged.unwrap_or(Ok(None))
    }

    fn atoms_order(&self, left: &Atom, right: &Atom, depth: usize) -> Result<Option<Ordering>, Incomparable> {
        let is_set = |atom: &Atom| matches!(atom, Atom::Object(Kind::Set, _) | Atom::View(View::Keys | View::Items, _));
        let has_order = |atom: &Atom| {
            let is_ordered_sequence = atom.is_sequence() && !matches!(atom, Atom::Range(_));
            atom.is_unknown() || atom.is_number() || is_ordered_sequence || is_set(atom)
        };
        match (left, right) {
            _ if left.is_number() && right.is_number() => Ok(number_order(left, right)),
            (Atom::Str(left), Atom::Str(right)) => {
                Ok(left.exact().zip(right.exact()).map(|(left, right)| left.cmp(right)))
            }
            (Atom::Tuple(_), Atom::Tuple(_)) | (Atom::Object(Kind::List, _), Atom::Object(Kind::List, _)) => {
                match (self.positions(left), self.positions(right), depth.checked_sub(1)) {
                    (Some(left), Some(right), Some(depth)) => self.items_order(left, right, depth),
                    _ => Ok(None),
                }
            }
            (Atom::Unknown { .. }, other) | (other, Atom::Unknown { .. }) if has_order(other) => Ok(None),
            _ if is_set(left) && is_set(right) => Ok(None),
            _ => Err(Incomparable(left.clone(), right.clone())),
        }
    }

    /// The first pair that differs decides.
    fn items_order(&self, left: &[Type], right: &[Type], depth: usize) -> Result<Option<Ordering>, Incomparable> {
        for (left, right) in left.iter().zip(right) {
            match self.equal_within(left, right, depth) {
                Some(true) => {}
                Some(false) => return self.order_within(left, right, depth),
                None => return Ok(None),
            }
        }
        Ok(Some(left.len().cmp(&right.len())))
    }

    /// The items of a tuple or a list, if each is known.
    fn positions<'t>(&'t self, atom: &'t Atom) -> Option<&'t [Type]> {
        match atom {
            Atom::Tuple(items) => items.exact(),
            Atom::Object(Kind::List, address) => self.cell(*address).items.exact(),
            _ => None,
        }
    }
}

fn number_order(left: &Atom, right: &Atom) -> Option<Ordering> {
    match left.as_int().zip(right.as_int()) {
        Some((left, right)) => left.order(right),
        None => left.as_float()?.partial_cmp(&right.as_float()?),
    }
}
