//! The modules and built-ins that CPython has and we do not.

use minipy_builtins::{Declared, Module, is_unsupported_builtin};
use minipy_source::{Diagnostic, Span, closest, excerpt};
use minipy_syntax::Name;

use crate::codes::UNSUPPORTED;

pub(crate) fn module(name: &Name) -> Option<Diagnostic> {
    if Module::from_name(&name.text).is_some() {
        return None;
    }
    let names = || Module::ALL.iter().map(|module| module.name());
    let error = refuse(name.span, &format!("the module `{}`", excerpt(&name.text)));
    Some(match closest(&name.text, names()) {
        Some(meant) => {
            error.with_help(format!("did you mean `{meant}`?")).with_fix(format!("Write `{meant}`"), name.span, meant)
        }
        None => error.with_help(format!("the modules are {}", names().collect::<Vec<_>>().join(", "))),
    })
}

pub(crate) fn member(module: Module, name: &str, span: Span) -> Option<Diagnostic> {
    module.lacks(name).then(|| refuse(span, &format!("`{}.{name}`", module.name())))
}

/// For a name that the program does not define, where it imports all of `modules`.
pub(crate) fn global(name: &str, span: Span, modules: &[Module]) -> Option<Diagnostic> {
    if !is_unsupported_builtin(name) {
        return modules.iter().find_map(|&module| member(module, name, span));
    }
    Some(match name {
        "open" => refuse(span, "`open`").with_help("a program cannot reach files; it reads with `input()`"),
        "exit" | "quit" => refuse(span, &format!("`{name}`")).with_help("put the program in a function, and `return`"),
        _ => refuse(span, &format!("the built-in `{name}`")),
    })
}

fn refuse(span: Span, subject: &str) -> Diagnostic {
    Diagnostic::error(UNSUPPORTED, span, format!("{subject} is not supported by minipy"))
}
