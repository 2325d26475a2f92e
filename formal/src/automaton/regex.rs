//! Regular expressions, and how they are written.

use std::fmt;

use super::charset::CharSet;
use super::spelling;

const OPERATORS: &str = "\\|*+?()[]{}.ε∅ϵ^$";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Regex {
    /// Any one of these letters. With none, it is ∅.
    Letters(CharSet),
    /// One after the other. With none, it is ε.
    Sequence(Vec<Regex>),
    Union(Vec<Regex>),
    /// `r*` is `r{0,}`, `r+` is `r{1,}` and `r?` is `r{0,1}`.
    Repeat {
        body: Box<Regex>,
        min: usize,
        max: Option<usize>,
    },
    /// The words that the body refuses. Only lexer specifications have it.
    Not(Box<Regex>),
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Union,
    Sequence,
    Repeat,
    Atom,
}

impl Regex {
    pub(crate) const EPSILON: Self = Self::Sequence(Vec::new());

    pub(crate) fn nothing() -> Self {
        Self::Letters(CharSet::default())
    }

    /// One part stands for itself, and several are joined by `join`.
    pub(crate) fn joined(parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(join, |[only]| only)
    }

    pub(crate) fn repeated(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat { body: Box::new(self), min, max }
    }

    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Letters(_) => &[],
            Self::Sequence(parts) | Self::Union(parts) => parts,
            Self::Repeat { body, .. } | Self::Not(body) => std::slice::from_ref(body),
        }
    }

    /// This expression and all those inside it.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || waiting.pop().inspect(|regex| waiting.extend(regex.parts())))
    }

    pub(crate) fn size(&self) -> usize {
        self.descendants().count()
    }

    pub(crate) fn sets(&self) -> impl Iterator<Item = &CharSet> {
        self.descendants().filter_map(|regex| if let Self::Letters(set) = regex { Some(set) } else { None })
    }

    /// Whether it matches the empty word.
    pub(crate) fn is_nullable(&self) -> bool {
        match self {
            Self::Letters(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::is_nullable),
            Self::Union(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Self::Not(body) => !body.is_nullable(),
        }
    }

    /// The length of all its words, if its form shows that they have the same.
    pub(crate) fn fixed_length(&self) -> Option<usize> {
        let mut lengths = self.parts().iter().map(Self::fixed_length);
        match self {
            Self::Letters(_) => Some(1),
            Self::Sequence(_) => lengths.try_fold(0_usize, |sum, length| sum.checked_add(length?)),
            Self::Union(_) => lengths.reduce(|first, other| first.filter(|_| first == other))?,
            Self::Repeat { min, max, .. } => lengths.next()??.checked_mul(max.filter(|max| max == min)?),
            Self::Not(_) => None,
        }
    }

    fn level(&self) -> Level {
        match self {
            Self::Letters(set) if set.len() == 2 => Level::Union,
            Self::Letters(_) => Level::Atom,
            Self::Sequence(parts) if parts.is_empty() => Level::Atom,
            Self::Sequence(_) | Self::Not(_) => Level::Sequence,
            Self::Union(_) => Level::Union,
            Self::Repeat { .. } => Level::Repeat,
        }
    }

    fn write(&self, at_least: Level, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.level() < at_least { write!(f, "({self})") } else { write!(f, "{self}") }
    }
}

/// With the fewest parentheses.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Letters(set) => f.write_str(&letters(set)),
            Self::Sequence(parts) if parts.is_empty() => f.write_str("ε"),
            Self::Sequence(parts) => parts.iter().try_for_each(|part| part.write(Level::Sequence, f)),
            Self::Union(parts) => parts
                .iter()
                .enumerate()
                .try_for_each(|(index, part)| write!(f, "{}{part}", if index > 0 { "|" } else { "" })),
            Self::Repeat { body, min, max } => {
                body.write(Level::Atom, f).and_then(|()| f.write_str(&repeater(*min, *max)))
            }
            Self::Not(body) => f.write_str("!").and_then(|()| body.write(Level::Atom, f)),
        }
    }
}

fn letters(set: &CharSet) -> String {
    let others = set.complement();
    match set.len() {
        0 => "∅".to_owned(),
        1 | 2 => set.ranges().flatten().map(|code| spelling::letter(code, OPERATORS)).collect::<Vec<_>>().join("|"),
        _ if others.is_empty() => ".".to_owned(),
        // No alphabet holds the null character unless it is asked to, so this set was written with `^`.
        length if set.contains(0) && others.len() < length => spelling::class(&others).replacen('[', "[^", 1),
        _ => spelling::class(set),
    }
}

fn repeater(min: usize, max: Option<usize>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}
