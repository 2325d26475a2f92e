//! The static rules of `course` that concern functions. Rules 5 and 7 hold in `python` too, and are checked for both.

use minipy_builtins::{Builtin, Declared};
use minipy_source::{Diagnostic, Span, count};
use minipy_syntax::{Argument, Dialect, Expr, ExprKind, Name, Placed};

use crate::codes::{LIST_RANGE, UNKNOWN_NAME, WRONG_ARITY, duplicate_name};
use crate::{Declaration, Resolved};

pub(crate) fn check_functions(file: &Resolved, errors: &mut Vec<Diagnostic>) {
    for (index, Placed { offset, item }) in file.items.iter().enumerate() {
        let is_sound = |(name, _): &&(Name, _)| !item.syntax.is_damaged(name.span);
        let placed = |name: &Name| name.span.shifted(*offset);
        let defined = item.notes.definitions.iter().filter(|(name, _)| !item.syntax.is_damaged(name.span));
        errors.extend(defined.filter_map(|(name, _)| distinct_name(file, &name.text, placed(name))));
        for (name, arguments) in item.notes.calls.iter().filter(is_sound) {
            let (name, span) = (name.text.as_str(), placed(name));
            errors.extend(defined_above(file, index, name, span).or_else(|| arity(file, name, span, *arguments)));
        }
    }
}

/// Rule 1: a call names a function defined above, the one being defined, or a built-in.
/// One that is defined nowhere is an unknown name like any other.
fn defined_above(file: &Resolved, item: usize, name: &str, call: Span) -> Option<Diagnostic> {
    let later = file.function(name).filter(|declared| declared.item > item && builtin(name).is_none())?;
    // A `def` after the statements is an error of its own.
    if file.items[item].item.notes.definitions.is_empty() {
        return None;
    }
    let error = Diagnostic::error(UNKNOWN_NAME, call, format!("`{name}` is called before it is defined"));
    Some(
        error
            .with_related(later.span, "it is defined here")
            .with_help("a function can call only itself and those above it"),
    )
}

/// Rule 2: functions have distinct names, none of them a built-in's.
fn distinct_name(file: &Resolved, name: &str, span: Span) -> Option<Diagnostic> {
    let error = |what| Diagnostic::error(duplicate_name(Dialect::Course), span, format!("`{name}` is already {what}"));
    if builtin(name).is_some() {
        return Some(error("a built-in function").with_help("choose another name"));
    }
    let first = file.function(name).filter(|first| first.span != span)?;
    Some(error("a function").with_related(first.span, "it is first defined here"))
}

/// Rule 3: a call has as many arguments as the function has parameters.
fn arity(file: &Resolved, name: &str, call: Span, arguments: usize) -> Option<Diagnostic> {
    let declared = file.function(name);
    let parameters = match declared {
        Some(Declaration { item, .. }) => {
            file.items[item].item.notes.definitions.iter().find(|(defined, _)| defined.text == name)?.1?
        }
        None => builtin(name).map(|_| 1)?,
    };
    if parameters == arguments {
        return None;
    }
    let message = format!("`{name}` takes {}, but this call gives {arguments}", count(parameters, "argument"));
    let error = Diagnostic::error(WRONG_ARITY, call, message);
    Some(declared.into_iter().fold(error, |error, declared| error.with_related(declared.span, "it is defined here")))
}

/// Rule 4: `list` and `range` appear only as `list(range(e))`. `in_list` holds for an argument of `list`.
pub(crate) fn check_list_range(call: &Expr, in_list: bool) -> Option<Diagnostic> {
    let (name, [argument]) = as_call(call)? else { return None };
    let error =
        Diagnostic::error(LIST_RANGE, call.span, format!("`{}` can only be used as `list(range(n))`", name.text));
    match name.text.as_str() {
        "list" if as_call(&argument.value).is_none_or(|(inner, _)| inner.text != "range") => Some(error),
        "range" if !in_list => {
            let edit = |offset, text: &str| minipy_source::Edit { span: Span::at(offset), text: text.into() };
            Some(
                error.with_edits("Put it in `list(…)`", vec![edit(call.span.start, "list("), edit(call.span.end, ")")]),
            )
        }
        _ => None,
    }
}

pub(crate) fn as_call(expr: &Expr) -> Option<(&Name, &[Argument])> {
    let ExprKind::Call { callee, arguments } = &expr.kind else { return None };
    let ExprKind::Name(name) = &callee.kind else { return None };
    Some((name, arguments))
}

pub(crate) fn builtin(name: &str) -> Option<Builtin> {
    Builtin::COURSE.into_iter().find(|builtin| builtin.name() == name)
}
