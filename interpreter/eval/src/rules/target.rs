//! What a value can be bound to: a variable, an item, or several targets.

use minipy_source::Span;
use smol_str::SmolStr;

use super::Frame;
use crate::code::Expr;
use crate::error::{Result, error};
use crate::operand::{Eval, Loan};
use crate::operations;
use crate::place::{Local, Place, Store};
use crate::value::{Items, Iter, Value};

pub(crate) enum Target {
    Local(Local),
    Variable(Place),
    Item(Item),
    Attribute(Box<Expr>, SmolStr),
    Unpack(Unpacking),
}

/// `object[key]`, as [`Frame::bind_item`] applied to those two.
pub(crate) struct Item(Box<Binder>);

type Binder = dyn Fn(&mut Frame, Value) -> Result<()>;

/// `a, *b, c`
pub(crate) struct Unpacking {
    pub(crate) targets: Box<[Target]>,
    pub(crate) starred: Option<usize>,
}

impl Item {
    pub(crate) fn new(object: impl Eval + 'static, key: impl Eval + 'static, span: Span) -> Self {
        Self(Box::new(move |frame, value| frame.bind_item(&object, &key, value).map_err(|error| error.at(span))))
    }
}

impl Frame<'_, '_> {
    #[inline(always)]
    pub(crate) fn bind(&mut self, target: &Target, value: Value) -> Result<()> {
        match target {
            Target::Local(local) => local.store(self, value),
            Target::Item(Item(bind)) => bind(self, value)?,
            _ => self.bind_any(target, value)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn bind_any(&mut self, target: &Target, value: Value) -> Result<()> {
        match target {
            Target::Variable(place) => place.store(self, value),
            Target::Attribute(object, name) => return Err(operations::refuse_change(&object.eval(self)?, name)),
            Target::Unpack(unpacking) => self.unpack(unpacking, value)?,
            Target::Local(_) | Target::Item(_) => self.bind(target, value)?,
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn bind_item(&mut self, object: &impl Eval, key: &impl Eval, value: Value) -> Result<()> {
        let object = object.lend(self)?;
        let key = key.eval(self)?;
        operations::set_item(self.machine, object.get(self.slots), key, value)
    }

    #[inline(always)]
    pub(crate) fn unpack(&mut self, unpacking: &Unpacking, value: Value) -> Result<()> {
        match value {
            Value::Tuple(tuple) if tuple.len() == unpacking.targets.len() && unpacking.starred.is_none() => {
                for (target, item) in unpacking.targets.iter().zip(tuple.iter()) {
                    self.bind(target, item.clone())?;
                }
                Ok(())
            }
            value => self.unpack_any(unpacking, value),
        }
    }

    #[inline(never)]
    fn unpack_any(&mut self, Unpacking { targets, starred }: &Unpacking, value: Value) -> Result<()> {
        // Binding a local variable cannot change the list, so its items need not be set aside first.
        if let (Value::List(list), None) = (&value, starred)
            && list.len() == targets.len()
            && targets.iter().all(|target| matches!(target, Target::Local(_)))
        {
            return targets.iter().zip(list.live_items()).try_for_each(|(target, item)| self.bind(target, item));
        }
        let parts = self.parts(&value, targets.len(), *starred)?;
        targets.iter().zip(parts).try_for_each(|(target, part)| self.bind(target, part))
    }

    /// Exactly `wanted` parts of a value, of which the starred one is a list of what is left over.
    fn parts(&mut self, value: &Value, wanted: usize, starred: Option<usize>) -> Result<Vec<Value>> {
        let refuse = || error!(TypeError, "cannot unpack non-iterable {} object", value.type_name());
        let mut iter = Iter::of(value).ok_or_else(refuse)?;
        let mut parts = Vec::with_capacity(wanted);
        while let Some(item) = iter.next(self.machine)? {
            if parts.len() == wanted && starred.is_none() {
                return Err(error!(ValueError, "too many values to unpack (expected {wanted})"));
            }
            crate::limits::make_room(&mut parts, 1)?;
            parts.push(item);
        }
        let (got, needed) = (parts.len(), wanted - usize::from(starred.is_some()));
        if got < needed {
            let bound = if starred.is_some() { "at least " } else { "" };
            return Err(error!(ValueError, "not enough values to unpack (expected {bound}{needed}, got {got})"));
        }
        if let Some(starred) = starred {
            let rest: Vec<Value> = parts.drain(starred..starred + got - needed).collect();
            parts.insert(starred, Value::list(Items::from(rest)));
        }
        Ok(parts)
    }
}
