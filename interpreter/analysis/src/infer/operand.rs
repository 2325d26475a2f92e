//! Types, with the places of the expressions that have them.

use minipy_source::Span;

use crate::domain::{Atom, Case, Origin, Type};

/// The type of an expression, with its place.
#[derive(Clone, Debug)]
pub(crate) struct Typed {
    pub(crate) span: Span,
    pub(crate) value: Type,
}

/// One case of such a type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand<'t> {
    pub(crate) span: Span,
    pub(crate) atom: &'t Atom,
    pub(crate) origin: Origin,
}

impl Typed {
    pub(crate) fn operands(&self) -> impl Iterator<Item = Operand<'_>> {
        self.value.cases().iter().map(|case| Operand { span: self.span, atom: &case.atom, origin: case.origin })
    }

    /// A case to name in a message.
    pub(crate) fn example(&self) -> Operand<'_> {
        self.operands().next().unwrap_or(Operand { span: self.span, atom: &Atom::UNKNOWN, origin: Origin::Untold })
    }
}

impl Operand<'_> {
    pub(crate) fn value(self) -> Type {
        Type::One(Case { atom: self.atom.clone(), origin: self.origin, is_doubtful: false })
    }

    pub(crate) fn typed(self) -> Typed {
        Typed { span: self.span, value: self.value() }
    }

    pub(crate) fn description(self) -> &'static str {
        self.atom.description()
    }
}
