//! Built-ins that take no keywords.

use std::array::from_fn;

use super::{Call, Taken, plural};
use crate::error::{Error, Result, error};
use crate::value::Value;

impl<'a> Call<'a> {
    /// Any number of arguments.
    #[inline(always)]
    pub(in crate::library) fn all(&self) -> Result<&'a [Value]> {
        if self.arguments.keywords.is_empty() { Ok(self.arguments.positional) } else { Err(self.refuse_keywords()) }
    }

    #[inline(always)]
    pub(in crate::library) fn none(&self) -> Result<()> {
        if self.all()?.is_empty() { Ok(()) } else { Err(self.takes("no arguments")) }
    }

    #[inline(always)]
    pub(in crate::library) fn one(&self) -> Result<&'a Value> {
        if let [only] = self.all()? { Ok(only) } else { Err(self.takes("exactly one argument")) }
    }

    /// Fails with "… expected 2 arguments, got 1".
    #[inline(always)]
    pub(in crate::library) fn unpack<const R: usize, const O: usize>(&self) -> Result<Taken<'a, R, O>> {
        split(self.all()?).ok_or_else(|| self.expected(R, R + O))
    }

    /// Fails with "…() takes at least 1 argument (0 given)".
    #[inline(always)]
    pub(in crate::library) fn parse<const R: usize, const O: usize>(&self) -> Result<Taken<'a, R, O>> {
        split(self.all()?).ok_or_else(|| {
            let given = self.arguments.positional.len();
            error!(TypeError, "{}() takes {} ({given} given)", self.name(), bound(given, R, R + O))
        })
    }

    #[cold]
    pub(in crate::library) fn expected(&self, least: usize, most: usize) -> Error {
        let given = self.arguments.positional.len();
        error!(TypeError, "{} expected {}, got {given}", self.name(), bound(given, least, most))
    }

    #[cold]
    fn takes(&self, what: &str) -> Error {
        error!(TypeError, "{}() takes {what} ({} given)", self.full_name(), self.arguments.positional.len())
    }

    #[cold]
    fn refuse_keywords(&self) -> Error {
        error!(TypeError, "{}() takes no keyword arguments", self.full_name())
    }
}

#[inline(always)]
pub(super) fn split<const R: usize, const O: usize>(given: &[Value]) -> Option<Taken<'_, R, O>> {
    (R..=R + O).contains(&given.len()).then(|| (from_fn(|place| &given[place]), from_fn(|place| given.get(R + place))))
}

/// The bound that `given` breaks.
fn bound(given: usize, least: usize, most: usize) -> String {
    let (side, count) = if given < least { ("at least ", least) } else { ("at most ", most) };
    format!("{}{count} argument{}", if least == most { "" } else { side }, plural(count))
}
