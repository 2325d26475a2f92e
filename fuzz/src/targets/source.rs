//! Decoding any bytes, and drawing diagnostics anywhere in the text.

use minipy_source::{Code, Diagnostic, LineIndex, Phase, Renderer, Span, closest, decode, excerpt};

use crate::case::Case;
use crate::checks;

pub fn run(case: &mut Case<'_>) {
    let decoded = decode(case.bytes);
    checks::diagnostics(decoded.diagnostic.as_slice(), &decoded.text);
    case.text = decoded.text;

    let code = Code { name: "example", phase: Phase::Type };
    let mut diagnostic = Diagnostic::error(code, span(case), case.letters(20)).with_label(case.letters(8));
    for _ in 0..case.random.usize(..5) {
        diagnostic = diagnostic.with_related(span(case), case.letters(8)).with_help(case.letters(8));
    }
    let (name, has_colour) = (case.letters(8), case.one_in(4));
    let report = Renderer::new(&name, &case.text, has_colour).render_all(&[diagnostic]);
    if !has_colour {
        checks::printable(&report);
    }

    let cursor = case.cursor();
    let lines = LineIndex::new(&case.text);
    assert!(lines.line_span(lines.locate(cursor).line).is_some_and(|line| line.start <= cursor));
    closest(&excerpt(&case.text), case.text.split_whitespace());
}

/// Now and then one that is no part of the text.
fn span(case: &mut Case<'_>) -> Span {
    let bound = case.text.len() as u32 + 4;
    if case.one_in(8) { Span::new(case.random.u32(..bound), case.random.u32(..bound)) } else { case.selection() }
}
