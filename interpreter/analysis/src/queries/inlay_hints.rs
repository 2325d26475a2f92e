//! Inferred types, shown in the text where an annotation would stand.

use minipy_source::{Span, excerpt};
use minipy_syntax::{Function, Node, StmtKind};
use rustc_hash::FxHashSet;

use super::binding::Origin;
use super::site::Site;
use super::target::Target;
use super::{NEVER, UNKNOWN};
use crate::Analysis;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlayHint {
    pub offset: u32,
    pub label: String,
}

/// A hint where each variable first gets a value, and after each function's parameters. Unknown types have none.
pub fn inlay_hints(analysis: &Analysis, span: Span) -> Vec<InlayHint> {
    let mut hints = Vec::new();
    for site in Site::within(analysis, span) {
        let is_shown = |name: &Span| span.touches(site.placed(*name).end);
        let mut annotated = FxHashSet::default();
        site.walk(|node| {
            let Node::Stmt(stmt) = node else { return false };
            match &stmt.kind {
                StmtKind::Def { function, .. } => {
                    let parameters = function.parameters.iter().filter(|parameter| parameter.annotation.is_some());
                    annotated.extend(parameters.map(|parameter| parameter.name.span));
                    hints.extend(is_shown(&function.span).then(|| result(site, stmt.span, function)).flatten());
                }
                StmtKind::Annotated { target, .. } => annotated.extend([target.span]),
                _ => {}
            }
            true
        });
        let names = site.item.variables.iter().filter_map(|variable| variable.declaration).filter(is_shown);
        hints.extend(names.filter(|name| !annotated.contains(name)).filter_map(|name| variable(site, name)));
    }
    hints.sort_by_key(|hint| hint.offset);
    hints
}

fn variable(site: Site<'_>, name: Span) -> Option<InlayHint> {
    let Target::Variable(binding) = Target::of_occurrence(site, site.occurrence(name)?)? else { return None };
    let is_first = binding.declaration() == site.placed(name) && binding.variable().name != "_";
    if !is_first || !matches!(binding.origin(), Origin::Other) {
        return None;
    }
    let inferred = site.type_at(name).filter(|inferred| !inferred.is_unknown)?;
    Some(InlayHint { offset: site.placed(name).end, label: format!(": {}", excerpt(&inferred.text)) })
}

fn result(site: Site<'_>, def: Span, function: &Function) -> Option<InlayHint> {
    let mut results: Vec<String> = Vec::new();
    for signature in site.analysis.signatures(site.placed(def)) {
        for member in union_members(&signature.returns) {
            if member != NEVER && !results.iter().any(|known| known == member) {
                results.push(member.to_owned());
            }
        }
    }
    let is_known = !results.is_empty() && !results.iter().any(|result| result == UNKNOWN);
    (is_known && function.returns.is_none() && !function.is_broken).then(|| InlayHint {
        offset: site.placed(function.span).end,
        label: format!(" -> {}", excerpt(&results.join(" | "))),
    })
}

/// `list[int | str] | None` has two.
fn union_members(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |c: char| {
        depth += i32::from("[(".contains(c)) - i32::from("])".contains(c));
        c == '|' && depth == 0
    };
    text.split(is_separator).map(str::trim)
}

#[cfg(test)]
mod tests {
    use minipy_source::{Edit, Span};

    use super::super::fixture::{edited, with_cursor};

    /// The hints from the cursor on must be those that the fixture shows between `«` and `»`.
    #[track_caller]
    fn check(fixture: &str) {
        let (analysis, offset) = with_cursor(&fixture.split(['«', '»']).step_by(2).collect::<String>());
        let hints = super::inlay_hints(&analysis, Span::new(offset, u32::MAX)).into_iter();
        let edits = hints.map(|hint| Edit { span: Span::at(hint.offset), text: format!("«{}»", hint.label) });
        assert_eq!(edited(&analysis, edits.collect()), fixture.replace("$0", ""));
    }

    #[test]
    fn a_variable_has_one_where_it_starts() {
        check("$0names«: list[str]» = ['a']\nnames = []\nfor i«: int», _ in enumerate('ab'):\n    pass\n");
    }

    #[test]
    fn a_function_has_the_types_of_all_its_calls() {
        check("$0def f(x«: int | str»)« -> int | str»:\n    return x + x\nf(1)\nf('a')\n");
    }

    #[test]
    fn what_is_annotated_unknown_or_imported_has_none() {
        check("$0import math\ndef f(x: int, y) -> int:\n    z = y\n    return x\nn: int = 1\n");
    }

    #[test]
    fn a_call_that_raises_adds_nothing_to_the_result() {
        check("$0def f(x«: int | str»)« -> int»:\n    assert isinstance(x, int)\n    return x\nf(1)\nf('a')\n");
    }

    #[test]
    fn only_the_range_is_answered() {
        check("a = 1\n$0b«: int» = 2\n");
    }

    #[test]
    fn works_in_broken_code() {
        check("$0a«: int» = 1\nprint(a +\nb«: str» = ''\n");
    }
}
