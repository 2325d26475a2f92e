mod course;
mod incremental;
mod limits;
mod recovery;
mod trees;

use crate::{Dialect, Node, Program};

const SLIPS: &str = include_str!("../../../../fixtures/syntax/slips.txt");

/// The line and the code of each diagnostic.
fn findings(text: &str, dialect: Dialect) -> Vec<(usize, &'static str)> {
    let program = Program::parse(text, dialect);
    check_spans(&program);
    let line = |offset: u32| text[..offset as usize].matches('\n').count() + 1;
    program.diagnostics().iter().map(|found| (line(found.span.start), found.code.name)).collect()
}

/// Every span lies in its item, between characters, and within the span of the node above it.
fn check_spans(program: &Program) {
    for item in program.items.iter().map(|placed| &placed.item) {
        let fits =
            |span: minipy_source::Span| assert!(item.text.get(span.range()).is_some(), "{span:?} in {:?}", item.text);
        item.tokens.iter().for_each(|token| fits(token.span));
        assert!(item.tokens.is_sorted_by_key(|token| token.span.start), "{:?}", item.text);
        for found in &item.diagnostics {
            fits(found.span);
            found.related.iter().for_each(|label| fits(label.span));
            found.fix.iter().flat_map(|fix| &fix.edits).for_each(|edit| fits(edit.span));
        }
        for statement in &item.statements {
            Node::Stmt(statement).walk(&mut |node| {
                fits(node.span());
                node.for_each_child(&mut |child| {
                    assert!(node.span().covers(child.span()), "{child:?} in {:?}", item.text)
                });
                true
            });
        }
    }
}
