//! What can be folded away. It is read from the tokens, so a line that does not parse still folds its block.

use minipy_source::{LineIndex, Span};
use minipy_syntax::{StmtKind, TokenKind};

use super::site::{Site, is_written};
use crate::Analysis;

/// Lines count from 0. The first stays in sight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: u32,
    pub last_line: u32,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    Code,
    Comments,
    Imports,
}

/// Blocks, brackets and strings of several lines, and runs of comments or imports. At most one starts on a line.
pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let text = &analysis.resolved().program.text;
    let lines = LineIndex::new(text);
    let fold = |span: Span, kind| Fold {
        first_line: lines.line(span.start) as u32 - 1,
        last_line: lines.line(span.end) as u32 - 1,
        kind,
    };
    let code = Site::all(analysis).flat_map(|site| groups(site).into_iter().map(move |span| site.placed(span)));
    let mut folds: Vec<_> = code.map(|span| fold(span, FoldKind::Code)).collect();

    let statements = Site::all(analysis).filter_map(|site| Some((site, site.item.syntax.statements.first()?)));
    let imports = statements.filter(|(_, it)| matches!(it.kind, StmtKind::Import(_) | StmtKind::ImportFrom { .. }));
    folds.extend(runs(imports.map(|(site, stmt)| fold(site.placed(stmt.span), FoldKind::Imports))));

    let comments = (1..).map_while(|line| lines.line_span(line)).filter(|&line| is_comment(analysis, line));
    folds.extend(runs(comments.map(|line| fold(line, FoldKind::Comments))));

    folds.retain(|fold| fold.first_line < fold.last_line);
    folds.sort_by_key(|fold| (fold.first_line, std::cmp::Reverse(fold.last_line)));
    folds.dedup_by_key(|fold| fold.first_line);
    folds
}

/// Each block from the start of its header, each string, and each bracket with its contents.
fn groups(site: Site<'_>) -> Vec<Span> {
    let (mut groups, mut headers, mut brackets) = (Vec::new(), Vec::new(), Vec::new());
    let (mut line_start, mut is_line_over, mut last_end) = (0, true, 0);
    for token in &site.item.syntax.tokens {
        if is_written(token) && std::mem::take(&mut is_line_over) {
            line_start = token.span.start;
        }
        match token.kind {
            TokenKind::Newline => {
                is_line_over = true;
                brackets.clear();
            }
            TokenKind::Begin => headers.push(line_start),
            TokenKind::End => groups.extend(headers.pop().map(|start| Span::new(start, last_end))),
            TokenKind::OpenParen | TokenKind::OpenBracket | TokenKind::OpenBrace => brackets.push(token.span.start),
            TokenKind::CloseParen | TokenKind::CloseBracket | TokenKind::CloseBrace => {
                groups.extend(brackets.pop().map(|start| Span::new(start, last_end)));
            }
            TokenKind::String => groups.push(token.span),
            _ => {}
        }
        if is_written(token) {
            last_end = token.span.end;
        }
    }
    groups
}

fn is_comment(analysis: &Analysis, line: Span) -> bool {
    let is_in_string = |(site, offset): (Site<'_>, u32)| {
        site.tokens_before(offset).next().is_some_and(|token| offset < token.span.end)
    };
    line.of(&analysis.resolved().program.text).trim_start().starts_with('#')
        && !Site::at(analysis, line.start).is_some_and(is_in_string)
}

/// Joins the folds that follow each other with no line between them.
fn runs(folds: impl Iterator<Item = Fold>) -> Vec<Fold> {
    let mut runs: Vec<Fold> = Vec::new();
    for fold in folds {
        match runs.last_mut() {
            Some(run) if run.last_line + 1 == fold.first_line => run.last_line = fold.last_line,
            _ => runs.push(fold),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::super::fixture::with_cursor;
    use super::FoldKind::{Code, Comments, Imports};
    use super::*;

    /// The folds that hold the cursor's line, outermost first.
    #[track_caller]
    fn check(fixture: &str, expected: &[(u32, u32, FoldKind)]) {
        let (analysis, offset) = with_cursor(fixture);
        let line = LineIndex::new(fixture).line(offset) as u32 - 1;
        let holders = folds(&analysis).into_iter().filter(|fold| (fold.first_line..=fold.last_line).contains(&line));
        assert_eq!(holders.map(|fold| (fold.first_line, fold.last_line, fold.kind)).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn each_block_folds_from_its_header() {
        check(
            "def f(a,\n      b):\n    if a:\n        a$0\n    else:\n        b\n\n\nf()\n",
            &[(0, 5, Code), (2, 3, Code)],
        );
        check("if 1: $0pass\nx = 1\n", &[]);
    }

    #[test]
    fn a_closing_bracket_on_its_own_line_stays_in_sight() {
        check("x = [\n    1,$0\n    2,\n]\n", &[(0, 2, Code)]);
    }

    #[test]
    fn runs_of_comments_and_imports_fold() {
        check("# a\r\n# b$0\r\n\r\n# c\r\n", &[(0, 1, Comments)]);
        check("import math$0\nfrom random import seed\nx = 1\n", &[(0, 1, Imports)]);
        check("x = '''\n# a$0\n# b\n'''\n", &[(0, 3, Code)]);
    }

    #[test]
    fn works_in_broken_code() {
        check("def f(a)\n    x = (1 +$0\n    return x\ny = 1\n", &[(0, 2, Code)]);
    }
}
