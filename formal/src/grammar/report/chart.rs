//! The triangle that CYK fills.

use minipy_show::Table;
use serde_json::Value;

use crate::grammar::parse::Chart;

/// The triangle of a longer word fits no screen.
const MAX_TOKENS_SHOWN: usize = 30;

/// A row for each length, under the word. A cell holds what derives the part that starts in its column.
pub(super) fn triangle(chart: &Chart<'_>) -> String {
    let tokens = chart.word.len();
    if !(1..=MAX_TOKENS_SHOWN).contains(&tokens) {
        return String::new();
    }
    let labels = chart.word.letters.iter().map(|letter| letter.label.as_str());
    let mut table = Table::new(["length"].into_iter().chain(labels)).align_right(0);
    for length in 1..=tokens {
        let cell = |start| Some(names(chart, start, length).join(" ")).filter(|names| !names.is_empty());
        let cells = (0..=tokens - length).map(|start| cell(start).unwrap_or_else(|| "·".to_owned()));
        table.push([length.to_string()].into_iter().chain(cells));
    }
    table.to_string()
}

/// Each entry with the rule that puts it there.
pub(super) fn steps(chart: &Chart<'_>) -> String {
    let tokens = chart.word.len();
    let mut table = Table::new(["from", "to", "part", "derived by"]).align_right(0).align_right(1);
    for length in 1..=tokens.min(MAX_TOKENS_SHOWN) {
        for start in 0..=tokens - length {
            let part: Vec<&str> =
                chart.word.letters[start..start + length].iter().map(|letter| &*letter.label).collect();
            for rule in chart.nonterminals(start, length).into_iter().flat_map(|left| chart.rules(left, start, length))
            {
                table.push([
                    (start + 1).to_string(),
                    (start + length).to_string(),
                    part.join(" "),
                    chart.grammar.spell_rule(rule),
                ]);
            }
        }
    }
    if table.is_empty() { String::new() } else { table.to_string() }
}

/// `chart[length - 1][start]`
pub(super) fn as_json(chart: &Chart<'_>) -> Value {
    let tokens = chart.word.len();
    let row = |length| Value::from_iter((0..=tokens - length).map(|start| names(chart, start, length)));
    (1..=tokens).map(row).collect()
}

fn names<'a>(chart: &Chart<'a>, start: usize, length: usize) -> Vec<&'a str> {
    chart.nonterminals(start, length).into_iter().map(|left| chart.grammar.nonterminals[left].as_str()).collect()
}
