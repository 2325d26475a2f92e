//! Where a value comes from, so that a message can say it.

use minipy_source::Span;

use super::ItemId;

/// A span that stays right when other items are edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) item: ItemId,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Untold,
    /// A literal or an operation.
    Expression(Place),
    /// A call of something built in.
    Call(Place),
    /// The None of a function that ends without `return`. The place is the function's name.
    NoReturn(Place),
    /// The caller knows: this keeps a function's summary the same wherever its arguments were made.
    Argument(u32),
}

impl Origin {
    pub(crate) fn place(self) -> Option<Place> {
        match self {
            Self::Expression(place) | Self::Call(place) | Self::NoReturn(place) => Some(place),
            Self::Untold | Self::Argument(_) => None,
        }
    }
}
