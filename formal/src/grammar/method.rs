//! The ways to build a parsing table.

use super::model::Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    Ll1,
    Lr(LrMethod),
}

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LrMethod {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

impl Method {
    pub(crate) const ALL: [Self; 5] = [
        Self::Ll1,
        Self::Lr(LrMethod::Lr0),
        Self::Lr(LrMethod::Slr),
        Self::Lr(LrMethod::Lalr),
        Self::Lr(LrMethod::Lr1),
    ];

    /// Its name on the command line and in JSON.
    pub(crate) fn key(self) -> &'static str {
        self.names().0
    }

    /// Its name in textbooks.
    pub(crate) fn title(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Ll1 => ("ll1", "LL(1)"),
            Self::Lr(LrMethod::Lr0) => ("lr0", "LR(0)"),
            Self::Lr(LrMethod::Slr) => ("slr", "SLR(1)"),
            Self::Lr(LrMethod::Lalr) => ("lalr", "LALR(1)"),
            Self::Lr(LrMethod::Lr1) => ("lr1", "LR(1)"),
        }
    }
}

impl Grammar {
    /// LALR(1), unless the file asks Bison for more.
    pub fn usual_method(&self) -> LrMethod {
        if self.settings.wants_lr1 { LrMethod::Lr1 } else { LrMethod::Lalr }
    }
}
