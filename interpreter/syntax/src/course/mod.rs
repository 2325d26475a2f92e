//! The `course` dialect, as a pass that refuses the Python that lies outside its grammar.

mod constructs;
mod words;

use minipy_source::{Diagnostic, Span};

use crate::codes::NOT_IN_COURSE;
use crate::findings::Findings;
use crate::{Placed, Program, Stmt, StmtKind, Token};

pub(crate) fn check_item(text: &str, tokens: &[Token], statements: &[Stmt], findings: &mut Findings) {
    constructs::check(text, tokens, statements, findings);
    words::check(text, tokens, findings);
}

/// `file = {def} stmt {stmt}`
pub(crate) fn check_file(program: &Program) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let (mut has_statement, mut is_whole, mut last) = (false, true, Span::at(0));
    for Placed { offset, item } in &program.items {
        is_whole &= item.damaged.is_empty();
        for statement in item.statements.iter().filter(|statement| !item.is_damaged(statement.span)) {
            let StmtKind::Def { name, .. } = &statement.kind else {
                has_statement = true;
                continue;
            };
            last = name.span.shifted(*offset);
            if has_statement {
                errors.push(outside(last, "a `def` after a statement", "move all functions to the top of the file"));
            }
        }
    }
    if !has_statement && is_whole {
        let error = Diagnostic::error(NOT_IN_COURSE, last, "a program of the `course` dialect needs a statement");
        errors.push(error.with_help("add one after the functions, such as `print(0)`"));
    }
    errors
}

/// `instead` is empty where the dialect has no other way.
fn outside(span: Span, subject: &str, instead: &str) -> Diagnostic {
    let error = Diagnostic::error(NOT_IN_COURSE, span, format!("{subject} is Python, but not in the `course` dialect"));
    if instead.is_empty() { error } else { error.with_help(instead) }
}
