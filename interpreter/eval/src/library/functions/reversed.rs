//! Going through a sequence or a dictionary from its end.

use crate::error::{Result, error};
use crate::machine::Machine;
use crate::memory::Tracer;
use crate::value::{Dict, Iter, Part, Range, Source, Value};

pub(super) fn reversed(items: &Value) -> Result<Value> {
    let position = match items {
        Value::Range(range) => {
            let last = &range.start + (range.len() - 1) * &range.step;
            return Iter::new(&Range::new(last, &range.start - &range.step, -&range.step).into()).map(Value::iterator);
        }
        Value::Str(text) => text.len(),
        Value::List(list) => list.len(),
        Value::Tuple(tuple) => tuple.len(),
        Value::Dict(_) | Value::View(_) => usize::MAX,
        _ => return Err(error!(TypeError, "'{}' object is not reversible", items.type_name())),
    };
    Ok(Value::iterator(Reversed { source: items.clone(), position, size: items.size() }))
}

struct Reversed {
    /// None once the start is reached.
    source: Value,
    /// That of the last item given. For a string, in bytes.
    position: usize,
    /// The size that a dictionary must keep.
    size: Option<usize>,
}

impl Reversed {
    fn entry(&self, dict: &Dict, part: Part) -> Result<Option<(usize, Value)>> {
        if self.size != Some(dict.len()) {
            return Err(error!(RuntimeError, "dictionary changed size during iteration"));
        }
        Ok(dict.table().entry_before(self.position).map(|(position, key, value)| (position, part.of(key, value))))
    }
}

impl Source for Reversed {
    fn next(&mut self, _: &mut Machine) -> Result<Option<Value>> {
        let before = self.position.wrapping_sub(1);
        let found = match &self.source {
            Value::List(list) => list.get(before).map(|item| (before, item)),
            Value::Tuple(tuple) => tuple.get(before).map(|item| (before, item.clone())),
            Value::Str(text) => text[..self.position].char_indices().next_back().map(|(start, c)| (start, c.into())),
            Value::Dict(dict) => self.entry(dict, Part::Keys)?,
            Value::View(view) => self.entry(&view.dict, view.part)?,
            _ => None,
        };
        let Some((position, item)) = found else {
            self.source = Value::None;
            return Ok(None);
        };
        self.position = position;
        Ok(Some(item))
    }

    fn type_name(&self) -> &'static str {
        const OF_DICT: [&str; 3] = ["dict_reversekeyiterator", "dict_reversevalueiterator", "dict_reverseitemiterator"];
        match &self.source {
            Value::List(_) => "list_reverseiterator",
            Value::Dict(_) => OF_DICT[Part::Keys as usize],
            Value::View(view) => OF_DICT[view.part as usize],
            _ => "reversed",
        }
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.value(&self.source);
    }
}
