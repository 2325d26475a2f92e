//! The Python parser and scopes, in both dialects. After an edit, they give what they would give afresh.

use minipy_scope::Resolved;
use minipy_syntax::{Dialect, Node, Program, is_incomplete};

use crate::case::Case;
use crate::{checks, mutate};

pub fn run(case: &mut Case<'_>) {
    let dialect = case.pick(&[Dialect::Python, Dialect::Python, Dialect::Course]);
    let resolved = Resolved::new(Program::parse(&case.text, dialect));
    check(&resolved);
    is_incomplete(&case.text);

    let fix = resolved.diagnostics().into_iter().find_map(|diagnostic| diagnostic.fix).filter(|_| case.one_in(4));
    let edited = fix.map_or_else(|| mutate::text(&case.text, &mut case.random), |fix| fix.apply(&case.text));
    let updated = resolved.update(resolved.program.reparse(&edited));
    assert!(updated == Resolved::new(Program::parse(&edited, dialect)), "from {:?} to {edited:?}", case.text);
}

fn check(resolved: &Resolved) {
    checks::diagnostics(&[resolved.unknown_names(), resolved.diagnostics()].concat(), &resolved.program.text);
    for item in resolved.program.items.iter().map(|placed| &placed.item) {
        item.tokens.iter().for_each(|token| checks::fits(token.span, &item.text));
        assert!(item.tokens.is_sorted_by_key(|token| token.span.start), "{:?}", item.text);
        for statement in &item.statements {
            Node::Stmt(statement).walk(&mut |node| {
                checks::fits(node.span(), &item.text);
                node.for_each_child(&mut |child| assert!(node.span().covers(child.span()), "{:?}", item.text));
                true
            });
        }
    }
}
