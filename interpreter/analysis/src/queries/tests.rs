//! What must hold of every query, at every moment of typing a program.

use minipy_source::Span;

use super::fixture::{analysed, edited};
use super::*;
use crate::Analysis;

const PROGRAM: &str = "from math import pi as π\r\n\
    def aire(r, *, é=2):  # cm²\n\t'''Un\n\tdisque.'''\n\
    \tfor i in [k for k in range(é)]:\n\t\tif not i: break\n\
    \treturn (lambda x: π * x)(r)\n\
    try: print(f'{aire(1, é=3):.{2}f}'.strip(), {1: 2}[1])\n\
    except ValueError as e: e.args\n";

fn ask_everything(analysis: &Analysis, offset: u32) {
    let text = &*analysis.resolved().program.text;
    let whole = Span::from(0..text.len());
    let spans = (hover(analysis, offset).map(|hover| hover.span).into_iter())
        .chain(definition(analysis, offset))
        .chain(highlights(analysis, offset).into_iter().map(|highlight| highlight.span))
        .chain(semantic_tokens(analysis, whole).into_iter().map(|token| token.span))
        .chain(inlay_hints(analysis, whole).into_iter().map(|hint| Span::at(hint.offset)))
        .chain(symbols(analysis).into_iter().map(|symbol| symbol.span));
    spans.for_each(|span| assert!(text.get(span.range()).is_some(), "{span:?} in {text:?}"));
    assert!(folds(analysis).iter().all(|fold| (fold.last_line as usize) < text.split(['\n', '\r']).count()));
    assert!(completions(analysis, offset).iter().all(|completion| !completion.label.is_empty()), "{text:?}");
    assert!(signature_help(analysis, offset).is_none_or(|help| help.active < Some(help.parameters.len())));
    if let Some(Ok(edits)) = rename(analysis, offset, "fresh") {
        assert!(edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{text:?}");
    }
}

#[test]
fn each_answer_fits_the_text_at_each_keystroke() {
    for (at, _) in PROGRAM.char_indices() {
        let (typed, rest) = PROGRAM.split_at(at);
        // The lines below are there already, and the rest of this one is not.
        let text = format!("{typed}{}", rest.trim_start_matches(|c| c != '\n'));
        ask_everything(&analysed(&text), at as u32);
    }
}

#[test]
fn renaming_there_and_back_changes_nothing() {
    let analysis = analysed(PROGRAM);
    let mut renamed = 0;
    for token in semantic_tokens(&analysis, Span::from(0..PROGRAM.len())) {
        let Some(Ok(edits)) = rename(&analysis, token.span.start, "fresh") else { continue };
        let (first, there) = (edits[0].span.start, analysed(&edited(&analysis, edits)));
        assert_eq!(there.diagnostics().len(), analysis.diagnostics().len());
        assert_eq!(edited(&there, rename(&there, first, token.span.of(PROGRAM)).unwrap().unwrap()), PROGRAM);
        renamed += 1;
    }
    assert_eq!(renamed, 17);
}
