//! The four notations, and each answer of `minipy grammar`. A transformed grammar reads back.

use minipy_formal::grammar::{Form, Format, Grammar, LrMethod, Method, Notation, Style, Word};
use minipy_source::Context;

use crate::case::Case;
use crate::checks;

const NOTATIONS: [Notation; 4] = [Notation::Plain, Notation::Ebnf, Notation::Cup, Notation::Bison];
const FORMS: [Form; 5] = [Form::Reduced, Form::NoEpsilon, Form::NoLeftRecursion, Form::LeftFactored, Form::Chomsky];
const METHODS: [Method; 5] = [
    Method::Ll1,
    Method::Lr(LrMethod::Lr0),
    Method::Lr(LrMethod::Slr),
    Method::Lr(LrMethod::Lalr),
    Method::Lr(LrMethod::Lr1),
];

pub fn run(case: &mut Case<'_>) {
    let readings = NOTATIONS.map(|notation| (notation, notation.read(&case.text)));
    let (likeliest, _) = readings.iter().min_by_key(|(_, reading)| reading.diagnostics().len()).unwrap();
    checks::language(likeliest, &Context::default(), case);
    for (_, reading) in &readings {
        checks::diagnostics(reading.diagnostics(), &case.text);
        if let Some(grammar) = reading.grammar() {
            ask(grammar, case);
        }
    }
}

fn ask(grammar: &Grammar, case: &mut Case<'_>) {
    let format = case.pick(&[Format::Text, Format::Text, Format::Json, Format::Dot]);
    let format = if case.one_in(32) { Format::Svg } else { format };
    let (style, method, form) = (Style { format, steps: case.one_in(2) }, case.pick(&METHODS), case.pick(&FORMS));
    let word = word(grammar, case);
    let output = match case.random.u8(..8) {
        0 => grammar.show_sets(style),
        1 => grammar.show_classes(style),
        2 => grammar.show_transformed(form, style),
        3 => return transform(grammar, form, &word),
        4 | 5 => grammar.show_table(method, style),
        _ => {
            let method = (!case.one_in(3)).then_some(method);
            grammar.show_parse(&Word::typed(&word, grammar), method, style).map(|parsed| parsed.output)
        }
    };
    match (format, output) {
        (Format::Text, Ok(output)) => checks::printable(&output),
        (Format::Json, Ok(output)) => drop(checks::json(&output)),
        _ => {}
    }
}

/// A few of the text's words that may be terminals.
fn word(grammar: &Grammar, case: &mut Case<'_>) -> String {
    let sets = grammar.show_sets(Style::default()).unwrap_or_default();
    let words: Vec<&str> = case.text.split_whitespace().filter(|word| sets.contains(word)).chain(["a"]).collect();
    Vec::from_iter((0..case.random.usize(..5)).map(|_| words[case.random.usize(..words.len())])).join(" ")
}

fn transform(grammar: &Grammar, form: Form, word: &str) {
    let Ok(written) = grammar.show_transformed(form, Style::default()) else { return };
    let accepts = |grammar: &Grammar, word: &str| {
        grammar.show_parse(&Word::typed(word, grammar), None, Style::default()).ok().map(|it| it.refusal.is_none())
    };
    let reading = Notation::Plain.read(&written);
    let Some(copy) = reading.grammar() else {
        return assert_ne!(accepts(grammar, word), Some(true), "{written:?}: {:?}", reading.diagnostics());
    };
    // A longer word may be cut otherwise, or use an alias that the copy has lost.
    if let (Some(before), Some(after)) = (accepts(grammar, ""), accepts(copy, "")) {
        assert_eq!(before, after, "the empty word, as {form:?}: {written}");
    }
}
