//! Values, for reading only.

use minipy_source::Span;
use minipy_syntax::Dialect;

use crate::operations::Printer;
use crate::value::Value;

/// It shares the value, so it shows later changes to a list too.
#[derive(Clone)]
pub struct ValueView(pub(crate) Value);

impl ValueView {
    /// As `type(x).__name__` gives it.
    pub fn type_name(&self) -> &'static str {
        self.0.type_name()
    }

    /// As Python's `repr`, but cut after so many characters, and quick however large the value is.
    pub fn repr(&self, max_characters: usize) -> String {
        let mut text = String::new();
        let max_bytes = max_characters.min(1 << 10) * char::MAX_LEN_UTF8;
        let is_whole = Printer::new(&mut text, Dialect::Python, max_bytes).repr(&self.0).is_ok();
        let end = text.char_indices().nth(max_characters).map_or(text.len(), |(end, _)| end);
        if end < text.len() || text.len() > max_bytes || !is_whole {
            text.truncate(text.floor_char_boundary(end.min(max_bytes)));
            text.push('…');
        }
        text
    }

    /// A boolean, or an integer that fits.
    pub fn as_int(&self) -> Option<i64> {
        self.0.as_int()
    }

    pub fn as_str(&self) -> Option<&str> {
        self.0.as_str()
    }

    /// What a list, a tuple, a set or a view holds, or the keys of a dictionary.
    pub fn items(&self) -> Option<Vec<Self>> {
        Some(match &self.0 {
            Value::List(list) => list.items().iter().map(Self).collect(),
            Value::Tuple(tuple) => tuple.iter().cloned().map(Self).collect(),
            Value::Set(set) => set.table().keys().cloned().map(Self).collect(),
            Value::Dict(dict) => dict.table().keys().cloned().map(Self).collect(),
            Value::View(view) => view.dict.table().iter().map(|(key, value)| Self(view.part.of(key, value))).collect(),
            _ => return None,
        })
    }

    /// The keys and values of a dictionary.
    pub fn entries(&self) -> Option<Vec<(Self, Self)>> {
        let Value::Dict(dict) = &self.0 else { return None };
        Some(dict.table().iter().map(|(key, value)| (Self(key.clone()), Self(value.clone()))).collect())
    }

    /// The `def` statement or the lambda that made a function.
    pub fn definition(&self) -> Option<Span> {
        if let Value::Function(function) = &self.0 { Some(function.code.span) } else { None }
    }
}

impl std::fmt::Debug for ValueView {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.repr(200))
    }
}
