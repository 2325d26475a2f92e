//! Values as text.

use std::fmt::Write;

use dashu_int::ops::BitTest;
use minipy_builtins::{Declared, Exception, Member};
use minipy_syntax::Dialect;
use rustc_hash::FxHashSet;

use crate::error::Result;
use crate::library::{vector, write_float, write_quoted};
use crate::limits::{deeper, make_text_room, poll, reserve};
use crate::value::{ExceptionValue, Native, Type, Value};

const PRINTING: &str = " while getting the repr of an object";

pub(crate) struct Printer<'a> {
    out: &'a mut String,
    /// In `course`, strings have no quotes.
    dialect: Dialect,
    /// Printing stops soon after the text is this long.
    max_bytes: usize,
    depth: usize,
    /// The addresses of the containers that are being printed.
    open: FxHashSet<usize>,
}

pub(crate) fn repr(value: &Value) -> Result<String> {
    let mut out = String::new();
    Printer::new(&mut out, Dialect::Python, usize::MAX).repr(value).map(|()| out)
}

#[inline]
pub(crate) fn write_str(out: &mut String, value: &Value) -> Result<()> {
    match value {
        Value::Int(n) => out.push_str(itoa::Buffer::new().format(*n)),
        Value::Str(text) => make_text_room(out, text.len()).map(|()| out.push_str(text))?,
        _ => Printer::new(out, Dialect::Python, usize::MAX).str(value)?,
    }
    Ok(())
}

impl<'a> Printer<'a> {
    pub(crate) fn new(out: &'a mut String, dialect: Dialect, max_bytes: usize) -> Self {
        Self { out, dialect, max_bytes, depth: 0, open: FxHashSet::default() }
    }

    /// The text of `kind[arguments]`.
    pub(super) fn generic(kind: Type, arguments: &Value) -> Result<String> {
        let arguments = if let Value::Tuple(tuple) = arguments { tuple } else { std::slice::from_ref(arguments) };
        let mut out = format!("{}[", kind.name());
        Printer::new(&mut out, Dialect::Python, usize::MAX).separated(arguments, ", ", Printer::annotation)?;
        Ok(out + "]")
    }

    fn str(&mut self, value: &Value) -> Result<()> {
        match value {
            Value::Str(text) => self.text(text),
            Value::Exception(exception) => self.nested(|printer| printer.message(exception)),
            _ => self.repr(value),
        }
    }

    pub(crate) fn repr(&mut self, value: &Value) -> Result<()> {
        match value {
            Value::None => self.text("None"),
            Value::False => self.text("False"),
            Value::True => self.text("True"),
            Value::Int(n) => self.text(itoa::Buffer::new().format(*n)),
            Value::Float(x) => self.text("").map(|()| write_float(self.out, x.get())),
            Value::Big(n) if n.bit_len() / 64 > self.max_bytes => self.format(format_args!("<{} bits>", n.bit_len())),
            Value::Big(n) => reserve(n.bit_len()).and_then(|()| self.format(format_args!("{n}"))),
            Value::Str(text) if self.dialect == Dialect::Course => self.text(text),
            Value::Str(text) => {
                let shown = &text[..text.floor_char_boundary(self.max_bytes)];
                write_quoted(self.out, shown)
            }
            Value::Range(range) if range.step.is_one() => {
                self.format(format_args!("range({}, {})", range.start, range.stop))
            }
            Value::Range(range) => self.format(format_args!("range({}, {}, {})", range.start, range.stop, range.step)),
            Value::Function(function) => {
                self.format(format_args!("<function {} at {:#x}>", function.code.qualified_name, value.address()))
            }
            Value::Iterator(iterator) => {
                let name = if iterator.type_name == "generator" { " <genexpr>" } else { "" };
                self.format(format_args!("<{} object{name} at {:#x}>", iterator.type_name, value.address()))
            }
            Value::Native(native) => self.native(native),
            _ => self.nested(|printer| printer.container(value)),
        }
    }

    fn container(&mut self, value: &Value) -> Result<()> {
        let called = format!("{}(", value.type_name());
        let (open, close) = match value {
            Value::Set(set) if set.len() == 0 => return self.text("set()"),
            Value::View(_) if self.open.contains(&value.address()) => return self.text("..."),
            _ if value.as_vector().is_some() => return self.str(&vector::repr(value)?),
            Value::List(_) => ("[", "]"),
            Value::Tuple(_) => ("(", ")"),
            Value::Dict(_) | Value::Set(_) => ("{", "}"),
            _ => (called.as_str(), ")"),
        };
        self.text(open)?;
        if self.open.insert(value.address()) {
            self.contents(value)?;
            self.open.remove(&value.address());
        } else {
            self.text("...")?;
        }
        self.text(close)
    }

    fn contents(&mut self, value: &Value) -> Result<()> {
        match value {
            Value::List(list) => self.separated(list.items().iter(), ", ", |printer, item| printer.repr(&item)),
            Value::Tuple(tuple) if tuple.len() == 1 => self.repr(&tuple[0]).and_then(|()| self.text(",")),
            Value::Tuple(tuple) => self.separated(tuple.iter(), ", ", Self::repr),
            Value::Set(set) => self.separated(set.table().keys(), ", ", Self::repr),
            Value::Dict(dict) => self.separated(dict.table().iter(), ", ", |printer, (key, value)| {
                printer.repr(key)?;
                printer.text(": ")?;
                printer.repr(value)
            }),
            Value::View(view) => {
                self.text("[")?;
                let table = view.dict.table();
                self.separated(table.iter(), ", ", |printer, (key, value)| printer.repr(&view.part.of(key, value)))?;
                self.text("]")
            }
            Value::Exception(exception) => self.separated(exception.arguments.iter(), ", ", Self::repr),
            Value::Slice(slice) => self.separated([&slice.start, &slice.stop, &slice.step], ", ", Self::repr),
            _ => Ok(()),
        }
    }

    fn message(&mut self, exception: &ExceptionValue) -> Result<()> {
        match &**exception.arguments {
            [] => Ok(()),
            [key] if exception.kind == Exception::KeyError => self.repr(key),
            [message] => self.str(message),
            _ => self.repr(&Value::Tuple(exception.arguments.clone())),
        }
    }

    fn native(&mut self, native: &Native) -> Result<()> {
        let text = match native {
            Native::Function(builtin) => format!("<built-in function {}>", builtin.name()),
            Native::Type(kind) => format!("<class '{}'>", kind.name()),
            Native::Module(module) => format!("<module '{}' (built-in)>", module.name()),
            Native::Member(member @ Member::Turtle(_)) => format!("<function {}>", member.name()),
            Native::Member(member) => format!("<built-in function {}>", member.name()),
            Native::Unbound(method) => {
                format!("<method '{}' of '{}' objects>", method.name(), method.receiver().name())
            }
            Native::Bound(method, receiver) => {
                let (name, kind) = (method.name(), method.receiver().name());
                format!("<built-in method {name} of {kind} object at {:#x}>", receiver.address())
            }
            Native::Generic(_, text) => text.clone(),
            Native::Union(members) => return self.separated(members, " | ", Self::annotation),
            Native::Ellipsis => "Ellipsis".to_owned(),
        };
        self.text(&text)
    }

    fn annotation(&mut self, value: &Value) -> Result<()> {
        match value.as_native() {
            Some(Native::Type(kind)) => self.text(kind.name()),
            Some(Native::Ellipsis) => self.text("..."),
            _ => self.repr(value),
        }
    }

    fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        print: impl Fn(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for (index, item) in items.into_iter().enumerate() {
            if self.out.len() > self.max_bytes {
                break;
            }
            self.text(if index == 0 { "" } else { separator })?;
            print(self, item)?;
        }
        Ok(())
    }

    fn nested(&mut self, print: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        // A text that is to be cut is short, and asking for it must not disturb the run.
        let is_whole = self.max_bytes == usize::MAX;
        self.depth = if is_whole { deeper(self.depth, PRINTING)? } else { self.depth + 1 };
        if self.out.len() <= self.max_bytes {
            print(self)?;
        }
        self.depth -= 1;
        Ok(())
    }

    fn text(&mut self, text: &str) -> Result<()> {
        if self.out.capacity() - self.out.len() <= text.len() && self.max_bytes == usize::MAX {
            reserve(self.out.len() + text.len())?;
            poll()?;
        }
        self.out.push_str(text);
        Ok(())
    }

    fn format(&mut self, text: std::fmt::Arguments<'_>) -> Result<()> {
        // Writing to a string cannot fail.
        let _ = self.out.write_fmt(text);
        Ok(())
    }
}
