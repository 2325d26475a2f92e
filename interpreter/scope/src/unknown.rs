//! Names that mean nothing, and what was probably meant.

use std::cell::LazyCell;

use minipy_builtins::{Builtin, Declared, Module, Predefined};
use minipy_source::{Diagnostic, Span, closest, excerpt};
use minipy_syntax::{Dialect, Placed};
use rustc_hash::FxHashSet;

use crate::codes::UNKNOWN_NAME;
use crate::{Access, Home, Meaning, Occurrence, Resolved, ResolvedItem, Variable, unsupported};

/// Each suggestion searches all the names of the file, so only the first errors get one.
const MAX_SUGGESTIONS: usize = 20;

/// In `course`, this is the part of rules 1 and 6 that says that a name must exist.
pub(crate) fn unknown_names(file: &Resolved) -> Vec<Diagnostic> {
    if file.items.iter().any(|placed| placed.item.notes.imports_anything) {
        return Vec::new();
    }
    let doubtful = LazyCell::new(|| words_of_damaged_lines(file));
    let mut errors = Vec::new();
    for Placed { offset, item } in file.doubtful_items() {
        for occurrence in meaningless(file, item) {
            let (name, span) = (item.variable(occurrence.variable).name.as_str(), occurrence.span.shifted(*offset));
            let is_unsupported = unsupported::global(name, span, &file.globals.star_imports).is_some();
            if doubtful.contains(name) || (is_unsupported && file.program.dialect == Dialect::Python) {
                continue;
            }
            let error = Diagnostic::error(UNKNOWN_NAME, span, format!("`{}` is not defined", excerpt(name)));
            errors.push(if errors.len() < MAX_SUGGESTIONS { explained(error, file, item, occurrence) } else { error });
        }
    }
    errors
}

/// The uses of names that the file does not define, but for those that cannot fail.
pub(crate) fn meaningless<'a>(file: &'a Resolved, item: &'a ResolvedItem) -> impl Iterator<Item = &'a Occurrence> {
    item.occurrences.iter().filter(move |occurrence| {
        let variable = item.variable(occurrence.variable);
        (is_unknown(file, variable) || (is_hidden(file, variable) && occurrence.scope.is_some()))
            && occurrence.access != Access::Declare
            && !item.syntax.is_damaged(occurrence.span)
            && !is_covered(&item.notes.inert, occurrence.span)
    })
}

/// A quicker test, which most items fail.
pub(crate) fn may_have_meaningless(file: &Resolved, item: &ResolvedItem) -> bool {
    item.variables.iter().any(|variable| is_unknown(file, variable) || is_hidden(file, variable))
}

fn is_unknown(file: &Resolved, variable: &Variable) -> bool {
    variable.home.scope().is_none() && file.meaning(variable) == Meaning::Unknown
}

/// In `course`, a function does not see the variables of the top level.
fn is_hidden(file: &Resolved, variable: &Variable) -> bool {
    file.program.dialect == Dialect::Course && variable.home == Home::Global
}

fn is_covered(sorted: &[Span], span: Span) -> bool {
    sorted[..sorted.partition_point(|cover| cover.start <= span.start)].last().is_some_and(|cover| cover.covers(span))
}

/// A broken line may have been meant to define any name in it.
fn words_of_damaged_lines(file: &Resolved) -> FxHashSet<&str> {
    let items = file.program.items.iter().map(|placed| &placed.item);
    let lines = items.flat_map(|item| item.damaged.iter().map(|line| line.of(&item.text)));
    lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_')).collect()
}

fn explained(error: Diagnostic, file: &Resolved, item: &ResolvedItem, occurrence: &Occurrence) -> Diagnostic {
    let variable = item.variable(occurrence.variable);
    let (name, span, is_course) = (variable.name.as_str(), error.span, file.program.dialect == Dialect::Course);
    if let Some(help) = is_course.then(|| course_help(file, variable)).flatten() {
        return error.with_help(help);
    }
    let modules = if is_course { &[] } else { Module::ALL };
    if let Some(module) = modules.iter().find(|module| module.name() == name) {
        return with_import(error, file, &format!("import {}", module.name()));
    }
    if let Some(meant) = foreign_word(name).or(closest(name, visible_names(file, item, occurrence))) {
        return error.with_help(format!("did you mean `{meant}`?")).with_fix(format!("Write `{meant}`"), span, meant);
    }
    if let Some(declared) = local_elsewhere(file, name) {
        return error
            .with_related(declared, "this one exists only in its own function or comprehension")
            .with_help("pass the value as an argument, or return it");
    }
    match modules.iter().find(|module| name.len() > 1 && module.member(name).is_some()) {
        Some(module) => with_import(error, file, &format!("from {} import {name}", module.name())),
        None if variable.home == Home::Function => error.with_help("define it with `def`, above this line"),
        None if occurrence.access == Access::Update => {
            error.with_help(format!("give it a first value, as in `{name} = 0`"))
        }
        None => error.with_help("give it a value first; if it is text, put it in quotes"),
    }
}

fn course_help(file: &Resolved, variable: &Variable) -> Option<String> {
    let name = &variable.name;
    let as_function = file.meaning_in(Home::Function, name) != Meaning::Unknown;
    Some(match (variable.home, file.meaning_in(Home::Global, name)) {
        (Home::Global, Meaning::Declared(_)) => {
            "a function cannot see top-level variables: pass it as an argument".to_owned()
        }
        (Home::Global, _) if as_function => format!("`{name}` is a function, which can only be called: `{name}(…)`"),
        (Home::Function, Meaning::Declared(_)) => format!("`{name}` is a variable, and only functions can be called"),
        (Home::Function, _) if Builtin::from_name(name).is_some() => {
            "the only built-ins of the `course` dialect are `print`, `len` and `list(range(n))`".to_owned()
        }
        _ => return None,
    })
}

fn foreign_word(name: &str) -> Option<&'static str> {
    match name {
        "true" | "vrai" | "Vrai" => Some("True"),
        "false" | "faux" | "Faux" => Some("False"),
        "none" | "null" | "NULL" | "nil" => Some("None"),
        "raw_input" => Some("input"),
        "xrange" => Some("range"),
        "println" | "printf" => Some("print"),
        _ => None,
    }
}

/// The nearest first.
fn visible_names<'a>(file: &'a Resolved, item: &'a ResolvedItem, occurrence: &Occurrence) -> Vec<&'a str> {
    let (home, is_course) = (item.variable(occurrence.variable).home, file.program.dialect == Dialect::Course);
    let scopes = item.ancestors(occurrence.scope).filter(|_| home == Home::Global);
    let locals = scopes.flat_map(|scope| &item.scope(scope).variables).map(|&local| item.variable(local));
    let sees_top_level = !is_course || home == Home::Function || occurrence.scope.is_none();
    let everywhere = file.items.iter().flat_map(|placed| &placed.item.variables);
    let outermost = everywhere.filter(|other| sees_top_level && other.home == home && other.declaration.is_some());
    let mut names: Vec<&str> = locals.chain(outermost).map(|variable| variable.name.as_str()).collect();
    if !is_course {
        names.extend(file.globals.star_imports.iter().flat_map(|module| module.members()).map(|member| member.name()));
        names.extend(Predefined::all().map(Predefined::name).collect::<Vec<_>>());
    } else if home == Home::Function {
        names.extend(Builtin::COURSE.map(Builtin::name));
    }
    names.extend(if home == Home::Global { &["True", "False", "None"][..] } else { &[] });
    names
}

fn local_elsewhere(file: &Resolved, name: &str) -> Option<Span> {
    file.items.iter().find_map(|Placed { offset, item }| {
        let local = item.variables.iter().find(|variable| variable.name == name && variable.home.scope().is_some())?;
        Some(local.declaration?.shifted(*offset))
    })
}

fn with_import(error: Diagnostic, file: &Resolved, import: &str) -> Diagnostic {
    let text = &file.program.text;
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let top = Span::at(file.items.first().map_or(0, |first| first.offset));
    let error = error.with_help(format!("add `{import}` at the top of the file"));
    error.with_fix(format!("Add `{import}`"), top, format!("{import}{line_end}"))
}
