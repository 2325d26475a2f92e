//! Evaluating arguments that have keywords or stars.

use std::rc::Rc;

use minipy_builtins::{Declared, Member};

use super::{Element, Frame};
use crate::code::Expr;
use crate::error::{Result, error};
use crate::operand::Eval;
use crate::operations;
use crate::value::{Native, Str, Table, Value};

/// As in Python, all that go by position are evaluated first.
pub(crate) struct Arguments {
    pub(crate) positional: Vec<Element>,
    pub(crate) keywords: Vec<Argument>,
}

/// `name=value`, or `**value` without a name.
pub(crate) struct Argument {
    pub(crate) name: Option<Rc<Str>>,
    pub(crate) value: Expr,
}

type Keywords = Vec<(Rc<Str>, Value)>;

impl Frame<'_, '_> {
    pub(super) fn arguments(&mut self, callee: &Value, arguments: &Arguments) -> Result<(Vec<Value>, Keywords)> {
        let [Element::Spread(only)] = arguments.positional.as_slice() else {
            return Ok((self.elements(&arguments.positional)?, self.keywords(callee, &arguments.keywords)?));
        };
        let (only, mut positional) = (only.eval(self)?, Vec::new());
        let keywords = self.keywords(callee, &arguments.keywords)?;
        self.spread(&only, &mut positional, || format!("{} argument", title(callee)))?;
        Ok((positional, keywords))
    }

    fn keywords(&mut self, callee: &Value, arguments: &[Argument]) -> Result<Keywords> {
        if arguments.iter().all(|argument| argument.name.is_some()) {
            let named = arguments.iter().filter_map(|argument| Some((argument.name.clone()?, &argument.value)));
            return named.map(|(name, value)| Ok((name, value.eval(self)?))).collect();
        }
        let mut table = Table::default();
        let mut add = |name: &Value, value: &Value| match table.insert(name.clone(), value.clone())? {
            Some(_) => {
                let (callee, name) = (title(callee), name.as_str().unwrap_or_default());
                Err(error!(TypeError, "{callee} got multiple values for keyword argument '{name}'"))
            }
            None => Ok(()),
        };
        for argument in arguments {
            match (&argument.name, argument.value.eval(self)?) {
                (Some(name), value) => add(&Value::Str(name.clone()), &value)?,
                (None, Value::Dict(dict)) => dict.table().iter().try_for_each(|(name, value)| add(name, value))?,
                (None, other) => {
                    let (callee, kind) = (title(callee), other.type_name());
                    return Err(error!(TypeError, "{callee} argument after ** must be a mapping, not {kind}"));
                }
            }
        }
        let keyword = |(name, value): (&Value, &Value)| match name {
            Value::Str(name) => Ok((name.clone(), value.clone())),
            _ => Err(error!(TypeError, "keywords must be strings")),
        };
        table.iter().map(keyword).collect()
    }
}

/// How CPython names a callee in a message about its stars.
fn title(callee: &Value) -> String {
    match (callee, callee.as_native()) {
        (Value::Function(function), _) => format!("__main__.{}()", function.code.qualified_name),
        (_, Some(Native::Function(builtin))) => format!("{}()", builtin.name()),
        (_, Some(Native::Type(kind))) => format!("{}()", kind.name()),
        (_, Some(Native::Member(Member::Math(member)))) => format!("math.{}()", member.name()),
        (_, Some(Native::Member(member))) => format!("{}()", member.name()),
        (_, Some(Native::Bound(method, _) | Native::Unbound(method))) => {
            format!("{}.{}()", method.receiver().name(), method.name())
        }
        _ => {
            let mut text = String::new();
            operations::write_str(&mut text, callee).map(|()| text).unwrap_or_default()
        }
    }
}
