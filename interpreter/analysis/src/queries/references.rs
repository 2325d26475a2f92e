//! Find references.

use minipy_scope::{Access, Home};
use minipy_source::Span;

use super::binding::{Binding, namesakes};
use super::callable::Callable;
use super::site::Site;
use super::stray;
use super::target::{Label, Target};
use crate::Analysis;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    pub is_declaration: bool,
    pub(super) is_write: bool,
}

/// A keyword argument that may give a value to some parameter.
pub(super) struct KeywordArgument<'a> {
    pub(super) span: Span,
    /// All that its call may call.
    pub(super) callables: Vec<Callable<'a>>,
}

/// Every name that means the same as the one under the cursor, in the order of the text.
pub fn references(analysis: &Analysis, offset: u32) -> Vec<Reference> {
    let Some((site, offset)) = Site::at(analysis, offset) else { return Vec::new() };
    let read = |span| Reference { span, is_declaration: false, is_write: false };
    let mut references: Vec<_> = match (Target::at(site, offset), site.item.occurrence_at(offset)) {
        (Some((_, Some(Target::Variable(binding)))), _) => {
            let keywords = keyword_arguments(binding, &binding.variable().name);
            let others = keywords.iter().map(|argument| argument.span).chain(stray::uses(binding));
            occurrences(binding).chain(others.map(read)).collect()
        }
        (Some((_, target)), Some(occurrence)) => {
            let alike = namesakes(site, occurrence.variable).into_iter();
            let alike = alike.filter(|&(site, other)| is_same_builtin(Target::of_occurrence(site, other), target));
            alike.map(|(site, other)| read(site.placed(other.span))).collect()
        }
        (Some((span, target @ Some(_))), None) => {
            let labels = labels_named(analysis, site.text(span));
            let alike = labels.filter(|&(site, label)| is_same_builtin(label.target(site), target));
            alike.map(|(site, label)| read(site.placed(label.name().span))).collect()
        }
        _ => Vec::new(),
    };
    references.sort_by_key(|reference| reference.span);
    references
}

/// The keyword arguments called `name` in the calls of the function that has this parameter.
pub(super) fn keyword_arguments<'a>(parameter: Binding<'a>, name: &str) -> Vec<KeywordArgument<'a>> {
    if !matches!(parameter.variable().home, Home::Parameter { .. }) {
        return Vec::new();
    }
    let is_owner = |callable: &Callable<'_>| match callable {
        Callable::Defined(defined) => {
            defined.parameter(&parameter.variable().name).is_some_and(|it| it.declaration() == parameter.declaration())
        }
        Callable::Builtin(_) => false,
    };
    let argument = |(site, label): (Site<'a>, Label<'a>)| {
        let Label::Keyword { callee, name } = label else { return None };
        let callables = Callable::all_of(site, callee);
        callables.iter().any(is_owner).then(|| KeywordArgument { span: site.placed(name.span), callables })
    };
    labels_named(parameter.site.analysis, name).filter_map(argument).collect()
}

fn occurrences(binding: Binding<'_>) -> impl Iterator<Item = Reference> {
    binding.occurrences().into_iter().map(move |(site, occurrence)| Reference {
        span: site.placed(occurrence.span),
        is_declaration: site.placed(occurrence.span) == binding.declaration(),
        is_write: matches!(occurrence.access, Access::Write | Access::Update | Access::Delete),
    })
}

fn labels_named<'a>(analysis: &'a Analysis, name: &str) -> impl Iterator<Item = (Site<'a>, Label<'a>)> {
    let labels = Site::all(analysis).flat_map(|site| Label::all_of(site).into_iter().map(move |label| (site, label)));
    labels.filter(move |(_, label)| label.name().text == name)
}

/// Two uses of a name that is defined nowhere go together too.
fn is_same_builtin(one: Option<Target<'_>>, other: Option<Target<'_>>) -> bool {
    match (one, other) {
        (Some(Target::Builtin(one)), Some(Target::Builtin(other))) => one == other,
        (one, other) => one.is_none() && other.is_none(),
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::check_marks;

    #[track_caller]
    fn check(fixture: &str) {
        check_marks(fixture, |analysis, offset| {
            let tagged = |it: super::Reference| (it.span, if it.is_declaration { "first" } else { "" }.to_owned());
            super::references(analysis, offset).into_iter().map(tagged).collect()
        });
    }

    #[test]
    fn follows_a_global_through_the_file() {
        check("«first n» = 0\ndef f(n):\n    return n\ndef g():\n    global «n»\n    «n» += 1\nprint(f'{«n$0»}')\n");
    }

    #[test]
    fn follows_a_local_into_closures() {
        check(
            "def f():\n    «first $0n» = 0\n    def g():\n        nonlocal «n»\n        «n» = 1\n    return «n»\nn = 2\n",
        );
    }

    #[test]
    fn a_parameter_has_its_keyword_arguments() {
        check("def f(«first end»):\n    print(«end», end='')\nf(«en$0d»=1)\ng = f\ng(«end»=2)\n");
        check("def f(«first $0a», /, **rest):\n    pass\nf(1, a=2)\n");
    }

    #[test]
    fn built_ins_and_unknown_names_have_references() {
        check("«le$0n»([])\ndef f(len):\n    return len\n«len»('')\n");
        check("print(«tot$0l», «totl»)\n");
        check("[1].«cou$0nt»(1)\n'a'.count('a')\n[].«count»(2)\n");
    }

    #[test]
    fn a_built_in_is_not_the_variable_that_later_hides_it() {
        check("«first su$0m» = sum([1])\nprint(«sum»)\n");
    }

    #[test]
    fn works_in_broken_code() {
        check("def f(«first a$0»)\n    b = «a» +\n    return («a»\n");
    }
}
