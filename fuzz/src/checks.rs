//! What must hold in every language.

use minipy_show::{Format, Shown};
use minipy_source::{Context, Diagnostic, Language, Renderer, Span};
use serde_json::Value;

use crate::case::Case;

#[track_caller]
pub fn fits(span: Span, text: &str) {
    assert!(text.get(span.range()).is_some(), "{span:?} is no part of {text:?}");
}

#[track_caller]
pub fn json(output: &str) -> Value {
    // A tree may be deeper than the reader is willing to go.
    let is_too_deep = |error: &serde_json::Error| error.to_string().starts_with("recursion limit");
    serde_json::from_str(output)
        .inspect_err(|error| assert!(is_too_deep(error), "{error}: {output}"))
        .unwrap_or_default()
}

/// Each points into the text, and its fix has edits that do not overlap.
pub fn diagnostics(diagnostics: &[Diagnostic], text: &str) {
    for diagnostic in diagnostics {
        let mut edited: Vec<Span> = diagnostic.fix.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span).collect();
        edited.sort();
        assert!(edited.windows(2).all(|pair| pair[0].end <= pair[1].start), "{diagnostic:?}");
        let mut spans = diagnostic.related.iter().map(|label| label.span).chain(edited).chain([diagnostic.span]);
        assert!(spans.all(|span| text.get(span.range()).is_some()), "{diagnostic:?} is no part of {text:?}");
    }
    if let Some(last) = diagnostics.last() {
        Renderer::new("file", text, false).render(last);
    }
}

/// What `check` and an editor ask of a file.
pub fn language(language: &dyn Language, context: &Context<'_>, case: &mut Case<'_>) {
    let analysed = language.analyse(&case.text, context);
    diagnostics(&analysed.diagnostics(), &case.text);
    for _ in 0..4 {
        let cursor = case.cursor();
        let spans = analysed.hover(cursor).map(|hover| hover.span).into_iter().chain(analysed.definition(cursor));
        spans.for_each(|span| fits(span, &case.text));
    }
}

pub fn shown(shown: &Shown, case: &mut Case<'_>) {
    diagnostics(&shown.diagnostics, &case.text);
    let format = case.pick(&[Format::Text, Format::Json, Format::Dot, Format::Latex, Format::Html]);
    let output = shown.view.as_ref().and_then(|view| view.render(format, "file", &case.text));
    match (format, output) {
        (Format::Json, Some(output)) => drop(json(&output)),
        (Format::Text, Some(output)) => printable(&output),
        _ => {}
    }
}

/// No text of the user's may steer the terminal.
#[track_caller]
pub fn printable(output: &str) {
    assert!(!output.contains(|c: char| c.is_control() && c != '\n' && c != '\t'), "{output:?}");
}
