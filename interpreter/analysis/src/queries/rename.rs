//! Rename. It is tried on a copy of the file, and refused unless each name there still means what it meant.

use minipy_scope::Resolved;
use minipy_source::{Diagnostic, Edit, Fix, LineIndex, Span, excerpt};
use minipy_syntax::{Dialect, ExprKind, Program, StmtKind, TokenKind};
use rustc_hash::FxHashSet;

use super::binding::Binding;
use super::callable::Callable;
use super::references::keyword_arguments;
use super::site::Site;
use super::stray;
use super::target::Target;
use crate::Analysis;

/// The name under the cursor, or why it cannot be renamed. `None` if there is no name there.
pub fn prepare_rename(analysis: &Analysis, offset: u32) -> Option<Result<Span, String>> {
    Some(renamable(analysis, offset)?.map(|(span, _)| span))
}

/// The edits in the order of the text, or the reason to refuse. `None` if there is no name under the cursor.
pub fn rename(analysis: &Analysis, offset: u32, new_name: &str) -> Option<Result<Vec<Edit>, String>> {
    Some(renamable(analysis, offset)?.and_then(|(_, binding)| edits(binding, new_name)))
}

fn renamable(analysis: &Analysis, offset: u32) -> Option<Result<(Span, Binding<'_>), String>> {
    let (site, offset) = Site::at(analysis, offset)?;
    let (span, target) = Target::at(site, offset)?;
    let name = excerpt(site.text(span));
    Some(match target {
        Some(Target::Variable(binding)) => Ok((site.placed(span), binding)),
        Some(Target::Builtin(_)) => Err(format!("`{name}` is built in, so it cannot be renamed")),
        None => Err(format!("`{name}` is not defined in this file, so it cannot be renamed")),
    })
}

fn edits(binding: Binding<'_>, new_name: &str) -> Result<Vec<Edit>, String> {
    let normal_form = checked_name(new_name, binding.site.dialect())?;
    if normal_form == binding.variable().name {
        return Ok(Vec::new());
    }
    let edit = |span| Edit { span, text: new_name.to_owned() };
    let mut edits: Vec<_> = (binding.occurrences().into_iter())
        .map(|(site, occurrence)| match site.placed(occurrence.span) {
            span if is_imported_by_name(site, occurrence.span) => {
                Edit { span: Span::at(span.end), text: format!(" as {new_name}") }
            }
            span => edit(span),
        })
        .collect();
    check_meanings(binding, &edits, &normal_form)?;
    edits.extend(keyword_spans(binding, &normal_form)?.into_iter().chain(stray::uses(binding)).map(edit));
    edits.sort_by_key(|edit| edit.span);
    Ok(edits)
}

/// The parser is the judge of what a name is, and gives its normal form.
fn checked_name(name: &str, dialect: Dialect) -> Result<String, String> {
    if TokenKind::keyword(name).is_some() || (dialect == Dialect::Course && name == "print") {
        return Err(format!("`{name}` is a keyword, so it cannot be a name"));
    }
    let program = Program::parse(&format!("{name} = 0\n"), dialect);
    if let Some(StmtKind::Assign { targets, .. }) =
        program.items.first().and_then(|placed| placed.item.statements.first()).map(|stmt| &stmt.kind)
        && let Some(ExprKind::Name(parsed)) = targets.first().map(|target| &target.kind)
        && parsed.span.len() as usize == name.len()
        && program.diagnostics().is_empty()
    {
        return Ok(parsed.text.to_string());
    }
    let letters = if dialect == Dialect::Course { "letters without accents" } else { "letters" };
    Err(format!("`{}` is not a name: use {letters}, digits and `_`, and do not start with a digit", excerpt(name)))
}

/// In `import math`, the name is also what is imported, so it must stay.
fn is_imported_by_name(site: Site<'_>, span: Span) -> bool {
    match site.statements_at(span.start).last().map(|stmt| &stmt.kind) {
        Some(StmtKind::Import(aliases) | StmtKind::ImportFrom { names: Some(aliases), .. }) => {
            aliases.iter().any(|alias| alias.name.span == span)
        }
        _ => false,
    }
}

/// In the edited text, the renamed occurrences must be those of one variable, and all of them.
fn check_meanings(binding: Binding<'_>, edits: &[Edit], new_name: &str) -> Result<(), String> {
    let before = binding.site.analysis.resolved();
    let text = Fix { title: String::new(), edits: edits.to_vec() }.apply(&before.program.text);
    let after = before.update(before.program.reparse(&text));
    let mut growth = 0;
    let renamed: Vec<u32> = (edits.iter())
        .map(|edit| {
            growth += edit.text.len() as i64 - i64::from(edit.span.len());
            (i64::from(edit.span.end) + growth) as u32
        })
        .collect();
    // Each occurrence of the new name: where it ends, and what tells its variable from the others.
    let named = after.items.iter().flat_map(|placed| {
        placed.item.occurrences.iter().filter_map(|occurrence| {
            let variable = placed.item.variable(occurrence.variable);
            let identity = (variable.home, variable.home.scope().map(|_| placed.offset));
            (variable.name == new_name).then_some((placed.offset + occurrence.span.end, identity))
        })
    });
    let (ours, others): (Vec<_>, Vec<_>) = named.partition(|(end, _)| renamed.binary_search(end).is_ok());
    let identities: FxHashSet<_> = ours.iter().map(|&(_, identity)| identity).collect();
    if let Some(&(end, _)) = others.iter().find(|(_, identity)| identities.contains(identity)) {
        let line = LineIndex::new(&text).line(end);
        return Err(format!("`{new_name}` is already used on line {line}, and the two would be mixed up"));
    }
    let errors = |resolved: &Resolved| resolved.diagnostics().into_iter().filter(Diagnostic::is_error);
    let known: FxHashSet<_> = errors(before).map(|error| error.code).collect();
    match errors(&after).find(|error| !known.contains(&error.code)) {
        Some(error) => Err(format!("that would be a mistake: {}", error.message)),
        None => Ok(()),
    }
}

fn keyword_spans(parameter: Binding<'_>, new_name: &str) -> Result<Vec<Span>, String> {
    let line = |span: Span| LineIndex::new(&parameter.site.analysis.resolved().program.text).line(span.start);
    if let Some(taken) = keyword_arguments(parameter, new_name).first() {
        return Err(format!("the call on line {} already has a keyword `{new_name}`", line(taken.span)));
    }
    let name = &parameter.variable().name;
    let arguments = keyword_arguments(parameter, name);
    let takes_it = |callable: &&Callable<'_>| callable.slots().iter().any(|slot| slot.name == name);
    match arguments.iter().find(|argument| argument.callables.iter().filter(takes_it).count() > 1) {
        Some(shared) => {
            Err(format!("the call on line {} may also give `{name}` to another function", line(shared.span)))
        }
        None => Ok(arguments.iter().map(|argument| argument.span).collect()),
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::{edited, with_cursor};

    #[track_caller]
    fn check(fixture: &str, new_name: &str, expected: Result<&str, &str>) {
        let (analysis, offset) = with_cursor(fixture);
        let outcome = super::rename(&analysis, offset, new_name).unwrap().map(|edits| edited(&analysis, edits));
        match (outcome, expected) {
            (Err(reason), Err(part)) => assert!(reason.contains(part), "{reason}"),
            (outcome, expected) => assert_eq!(outcome.as_deref().map_err(String::as_str), expected),
        }
    }

    #[test]
    fn covers_keyword_arguments_and_f_strings() {
        check(
            "def f(n$0, w):\n    print(f'n {n:{n}} {w}', end=n)\nn = 1\nf(n=n, w=2)\n",
            "élan",
            Ok("def f(élan, w):\n    print(f'n {élan:{élan}} {w}', end=élan)\nn = 1\nf(élan=n, w=2)\n"),
        );
    }

    #[test]
    fn covers_global_and_leaves_other_scopes() {
        check(
            "def f():\n    global count\n    count = 1\ndef g(count, n):\n    return count\nprint(count$0)\n",
            "n",
            Ok("def f():\n    global n\n    n = 1\ndef g(count, n):\n    return count\nprint(n)\n"),
        );
    }

    #[test]
    fn an_import_gets_an_as() {
        check("import math\nmath$0.pi\n", "m", Ok("import math as m\nm.pi\n"));
        check("from math import pi as p\np$0\n", "q", Ok("from math import pi as q\nq\n"));
    }

    #[test]
    fn frees_a_hidden_built_in() {
        check("sum = sum([1])\nprint($0sum)\n", "total", Ok("total = sum([1])\nprint(total)\n"));
    }

    #[test]
    fn refuses_what_is_no_name() {
        check("$0x = 1\n", "while", Err("is a keyword"));
        check("# minipy: course\n$0x = 1\n", "print", Err("is a keyword"));
        check("# minipy: course\n$0x = 1\n", "é", Err("without accents"));
        for name in ["", "2x", "a b", "a-b", " a", "a.b", "a = b", "a\nb", "(a)"] {
            check("$0x = 1\n", name, Err("is not a name"));
        }
    }

    #[test]
    fn refuses_to_capture_or_to_be_captured() {
        check("a = 1\ndef f($0b):\n    return a + b\n", "a", Err("already used on line 3"));
        check("$0a = 1\ndef f(b):\n    return a\n", "b", Err("already used on line 2"));
        check("$0a = 1\nb = 2\n", "b", Err("already used on line 2"));
        check("$0a = []\nprint(len(a))\n", "len", Err("already used on line 2"));
        check("def f($0a, b):\n    pass\n", "b", Err(""));
        check("def f($0a, **rest):\n    pass\nf(1, b=2)\n", "b", Err("already has a keyword"));
        check("# minipy: course\ndef $0f(x):\n    return x\nf(1)\n", "len", Err("would be a mistake"));
    }

    #[test]
    fn refuses_a_keyword_that_two_functions_share() {
        check(
            "def f($0a):\n    pass\ndef g(a):\n    pass\nfor h in [f, g]:\n    h(a=1)\n",
            "b",
            Err("another function"),
        );
    }

    #[test]
    fn prepares_only_what_the_file_defines() {
        let prepared = |fixture| {
            let (analysis, offset) = with_cursor(fixture);
            super::prepare_rename(&analysis, offset).map(|outcome| outcome.map(|span| span.range()).ok())
        };
        assert_eq!(prepared("x = 1\nprint(x$0)\n"), Some(Some(12..13)));
        assert_eq!(
            ["pri$0nt(1)\n", "[].p$0op()\n", "y$0\n", "1$0\n"].map(prepared),
            [Some(None), Some(None), Some(None), None]
        );
    }

    #[test]
    fn works_in_broken_code() {
        check("def f(a$0)\n    return (a +\n", "b", Ok("def f(b)\n    return (b +\n"));
        check("a = 1\ndef f(a):\n    print({1: , a$0})\n", "b", Ok("a = 1\ndef f(b):\n    print({1: , b})\n"));
    }
}
