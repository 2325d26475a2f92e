//! Go to definition.

use minipy_scope::{Access, Home};
use minipy_source::Span;

use super::binding::Binding;
use super::callable::{Callable, Defined};
use super::site::Site;
use super::target::Target;
use crate::Analysis;

/// Where the name under the cursor first gets a value.
pub fn definition(analysis: &Analysis, offset: u32) -> Option<Span> {
    let (site, offset) = Site::at(analysis, offset)?;
    let (span, Some(Target::Variable(binding))) = Target::at(site, offset)? else { return None };
    let def = def_in_force(site, span).and_then(|defined| Some(defined.site.placed(defined.name?.span)));
    Some(def.or_else(|| at_top_level(binding)).unwrap_or(binding.declaration()))
}

/// Of the `def`s that bind a name, the one that this occurrence of it means.
pub(super) fn def_in_force(site: Site<'_>, span: Span) -> Option<Defined<'_>> {
    let itself = site.statements_at(span.start).last().and_then(|stmt| Defined::of_statement(site, stmt));
    itself.filter(|defined| defined.name.is_some_and(|name| name.span == span)).or_else(|| {
        match Callable::inferred(site, span)[..] {
            [Callable::Defined(defined)] if defined.name_text() == site.text(span) => Some(defined),
            _ => None,
        }
    })
}

/// A function that changes a global often stands above the line that starts it off.
fn at_top_level(binding: Binding<'_>) -> Option<Span> {
    let mut occurrences = (binding.variable().home == Home::Global).then(|| binding.occurrences())?.into_iter();
    let (site, first) = occurrences.find(|(_, it)| it.access == Access::Write && it.scope.is_none())?;
    Some(site.placed(first.span))
}

#[cfg(test)]
mod tests {
    use super::super::fixture::check_marks;

    #[track_caller]
    fn check(fixture: &str) {
        check_marks(fixture, |analysis, offset| {
            super::definition(analysis, offset).map(|span| (span, String::new())).into_iter().collect()
        });
    }

    #[test]
    fn finds_the_nearest_scope() {
        check("x = 1\ndef f(«x»):\n    return x$0\n");
        check("«x» = 1\ndef f():\n    return $0x\nx = 2\n");
        check("def f(«n»):\n    return lambda: f'{$0n}'\n");
        check("x = 1\nprint([$0x for «x» in [x]])\n");
    }

    #[test]
    fn a_global_is_defined_at_the_top_level() {
        check("def reset():\n    global n$0\n    n = 0\n«n» = 5\n");
    }

    #[test]
    fn a_keyword_argument_leads_to_its_parameter() {
        check("def f(a, «limit»=1):\n    pass\nf(1, li$0mit=2)\n");
    }

    #[test]
    fn a_function_defined_twice_leads_to_the_one_in_force() {
        check("def f():\n    pass\ndef «f»():\n    pass\n$0f()\n");
    }

    #[test]
    fn course_keeps_functions_and_variables_apart() {
        check("# minipy: course\ndef «f»(x):\n    return x\nf = 1\nprint($0f(f))\n");
        check("# minipy: course\ndef f(x):\n    return x\n«f» = 1\nprint(f($0f))\n");
    }

    #[test]
    fn built_ins_and_unknown_names_have_none() {
        check("pri$0nt(1)\n");
        check("print(noth$0ing)\n");
        check("$0");
    }

    #[test]
    fn works_in_broken_code() {
        check("def f(«a»)\n    return (a$0 +\n");
        check("def «f»(a:\n    return a\nprint(f$0(\n");
    }
}
