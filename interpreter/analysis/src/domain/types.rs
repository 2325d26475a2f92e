//! A type is a union of atoms.

use std::sync::Arc;

use super::{Address, Atom, Int, Join, Origin, Sequence, Text};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    /// No run gets here.
    #[default]
    Never,
    One(Case),
    /// In the order in which they were met. No two can be joined.
    Union(Arc<[Case]>),
}

/// One of the things that a value may be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Case {
    pub(crate) atom: Atom,
    pub(crate) origin: Origin,
    /// It may be here only because the items of a container were lumped together, so it deserves no warning.
    pub(crate) is_doubtful: bool,
}

impl Type {
    pub(crate) const UNKNOWN: Self = Self::of(Atom::UNKNOWN);
    pub(crate) const NONE: Self = Self::of(Atom::None);
    pub(crate) const BOOL: Self = Self::of(Atom::Bool(None));
    pub(crate) const INT: Self = Self::of(Atom::Int(Int::Any));
    pub(crate) const FLOAT: Self = Self::of(Atom::Float(None));
    pub(crate) const STR: Self = Self::of(Atom::STR);

    pub(crate) const fn of(atom: Atom) -> Self {
        Self::One(Case { atom, origin: Origin::Untold, is_doubtful: false })
    }

    pub(crate) fn truth(known: Option<bool>) -> Self {
        Self::of(Atom::Bool(known))
    }

    pub(crate) fn float(known: Option<f64>) -> Self {
        Self::of(Atom::Float(known.filter(|value| !value.is_nan()).map(f64::to_bits)))
    }

    pub(crate) fn text(text: &str) -> Self {
        Self::of(Atom::Str(Text::of(text)))
    }

    /// For items that are known to be shallow. Otherwise see `Memory::tuple`.
    pub(crate) fn tuple(items: Sequence) -> Self {
        Self::of(Atom::Tuple(Arc::new(items)))
    }

    pub(crate) fn cases(&self) -> &[Case] {
        match self {
            Self::Never => &[],
            Self::One(case) => std::slice::from_ref(case),
            Self::Union(cases) => cases,
        }
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.cases().iter().map(|case| &case.atom)
    }

    pub(crate) fn only(&self) -> Option<&Atom> {
        match self {
            Self::One(case) => Some(&case.atom),
            _ => None,
        }
    }

    pub(crate) fn is_never(&self) -> bool {
        matches!(self, Self::Never)
    }

    pub(crate) fn as_int(&self) -> Int {
        self.atoms().map(|atom| atom.as_int().unwrap_or(Int::Any)).reduce(Int::join).unwrap_or(Int::Any)
    }

    pub(crate) fn as_text(&self) -> Option<&str> {
        match self.only()? {
            Atom::Str(text) => text.exact(),
            _ => None,
        }
    }

    /// The answer to a question, if it is the same for each atom.
    pub(crate) fn agree<T: PartialEq>(&self, ask: impl FnMut(&Atom) -> Option<T>) -> Option<T> {
        let mut answers = self.atoms().map(ask);
        let first = answers.next()??;
        answers.all(|answer| answer.as_ref() == Some(&first)).then_some(first)
    }

    /// Changes each case, or drops it.
    pub(crate) fn filter_map(&self, mut change: impl FnMut(&Case) -> Option<Case>) -> Self {
        match self {
            Self::One(case) => change(case).map_or(Self::Never, Self::One),
            _ => self.cases().iter().filter_map(change).collect(),
        }
    }

    pub(crate) fn refine(&self, mut change: impl FnMut(&Atom) -> Option<Atom>) -> Self {
        self.filter_map(|case| Some(Case { atom: change(&case.atom)?, ..*case }))
    }

    pub(crate) fn keep(&self, mut is_kept: impl FnMut(&Atom) -> bool) -> Self {
        self.filter_map(|case| is_kept(&case.atom).then(|| case.clone()))
    }

    /// Changes each case, those inside tuples and methods too.
    pub(crate) fn rewrite(&self, change: &mut impl FnMut(&mut Case)) -> Self {
        self.filter_map(|case| {
            let atom = match &case.atom {
                Atom::Tuple(items) => Atom::Tuple(Arc::new(items.map(|item| item.rewrite(change)))),
                Atom::Method(method, receiver) => Atom::Method(*method, Arc::new(receiver.rewrite(change))),
                other => other.clone(),
            };
            let mut case = Case { atom, ..*case };
            change(&mut case);
            Some(case)
        })
    }

    /// Visits each case, those inside tuples and methods too, with its depth.
    pub(crate) fn visit(&self, depth: usize, visitor: &mut impl FnMut(&Case, usize)) {
        for case in self.cases() {
            visitor(case, depth);
            match &case.atom {
                Atom::Tuple(items) => items.types().iter().for_each(|item| item.visit(depth + 1, visitor)),
                Atom::Method(_, receiver) => receiver.visit(depth + 1, visitor),
                _ => {}
            }
        }
    }

    /// Whether it has grown past what is worth following.
    pub(crate) fn is_huge(&self) -> bool {
        const MAX_CASES: usize = 48;
        let holds_huge = |atom: &Atom| matches!(atom, Atom::Tuple(items) if items.types().iter().any(Self::is_huge));
        self.cases().len() > MAX_CASES || self.atoms().any(holds_huge)
    }

    pub(crate) fn collect_addresses(&self, addresses: &mut Vec<Address>) {
        self.visit(0, &mut |case, _| addresses.extend(case.atom.address().filter(|address| address.is_known())));
    }

    /// Tells the origin of the cases that have none yet.
    pub(crate) fn made_at(self, origin: Origin) -> Self {
        let tell = |case: Case| if case.origin == Origin::Untold { Case { origin, ..case } } else { case };
        match self {
            Self::Never => self,
            Self::One(case) => Self::One(tell(case)),
            Self::Union(cases) if cases.iter().all(|case| case.origin != Origin::Untold) => Self::Union(cases),
            Self::Union(cases) => Self::Union(cases.iter().cloned().map(tell).collect()),
        }
    }

    /// The same type, as a guess that deserves no warning.
    pub(crate) fn guessed(&self) -> Self {
        self.filter_map(|case| Some(Case { is_doubtful: true, ..case.clone() }))
    }

    /// The same type, read from a container that may lump unlike things together.
    pub(crate) fn doubtful(self) -> Self {
        let mut has_union = matches!(self, Self::Union(_));
        self.visit(0, &mut |case, _| {
            if let Atom::Tuple(items) = &case.atom {
                has_union |= items.types().iter().any(|item| matches!(item, Self::Union(_)));
            }
        });
        if has_union { self.rewrite(&mut |case| case.is_doubtful = true) } else { self }
    }
}

impl Join for Type {
    fn never() -> Self {
        Self::Never
    }

    fn join(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Never, only) | (only, Self::Never) => only.clone(),
            (Self::One(left), Self::One(right)) => {
                left.join(right).map_or_else(|| Self::Union([left.clone(), right.clone()].into()), Self::One)
            }
            _ if self == other => self.clone(),
            _ => self.cases().iter().chain(other.cases()).cloned().collect(),
        }
    }
}

impl Case {
    fn join(&self, other: &Self) -> Option<Self> {
        let atom = self.atom.join(&other.atom)?;
        Some(Self { atom, origin: self.origin, is_doubtful: self.is_doubtful && other.is_doubtful })
    }

    pub(crate) fn relocate(&mut self, translate: impl FnOnce(Address) -> Address) {
        if let Atom::Object(_, address) | Atom::View(_, address) | Atom::Function(_, address) = &mut self.atom
            && address.is_known()
        {
            *address = translate(*address);
        }
    }
}

impl FromIterator<Case> for Type {
    fn from_iter<I: IntoIterator<Item = Case>>(cases: I) -> Self {
        const MAX_SEARCHED: usize = 64;
        let (mut distinct, mut overflow) = (Vec::<Case>::new(), Vec::new());
        for case in cases {
            match distinct.iter().enumerate().find_map(|(index, known)| Some((index, known.join(&case)?))) {
                Some((index, joined)) => distinct[index] = joined,
                // So large a union is about to escape, so it may as well hold a case twice.
                None if distinct.len() == MAX_SEARCHED => overflow.push(case),
                None => distinct.push(case),
            }
        }
        distinct.append(&mut overflow);
        match distinct.len() {
            0 | 1 => distinct.pop().map_or(Self::Never, Self::One),
            _ => Self::Union(distinct.into()),
        }
    }
}

impl From<Atom> for Type {
    fn from(atom: Atom) -> Self {
        Self::of(atom)
    }
}

impl From<Int> for Type {
    fn from(int: Int) -> Self {
        Self::of(Atom::Int(int))
    }
}
