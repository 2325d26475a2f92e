//! Lists, tuples, sets and dictionaries that are written out.

use super::Frame;
use super::scratch::fill;
use crate::code::Expr;
use crate::error::{Result, error};
use crate::limits::make_room;
use crate::operand::Eval;
use crate::operations;
use crate::value::{Items, Iter, Table, Tuple, Value};

pub(crate) enum Element {
    One(Expr),
    /// `*e`
    Spread(Expr),
}

/// Those of a list or a tuple. A few, with no star, are an array.
pub(crate) trait Elements {
    fn eval(&self, frame: &mut Frame) -> Result<impl Into<Items> + Into<Tuple>>;
}

pub(crate) enum Entry {
    Pair(Expr, Expr),
    /// `**e`
    Spread(Expr),
}

impl Element {
    /// Their expressions, unless one has a star.
    pub(crate) fn all_plain(elements: Vec<Self>) -> std::result::Result<Vec<Expr>, Vec<Self>> {
        if elements.iter().any(|element| matches!(element, Self::Spread(_))) {
            return Err(elements);
        }
        Ok(elements.into_iter().map(|(Self::One(expr) | Self::Spread(expr))| expr).collect())
    }
}

impl Frame<'_, '_> {
    /// ```text
    ///     e₁ ⇝ v₁  …  eₙ ⇝ vₙ
    /// ────────────────────────────────── List
    /// [e₁, …, eₙ] ⇝ a new [v₁, …, vₙ]
    /// ```
    #[inline(always)]
    pub(crate) fn list(&mut self, elements: &impl Elements) -> Result<Value> {
        elements.eval(self).map(Value::list)
    }

    /// ```text
    ///    e₁ ⇝ v₁  …  eₙ ⇝ vₙ
    /// ───────────────────────── Tuple
    /// (e₁, …, eₙ) ⇝ (v₁, …, vₙ)
    /// ```
    #[inline(always)]
    pub(crate) fn tuple(&mut self, elements: &impl Elements) -> Result<Value> {
        elements.eval(self).map(Value::tuple)
    }

    /// ```text
    ///     e₁ ⇝ v₁  …  eₙ ⇝ vₙ
    /// ─────────────────────────────── Set
    /// {e₁, …, eₙ} ⇝ a new {v₁, …, vₙ}
    /// ```
    pub(crate) fn set(&mut self, elements: &[Element]) -> Result<Value> {
        let mut table = Table::default();
        // The items before the first star are all evaluated before any is hashed.
        let plain = elements.iter().take_while(|element| matches!(element, Element::One(_))).count();
        for item in self.elements(&elements[..plain])? {
            table.insert(item, ())?;
        }
        for element in &elements[plain..] {
            match element {
                Element::One(item) => drop(table.insert(item.eval(self)?, ())?),
                Element::Spread(items) => {
                    let items = items.eval(self)?;
                    table.insert_all(&operations::to_set(self.machine, &items)?.table())?;
                }
            }
        }
        Ok(Value::set(table))
    }

    /// ```text
    ///    k₁ ⇝ w₁    e₁ ⇝ v₁  …  kₙ ⇝ wₙ    eₙ ⇝ vₙ
    /// ─────────────────────────────────────────────── Dict
    /// {k₁: e₁, …, kₙ: eₙ} ⇝ a new {w₁: v₁, …, wₙ: vₙ}
    /// ```
    pub(crate) fn dict(&mut self, entries: &[Entry]) -> Result<Value> {
        let mut table = Table::default();
        for entry in entries {
            match entry {
                Entry::Pair(key, value) => drop(table.insert(key.eval(self)?, value.eval(self)?)?),
                Entry::Spread(other) => match other.eval(self)? {
                    Value::Dict(other) => table.insert_all(&other.table())?,
                    other => return Err(error!(TypeError, "'{}' object is not a mapping", other.type_name())),
                },
            }
        }
        Ok(Value::dict(table))
    }

    /// ```text
    ///        e ⇝ n    n ≥ 0
    /// ──────────────────────────────────── Range
    /// list(range(e)) ⇝ a new [0, …, n − 1]
    /// ```
    pub(crate) fn range(&mut self, count: &Expr) -> Result<Value> {
        operations::course_range(&count.eval(self)?)?.to_items().map(Value::list)
    }

    #[inline]
    pub(super) fn elements(&mut self, elements: &[Element]) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(elements.len());
        for element in elements {
            match element {
                Element::One(element) => values.push(element.eval(self)?),
                Element::Spread(iterable) => {
                    let iterable = iterable.eval(self)?;
                    self.spread(&iterable, &mut values, || "Value".to_owned())?;
                }
            }
        }
        Ok(values)
    }

    /// `subject` starts the message if the value is not iterable.
    #[inline(never)]
    pub(super) fn spread(&mut self, value: &Value, into: &mut Vec<Value>, subject: impl Fn() -> String) -> Result<()> {
        if Iter::of(value).is_none() {
            return Err(error!(TypeError, "{} after * must be an iterable, not {}", subject(), value.type_name()));
        }
        let items = self.machine.collect(value)?;
        make_room(into, items.len())?;
        into.extend(items.iter());
        Ok(())
    }
}

impl Elements for Vec<Element> {
    fn eval(&self, frame: &mut Frame) -> Result<impl Into<Items> + Into<Tuple>> {
        frame.elements(self)
    }
}

impl<const N: usize> Elements for [Expr; N] {
    #[inline(always)]
    fn eval(&self, frame: &mut Frame) -> Result<impl Into<Items> + Into<Tuple>> {
        let mut values = [const { Value::None }; N];
        for (value, element) in values.iter_mut().zip(self) {
            fill(value, element.eval(frame)?);
        }
        Ok(values)
    }
}
