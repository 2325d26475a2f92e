//! What lights up with the word under the cursor.

use minipy_source::Span;
use minipy_syntax::{Stmt, StmtKind, Token};

use super::references::references;
use super::site::{Site, blocks};
use crate::Analysis;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    pub span: Span,
    pub kind: HighlightKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HighlightKind {
    Read,
    Write,
    Keyword,
}

/// The uses of a name, a function's `def` with its `return`s, or a loop with its `break`s and `continue`s.
pub fn highlights(analysis: &Analysis, offset: u32) -> Vec<Highlight> {
    let kind = |is_write| if is_write { HighlightKind::Write } else { HighlightKind::Read };
    jumps(analysis, offset).unwrap_or_else(|| {
        references(analysis, offset).iter().map(|it| Highlight { span: it.span, kind: kind(it.is_write) }).collect()
    })
}

fn jumps(analysis: &Analysis, offset: u32) -> Option<Vec<Highlight>> {
    let (site, offset) = Site::at(analysis, offset)?;
    let cursor = site.keyword_at(offset)?;
    let enclosing: Vec<_> = site.statements_at(cursor.span.start).collect();
    let group = |stmt: &Stmt| {
        let (mut starts, body) = match &stmt.kind {
            StmtKind::Def { body, .. } | StmtKind::For { body, .. } | StmtKind::While { body, .. } => {
                (vec![stmt.span.start], body)
            }
            _ => return None,
        };
        find_jumps(body, matches!(stmt.kind, StmtKind::Def { .. }), &mut starts);
        starts.contains(&cursor.span.start).then_some(starts)
    };
    let keywords = enclosing.into_iter().rev().find_map(group)?.into_iter().filter_map(|start| site.keyword_at(start));
    let highlight = |token: &Token| Highlight { span: site.placed(token.span), kind: HighlightKind::Keyword };
    Some(keywords.map(highlight).collect())
}

/// The statements that leave this body of a function, or of a loop.
fn find_jumps(body: &[Stmt], is_function: bool, starts: &mut Vec<u32>) {
    for stmt in body {
        match &stmt.kind {
            StmtKind::Return(_) if is_function => starts.push(stmt.span.start),
            StmtKind::Break | StmtKind::Continue if !is_function => starts.push(stmt.span.start),
            StmtKind::Def { .. } => {}
            StmtKind::For { otherwise, .. } | StmtKind::While { otherwise, .. } if !is_function => {
                otherwise.iter().for_each(|block| find_jumps(block, is_function, starts));
            }
            _ => blocks(stmt).into_iter().for_each(|block| find_jumps(block, is_function, starts)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::check_marks;

    #[track_caller]
    fn check(fixture: &str) {
        check_marks(fixture, |analysis, offset| {
            super::highlights(analysis, offset).iter().map(|it| (it.span, format!("{:?}", it.kind))).collect()
        });
    }

    #[test]
    fn tells_reads_from_writes() {
        check("«Write n» = 0\nfor «Write n» in [«Read $0n»]:\n    «Write n» += «Read n»\n");
    }

    #[test]
    fn a_function_goes_with_its_own_returns() {
        check("«Keyword def» f():\n    def g():\n        return\n    while g():\n        «Keyword re$0turn» 1\n");
    }

    #[test]
    fn a_loop_goes_with_its_own_jumps() {
        check(
            "«Keyword $0while» 1:\n    for x in []:\n        break\n    else:\n        «Keyword break»\n    \
             «Keyword continue»\n",
        );
    }

    #[test]
    fn works_in_broken_code() {
        check("def f(«Write a»)\n    return [«Read a$0»,\n");
    }
}
