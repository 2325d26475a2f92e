//! Matching a call's arguments with a function's parameters.

use std::ops::Range;

use super::scratch::fill;
use crate::error::{Error, Result, error};
use crate::machine::Args;
use crate::operations::arity;
use crate::place::overwrite;
use crate::value::{Function, Table, Value};

impl Function {
    /// Gives each parameter's slot its value.
    #[inline(always)]
    pub(super) fn bind(&self, arguments: Args<'_>, slots: &mut [Option<Value>]) -> Result<()> {
        let parameters = &self.code.parameters;
        for (slot, argument) in slots[..parameters.positional].iter_mut().zip(arguments.positional) {
            overwrite(slot, argument.clone());
        }
        self.bind_the_rest(arguments, arguments.positional.len(), slots)
    }

    /// The same, once the first of `given` arguments by position are in their slots.
    #[inline(always)]
    pub(super) fn bind_the_rest(&self, arguments: Args<'_>, given: usize, slots: &mut [Option<Value>]) -> Result<()> {
        match self.code.parameters.exact.filter(|_| arguments.keywords.is_empty()) {
            Some(count) if count == given => Ok(()),
            // Each parameter after one with a default value has one too.
            Some(_) if let Some(Some(_)) = self.defaults.get(given) => {
                slots.iter_mut().zip(&self.defaults).skip(given).for_each(|(slot, value)| fill(slot, value.clone()));
                Ok(())
            }
            _ => self.bind_others(arguments, slots),
        }
    }

    #[inline(never)]
    fn bind_others(&self, arguments: Args<'_>, slots: &mut [Option<Value>]) -> Result<()> {
        let parameters = &self.code.parameters;
        self.bind_keywords(arguments, slots)?;
        let surplus = arguments.positional.get(parameters.positional..).unwrap_or_default();
        match parameters.rest {
            Some(rest) => slots[rest] = Some(Value::tuple(surplus.to_vec())),
            None if !surplus.is_empty() => return Err(self.too_many(arguments.positional.len(), slots)),
            None => {}
        }
        for (slot, default) in slots.iter_mut().zip(&self.defaults).filter(|(slot, _)| slot.is_none()) {
            slot.clone_from(default);
        }
        self.require(0..parameters.positional, "positional", slots)?;
        self.require(parameters.keyword_only.clone(), "keyword-only", slots)
    }

    fn bind_keywords(&self, arguments: Args<'_>, slots: &mut [Option<Value>]) -> Result<()> {
        let (parameters, function) = (&self.code.parameters, &self.code.qualified_name);
        let mut others = Table::default();
        for (name, value) in arguments.keywords {
            let mut named = (parameters.positional_only..parameters.positional).chain(parameters.keyword_only.clone());
            match named.find(|&slot| parameters.names[slot] == *name) {
                Some(slot) if slots[slot].is_some() => {
                    return Err(arity::given_twice(function, name));
                }
                Some(slot) => slots[slot] = Some(value.clone()),
                None if parameters.keyword_rest.is_none() => return Err(self.unexpected(name, arguments)),
                None => drop(others.insert(Value::Str(name.clone()), value.clone())?),
            }
        }
        if let Some(slot) = parameters.keyword_rest {
            slots[slot] = Some(Value::dict(others));
        }
        Ok(())
    }

    #[cold]
    fn unexpected(&self, name: &str, arguments: Args<'_>) -> Error {
        let (parameters, function) = (&self.code.parameters, &self.code.qualified_name);
        let is_given = |name: &&str| arguments.keywords.iter().any(|(given, _)| given.as_str() == *name);
        let names = parameters.names[..parameters.positional_only].iter().map(|name| name.as_str());
        match names.filter(is_given).collect::<Vec<_>>().join(", ").as_str() {
            "" => arity::unexpected_keyword(function, name),
            names => {
                error!(
                    TypeError,
                    "{function}() got some positional-only arguments passed as keyword arguments: '{names}'"
                )
            }
        }
    }

    #[cold]
    fn too_many(&self, given: usize, slots: &[Option<Value>]) -> Error {
        let parameters = &self.code.parameters;
        let most = parameters.positional;
        let least = most - self.defaults.iter().take(most).flatten().count();
        let named = slots[parameters.keyword_only.clone()].iter().flatten().count();
        arity::too_many(&self.code.qualified_name, (least, most), given, named)
    }

    fn require(&self, required: Range<usize>, kind: &str, slots: &[Option<Value>]) -> Result<()> {
        let missing = required.filter(|&slot| slots[slot].is_none());
        let names: Vec<&str> = missing.map(|slot| self.code.parameters.names[slot].as_str()).collect();
        if names.is_empty() { Ok(()) } else { Err(arity::missing(&self.code.qualified_name, kind, &names)) }
    }
}
