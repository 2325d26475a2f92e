//! What is shown under the pointer.

use minipy_scope::{Home, ScopeKind};
use minipy_source::Span;
use minipy_syntax::ExprKind;

use super::binding::{Binding, Origin};
use super::builtin::Builtin;
use super::callable::{Callable, Defined};
use super::definition::def_in_force;
use super::keywords::keywords;
use super::site::Site;
use super::target::Target;
use super::{Doc, Kind, NEVER, UNKNOWN};
use crate::Analysis;

/// A function that is called in more ways than this has the others counted.
const MAX_SIGNATURES: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub code: String,
    pub paragraphs: Vec<Doc>,
}

/// Describes the name, the keyword or else the expression under the cursor.
pub fn hover(analysis: &Analysis, offset: u32) -> Option<Hover> {
    let (site, offset) = Site::at(analysis, offset)?;
    let hover = match Target::at(site, offset) {
        Some((span, Some(Target::Variable(binding)))) => of_variable(site, span, binding),
        Some((span, Some(Target::Builtin(builtin)))) => of_builtin(span, builtin),
        Some((_, None)) => return None,
        None => of_keyword(site, offset).or_else(|| of_expression(site, offset))?,
    };
    Some(Hover { span: site.placed(hover.span), ..hover })
}

fn of_variable(site: Site<'_>, span: Span, binding: Binding<'_>) -> Hover {
    // A keyword argument is no expression, so it has the type of its parameter.
    let inferred =
        if site.occurrence(span).is_some() { site.type_at(span) } else { binding.site.type_at(binding.span) };
    let is_unchanged = inferred.as_ref().is_none_or(|it| it.is_unknown || it.callees.len() + it.modules.len() > 0);
    match (def_in_force(site, span), binding.origin()) {
        (Some(defined), _) => return of_function(span, defined),
        (None, Origin::Def(defined)) if is_unchanged => return of_function(span, defined),
        (None, Origin::Import(Some(builtin))) if is_unchanged || builtin.kind() == Kind::Variable => {
            return of_builtin(span, builtin);
        }
        _ => {}
    }
    let name = &binding.variable().name;
    let mut lines = vec![inferred.map_or_else(|| name.to_string(), |inferred| format!("{name}: {}", inferred.text))];
    if let [Callable::Defined(held)] = Callable::inferred(site, span)[..] {
        lines.extend(calls(name, held));
    }
    Hover { span, code: lines.join("\n"), paragraphs: vec![Doc::Text(role(binding))] }
}

fn role(binding: Binding<'_>) -> String {
    let (site, home) = (binding.site, binding.variable().home);
    let Some(scope) = home.scope().map(|scope| site.item.scope(scope)) else { return "Global variable".to_owned() };
    let role = if matches!(home, Home::Parameter { .. }) { "Parameter" } else { "Local variable" };
    match (scope.kind, Defined::with_span(site.analysis, site.placed(scope.span))) {
        (ScopeKind::Function, Some(defined)) => format!("{role} of {}", defined.name_text()),
        (ScopeKind::Comprehension, _) => format!("{role} of a comprehension"),
        _ => format!("{role} of a lambda"),
    }
}

fn of_function(span: Span, defined: Defined<'_>) -> Hover {
    let lines: Vec<_> =
        [format!("def {}", defined.heading())].into_iter().chain(calls(defined.name_text(), defined)).collect();
    let paragraphs = [Doc::Markdown("Function")].into_iter().chain(defined.doc()).collect();
    Hover { span, code: lines.join("\n"), paragraphs }
}

/// A line for each way in which the function is called, but for one where no type is known.
fn calls(name: &str, defined: Defined<'_>) -> Vec<String> {
    let mut signatures = defined.site.analysis.signatures(defined.site.placed(defined.span));
    signatures.retain(|it| it.parameters.iter().map(|(_, kind)| kind).chain([&it.returns]).any(|kind| kind != UNKNOWN));
    let mut lines: Vec<_> = signatures.iter().take(MAX_SIGNATURES).map(|it| format!("{name}{it}")).collect();
    if signatures.len() > MAX_SIGNATURES {
        lines.push(format!("# and {} more", signatures.len() - MAX_SIGNATURES));
    }
    lines
}

fn of_builtin(span: Span, builtin: Builtin) -> Hover {
    let role = match builtin.kind() {
        Kind::Function => "Built-in function",
        Kind::Type => "Built-in type",
        Kind::Module => "Module",
        Kind::Method => "Method",
        Kind::Attribute => "Attribute",
        Kind::Variable | Kind::Parameter | Kind::Keyword => "Built-in constant",
    };
    Hover { span, code: builtin.heading(), paragraphs: vec![Doc::Markdown(role), Doc::Markdown(builtin.doc())] }
}

fn of_keyword(site: Site<'_>, offset: u32) -> Option<Hover> {
    let span = site.keyword_at(offset)?.span;
    let keyword = keywords(site.dialect()).find(|keyword| keyword.word == site.text(span))?;
    Some(Hover { span, code: keyword.word.to_owned(), paragraphs: vec![Doc::Markdown(keyword.doc)] })
}

/// On a literal, an operator or a bracket.
fn of_expression(site: Site<'_>, offset: u32) -> Option<Hover> {
    let token = site.tokens_before(offset + 1).next().filter(|token| token.span.touches(offset))?;
    let holders = site.expressions_at(offset).into_iter().rev();
    let expr = holders.filter(|expr| expr.kind != ExprKind::Hole).find(|expr| expr.span.covers(token.span))?;
    let inferred = site.type_at(expr.span).filter(|inferred| !inferred.is_unknown && inferred.text != NEVER)?;
    Some(Hover { span: expr.span, code: inferred.text, paragraphs: Vec::new() })
}

#[cfg(test)]
mod tests {
    use super::super::fixture::with_cursor;
    use super::Doc;

    fn shown(fixture: &str) -> Option<String> {
        let (analysis, offset) = with_cursor(fixture);
        let hover = super::hover(&analysis, offset)?;
        assert!(hover.span.touches(offset));
        let paragraphs = hover.paragraphs.into_iter().map(|doc| match doc {
            Doc::Markdown(text) => text.to_owned(),
            Doc::Text(text) => text,
        });
        Some([hover.code].into_iter().chain(paragraphs).collect::<Vec<_>>().join(" | "))
    }

    #[track_caller]
    fn check(fixture: &str, expected: &str) {
        assert_eq!(shown(fixture).as_deref(), Some(expected));
    }

    #[test]
    fn a_variable_has_its_type_at_that_place() {
        check("x = 1\nx = [str(x$0)]\n", "x: int | Global variable");
        check("x = 1\n$0x = [str(x)]\n", "x: list[str] | Global variable");
        check("def f(n):\n    m = n\n    return $0m\nf(1.5)\n", "m: float | Local variable of f");
        check("def f(n):\n    return n\nf(n$0='a')\n", "n: str | Parameter of f");
        check("print([c for $0c in 'ab'])\n", "c: str | Local variable of a comprehension");
    }

    #[test]
    fn a_function_has_its_calls_and_its_docstring() {
        check(
            "def twice(n, k=2):\n    '''Doubles.\n\n    Really:\n      n * k\n    '''\n    return n * k\n\
             tw$0ice(1)\ntwice('a')\n",
            "def twice(n, k=2)\ntwice(n: int, k: int) -> int\ntwice(n: str, k: int) -> str \
             | Function | Doubles.\n\nReally:\n  n * k",
        );
    }

    #[test]
    fn calls_are_shown_for_a_lambda_and_not_for_a_function_that_has_none() {
        check("g$0 = lambda n: [n]\ng(1)\n", "g: function\ng(n: int) -> list[int] | Global variable");
        check("def $0f(a):\n    return a\n", "def f(a) | Function");
    }

    #[test]
    fn a_function_s_name_may_come_to_hold_something_else() {
        check("def f():\n    return 1\nf = f()\nprint($0f)\n", "f: int | Global variable");
    }

    #[test]
    fn built_ins_have_a_line_of_documentation() {
        check("a$0bs(1)\n", "abs(x: number, /) -> number | Built-in function | The absolute value of a number.");
        check("[].app$0end(1)\n", "list.append(item, /) -> None | Method | Adds one item at the end.");
        let acos = "math.acos(x: number, /) -> float | Built-in function | The arc cosine, in radians.";
        check("import math\nmath.$0acos(1)\n", acos);
        check("from math import acos as f\nf$0(1)\n", acos);
        check("from math import *\nacos$0(1)\n", acos);
        check("from ma$0th import pi\n", "math: module | Module | Mathematical functions and constants.");
    }

    #[test]
    fn course_has_its_own_signatures() {
        let expected = "print(value) -> None | Built-in function | Shows a value, then ends the line.";
        check("# minipy: course\npr$0int(1)\n", expected);
    }

    #[test]
    fn keywords_and_operators_are_described() {
        check("while 1:\n    br$0eak\n", "break | Leaves the nearest loop.");
        check("print(1 $0/ 2)\n", "float");
    }

    #[test]
    fn comments_blanks_and_unknown_names_have_none() {
        assert_eq!(["x = 1  # a $0x\n", "x = 1\n\n$0\n", "print(noth$0ing)\n"].map(shown), [None, None, None]);
    }

    #[test]
    fn an_operation_that_fails_has_none() {
        assert_eq!(shown("print('a' $0+ 1)\n"), None);
    }

    #[test]
    fn works_in_broken_code() {
        check("total = 1\nif total > 0\n    print(tot$0al +\n", "total: int | Global variable");
    }
}
