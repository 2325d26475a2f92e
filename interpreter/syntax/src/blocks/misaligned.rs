//! The wording of indentation errors.

use minipy_source::{Diagnostic, Span};

use super::{Header, last_line};
use crate::codes::{MISPLACED_CLAUSE, MISSING_BLOCK, MIXED_INDENTATION, UNEXPECTED_INDENTATION, UNMATCHED_INDENTATION};
use crate::layout::{Indent, Line};

/// For a line that is not at the `level` of its block, after a line at `previous`.
pub(super) fn line(text: &str, line: &Line, level: Indent, previous: Indent) -> Diagnostic {
    let indent = line.indent;
    let error = if is_mixed(indent, level) {
        mixed(indent)
    } else if indent.exceeds(previous) {
        Diagnostic::error(UNEXPECTED_INDENTATION, indent.span, "this line is indented, but no block starts above it")
            .with_help("only a line that ends with `:` starts a block")
    } else {
        Diagnostic::error(UNMATCHED_INDENTATION, indent.span, "this line lines up with no block above it")
            .with_help("the lines of a block all start in the same column")
    };
    error.with_fix("Line it up with its block", indent.span, level.span.of(text))
}

pub(super) fn mixed(indent: Indent) -> Diagnostic {
    Diagnostic::error(MIXED_INDENTATION, indent.span, "this line and those above it mix tabs and spaces")
        .with_help("a tab has no fixed width, so the blocks are ambiguous: indent with spaces only")
}

pub(super) fn clause(text: &str, line: &Line, header: Header) -> Diagnostic {
    let (keyword, opener) = (line.first().span, header.keyword.span);
    let error = if is_mixed(line.indent, header.indent) {
        mixed(line.indent)
    } else {
        let message = format!("this `{}` does not line up with its `{}`", keyword.of(text), opener.of(text));
        Diagnostic::error(MISPLACED_CLAUSE, keyword, message).with_related(opener, "it must start in this column")
    };
    error.with_fix("Line it up", line.indent.span, header.indent.span.of(text))
}

/// Like CPython, blames the `next` line if there is one.
pub(super) fn missing_block(text: &str, header: Header, next: Option<&Line>) -> Diagnostic {
    let message = format!("an indented block must follow the `{}` line", header.keyword.span.of(text));
    let Some(next) = next else {
        let colon = Span::new(header.span.end.saturating_sub(1).max(header.span.start), header.span.end);
        return Diagnostic::error(MISSING_BLOCK, last_line(text, colon), message)
            .with_related(header.keyword.span, "this starts a block")
            .with_help("for a block that does nothing, write `pass`");
    };
    if is_mixed(next.indent, header.indent) {
        return mixed(next.indent);
    }
    let error = Diagnostic::error(MISSING_BLOCK, next.first().span, message)
        .with_related(header.keyword.span, "this starts a block")
        .with_help("indent the lines of the block; for one that does nothing, write `pass`");
    if next.first().kind.starts_header() || next.follows_blank {
        return error;
    }
    let step = if header.indent.has_tab() { "\t" } else { "    " };
    error.with_fix("Indent this line", next.indent.span, format!("{}{step}", header.indent.span.of(text)))
}

fn is_mixed(one: Indent, other: Indent) -> bool {
    let disagree = one.columns.cmp(&other.columns) != one.characters.cmp(&other.characters);
    disagree || (one.has_tab() != other.has_tab() && one.columns > 0 && other.columns > 0)
}
