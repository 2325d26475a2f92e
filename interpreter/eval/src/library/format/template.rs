//! `str.format` and `str.format_map`.

use super::fields::{Field, Step, take_field, take_step};
use super::spec::{shown, take_number};
use super::{conversion, converted, format_value};
use crate::error::{Error, Result, error};
use crate::machine::Args;
use crate::operations::{attribute, index};
use crate::value::Value;

/// Where the values come from.
#[derive(Clone, Copy)]
pub(in crate::library) enum Fields<'a> {
    Arguments(Args<'a>),
    Mapping(&'a Value),
}

pub(in crate::library) fn fill_template(template: &str, fields: Fields) -> Result<Value> {
    Filler { fields, numbering: None }.fill(template, 0).map(Value::from)
}

struct Filler<'a> {
    fields: Fields<'a>,
    numbering: Option<Numbering>,
}

#[derive(Clone, Copy)]
enum Numbering {
    /// `{}`, with the number of the last such field.
    Automatic(usize),
    /// `{0}`
    Manual,
}

impl Filler<'_> {
    /// A spec is a template too, but its own specs are not.
    fn fill(&mut self, mut template: &str, depth: usize) -> Result<String> {
        if depth == 2 {
            return Err(error!(ValueError, "Max string recursion exceeded"));
        }
        let mut out = String::with_capacity(template.len() + 16);
        while let Some(field) = take_field(&mut template, &mut out)? {
            let value = self.value(&field)?;
            if field.spec.contains('{') {
                format_value(&mut out, &value, &self.fill(field.spec, depth + 1)?)?;
            } else {
                format_value(&mut out, &value, field.spec)?;
            }
        }
        Ok(out)
    }

    fn value(&mut self, field: &Field) -> Result<Value> {
        let mut value = self.head(field.head)?;
        let mut path = field.path;
        while let Some(step) = take_step(&mut path)? {
            value = match step {
                Step::Attribute(name) => attribute(&value, name)?,
                Step::Key(key) => index(&value, &number(key)?.map_or_else(|| key.into(), Value::from))?,
            };
        }
        match field.conversion {
            None | Some('\0') => Ok(value),
            Some(letter) if let Some(conversion) = conversion(letter) => converted(&value, conversion).map(Value::from),
            Some(other) => Err(error!(ValueError, "Unknown conversion specifier {}", shown(other))),
        }
    }

    fn head(&mut self, head: &str) -> Result<Value> {
        match (self.position(head)?, self.fields) {
            (Some(position), Fields::Arguments(arguments)) => {
                arguments.positional.get(position).cloned().ok_or_else(|| {
                    error!(IndexError, "Replacement index {position} out of range for positional args tuple")
                })
            }
            (Some(_), Fields::Mapping(_)) => Err(error!(ValueError, "Format string contains positional fields")),
            (None, Fields::Arguments(arguments)) => {
                let found = arguments.keywords.iter().find(|(name, _)| name.as_str() == head);
                found.map(|(_, value)| value.clone()).ok_or_else(|| Error::key(&head.into()))
            }
            (None, Fields::Mapping(mapping)) => index(mapping, &head.into()),
        }
    }

    /// `None` for a field that has a name.
    fn position(&mut self, head: &str) -> Result<Option<usize>> {
        const MANUAL: &str = "manual field specification";
        const AUTOMATIC: &str = "automatic field numbering";
        let switch = |from, to| Err(error!(ValueError, "cannot switch from {from} to {to}"));
        let (position, numbering) = match (number(head)?, self.numbering) {
            (None, _) if !head.is_empty() => return Ok(None),
            (None, None) => (0, Numbering::Automatic(0)),
            (None, Some(Numbering::Automatic(last))) => (last + 1, Numbering::Automatic(last + 1)),
            (None, Some(Numbering::Manual)) => return switch(MANUAL, AUTOMATIC),
            (Some(_), Some(Numbering::Automatic(_))) => return switch(AUTOMATIC, MANUAL),
            (Some(position), _) => (position, Numbering::Manual),
        };
        self.numbering = Some(numbering);
        Ok(Some(position))
    }
}

/// The number, if the text is only digits.
fn number(mut text: &str) -> Result<Option<usize>> {
    Ok(take_number(&mut text)?.filter(|_| text.is_empty()))
}
