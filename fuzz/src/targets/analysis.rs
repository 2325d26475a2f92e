//! Inference, the editor's queries and the stages of `show`. After edits, the analysis equals a fresh one.

use minipy_analysis::{Analysis, queries};
use minipy_show::{Focus, Format};
use minipy_source::Span;

use crate::case::Case;
use crate::{checks, mutate};

pub fn run(case: &mut Case<'_>) {
    let dialect = case.dialect();
    let mut analysis = Analysis::new(&case.text, dialect);
    checks::diagnostics(&analysis.diagnostics(), &case.text);
    ask(&analysis, case);
    show(&analysis, case);

    let mut history = vec![case.text.clone()];
    for _ in 0..case.random.usize(1..3) {
        case.text = mutate::python(&case.text, &mut case.random);
        analysis = analysis.update(&case.text, dialect, &|| false).unwrap();
        history.push(case.text.clone());
    }
    let fresh = Analysis::new(&case.text, dialect);
    assert_eq!(analysis.diagnostics(), fresh.diagnostics(), "{history:#?}");
    assert_eq!(types(&analysis), types(&fresh), "{history:#?}");
}

fn types(analysis: &Analysis) -> Option<String> {
    minipy_stages::types(analysis, &Focus::default()).view?.render(Format::Text, "", "")
}

fn ask(analysis: &Analysis, case: &mut Case<'_>) {
    let (cursor, selection, name) = (case.cursor(), case.selection(), case.letters(2));
    let mut spans: Vec<Span> = Vec::new();
    spans.extend(queries::hover(analysis, cursor).map(|hover| hover.span));
    spans.extend(queries::definition(analysis, cursor));
    spans.extend(queries::references(analysis, cursor).iter().map(|reference| reference.span));
    spans.extend(queries::highlights(analysis, cursor).iter().map(|highlight| highlight.span));
    spans.extend(queries::prepare_rename(analysis, cursor).and_then(Result::ok));
    spans.extend(queries::inlay_hints(analysis, selection).iter().map(|hint| Span::at(hint.offset)));
    spans.extend(queries::symbols(analysis).iter().map(|symbol| symbol.span));
    let tokens = queries::semantic_tokens(analysis, selection).iter().map(|token| token.span).collect();
    let edits = queries::rename(analysis, cursor, &name).and_then(Result::ok).unwrap_or_default();
    for in_order in [tokens, Vec::from_iter(edits.iter().map(|edit| edit.span))] {
        assert!(in_order.windows(2).all(|pair| pair[0].end <= pair[1].start), "{in_order:?} in {:?}", case.text);
        spans.extend(in_order);
    }
    spans.into_iter().for_each(|span| checks::fits(span, &case.text));

    assert!(queries::completions(analysis, cursor).iter().all(|completion| !completion.label.is_empty()));
    assert!(queries::signature_help(analysis, cursor).is_none_or(|help| help.active < Some(help.parameters.len())));
    let lines = case.text.split(['\n', '\r']).count();
    assert!(queries::folds(analysis).iter().all(|fold| (fold.last_line as usize) < lines));
}

fn show(analysis: &Analysis, case: &mut Case<'_>) {
    let (resolved, focus) = (analysis.resolved(), case.focus());
    let shown = match case.random.u8(..5) {
        0 => minipy_stages::tokens(&resolved.program, &focus),
        1 => minipy_stages::parse_tree(&resolved.program, &focus),
        2 => minipy_stages::ast(&resolved.program, &focus),
        3 => minipy_stages::scopes(resolved, &focus),
        _ => minipy_stages::typing_derivation(analysis, &focus),
    };
    checks::shown(&shown, case);
}
