mod editor;
mod limits;
mod properties;
mod random;
mod reading;
mod tables;

use minipy_source::{Context, Language};

use super::{Grammar, Notation};

fn read(notation: Notation, text: &str) -> Grammar {
    let reading = notation.read(text);
    reading.grammar().unwrap_or_else(|| panic!("{:#?}", reading.diagnostics())).clone()
}

fn plain(text: &str) -> Grammar {
    read(Notation::Plain, text)
}

fn rules(grammar: &Grammar) -> Vec<String> {
    (0..grammar.rules.len()).map(|rule| grammar.spell_rule(rule)).collect()
}

/// Each diagnostic as its severity, its code and the text that it marks.
fn findings(notation: Notation, text: &str) -> Vec<String> {
    let diagnostics = notation.analyse(text, &Context::default()).diagnostics();
    diagnostics.iter().map(|it| format!("{} {} `{}`", it.severity.name(), it.code.name, it.span.of(text))).collect()
}
