//! The iterators that draw on other iterables, one item at a time.

use minipy_builtins::Exception;
use minipy_syntax::BinaryOp;

use super::zip::Zip;
use crate::error::{Error, Result, error};
use crate::library::call::Call;
use crate::library::coerce::integer;
use crate::machine::Machine;
use crate::memory::Tracer;
use crate::operations::{binary, same_or_equal};
use crate::value::{Iter, Native, Source, Value};

pub(super) fn iter(call: &Call) -> Result<Value> {
    match call.unpack()? {
        ([iterator @ Value::Iterator(_)], [None]) => Ok(iterator.clone()),
        ([items], [None]) => Iter::new(items).map(Value::iterator),
        ([function], [Some(sentinel)]) if is_callable(function) => {
            Ok(Value::iterator(Calls { function: Some(function.clone()), sentinel: sentinel.clone() }))
        }
        _ => Err(error!(TypeError, "iter(v, w): v must be callable")),
    }
}

fn is_callable(value: &Value) -> bool {
    let is_inert = |native| matches!(native, &Native::Module(_) | &Native::Union(_) | &Native::Ellipsis);
    value.as_native().map_or(matches!(value, Value::Function(_)), |native| !is_inert(native))
}

pub(super) fn next(machine: &mut Machine, call: &Call) -> Result<Value> {
    let ([iterator], [default]) = call.unpack()?;
    let Value::Iterator(iterator) = iterator else {
        return Err(error!(TypeError, "'{}' object is not an iterator", iterator.type_name()));
    };
    let item = iterator.next(machine)?.or_else(|| default.cloned());
    item.ok_or_else(|| Error::with_arguments(Exception::StopIteration, Vec::new()))
}

pub(super) fn enumerate(call: &Call) -> Result<Value> {
    let given = call.arguments.positional.len();
    let count = given + call.arguments.keywords.len();
    let allowed = ["iterable", "start"].get(given..count).filter(|_| count > 0);
    let mut names = call.arguments.keywords.iter().map(|(name, _)| name.as_str());
    if let Some(name) = allowed.and_then(|allowed| names.find(|name| !allowed.contains(name))) {
        return Err(call.invalid_keyword(name));
    } else if allowed.is_none() && given == 0 {
        return Err(error!(TypeError, "enumerate() missing required argument 'iterable'"));
    }
    let ([items], [start]) = call.bind()?;
    let count = start.map(integer).transpose()?.unwrap_or_default().into();
    Ok(Value::iterator(Enumerate { items: Iter::new(items)?, count }))
}

pub(super) fn filter(call: &Call) -> Result<Value> {
    let ([test, items], []) = call.unpack()?;
    Ok(Value::iterator(Filter { test: test.clone(), items: Iter::new(items)? }))
}

pub(super) fn map(call: &Call) -> Result<Value> {
    let Some((function, columns)) = call.all()?.split_first().filter(|(_, columns)| !columns.is_empty()) else {
        return Err(error!(TypeError, "map() must have at least two arguments."));
    };
    Ok(Value::iterator(Map { function: function.clone(), rows: Zip::new(columns, false)? }))
}

pub(super) fn zip(call: &Call) -> Result<Value> {
    let [strict] = call.options()?;
    Zip::new(call.arguments.positional, strict.is_some_and(Value::is_true)).map(Value::iterator)
}

/// The result of a call, or nothing if it raises StopIteration, which ends the iterator that made it.
#[inline]
fn call_unless_stopped(machine: &mut Machine, function: &Value, arguments: &[Value]) -> Result<Option<Value>> {
    match machine.call(function, arguments) {
        Err(error) if error.is_a(Exception::StopIteration) => {
            error.take();
            Ok(None)
        }
        result => result.map(Some),
    }
}

struct Enumerate {
    items: Iter,
    count: Value,
}

impl Source for Enumerate {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        Ok(self.next_pair(machine)?.map(Value::tuple))
    }

    fn gives_pairs(&self) -> bool {
        true
    }

    fn next_pair(&mut self, machine: &mut Machine) -> Result<Option<[Value; 2]>> {
        let Some(item) = self.items.next(machine)? else { return Ok(None) };
        let next = match self.count {
            Value::Int(count) if count < i64::MAX => Value::Int(count + 1),
            _ => binary(BinaryOp::Add, &self.count, &Value::Int(1))?,
        };
        Ok(Some([std::mem::replace(&mut self.count, next), item]))
    }

    fn type_name(&self) -> &'static str {
        "enumerate"
    }

    fn trace(&self, tracer: &mut Tracer) {
        self.items.trace(tracer);
    }
}

struct Filter {
    /// A function, or None to test the item itself.
    test: Value,
    items: Iter,
}

impl Source for Filter {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        while let Some(item) = self.items.next(machine)? {
            let verdict = match &self.test {
                Value::None => Some(item.is_true()),
                test => call_unless_stopped(machine, test, std::slice::from_ref(&item))?.map(|v| v.is_true()),
            };
            if verdict != Some(false) {
                return Ok(verdict.map(|_| item));
            }
        }
        Ok(None)
    }

    fn type_name(&self) -> &'static str {
        "filter"
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.value(&self.test);
        self.items.trace(tracer);
    }
}

struct Map {
    function: Value,
    rows: Zip,
}

impl Source for Map {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        if let [items] = &mut self.rows.columns[..] {
            let Some(item) = items.next(machine)? else { return Ok(None) };
            return call_unless_stopped(machine, &self.function, &[item]);
        }
        let Some(row) = self.rows.next_row(machine)? else { return Ok(None) };
        call_unless_stopped(machine, &self.function, &row)
    }

    fn type_name(&self) -> &'static str {
        "map"
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.value(&self.function);
        self.rows.trace(tracer);
    }
}

/// `iter(function, sentinel)`.
struct Calls {
    /// Dropped at the end.
    function: Option<Value>,
    sentinel: Value,
}

impl Source for Calls {
    fn next(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        let Some(function) = &self.function else { return Ok(None) };
        match call_unless_stopped(machine, function, &[])? {
            Some(item) if !same_or_equal(&self.sentinel, &item)? => return Ok(Some(item)),
            _ => self.function = None,
        }
        Ok(None)
    }

    fn type_name(&self) -> &'static str {
        "callable_iterator"
    }

    fn trace(&self, tracer: &mut Tracer) {
        self.function.iter().chain([&self.sentinel]).for_each(|value| tracer.value(value));
    }
}
