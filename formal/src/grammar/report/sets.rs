//! `grammar sets`.

use minipy_show::Table;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::{Failure, Format, Style, paragraphs, to_json};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::model::{Grammar, TerminalSet};
use crate::grammar::sets::{Sets, Stage};

/// What one round of the fixed point adds for one nonterminal.
#[derive(Serialize)]
struct Gain<'g> {
    set: &'static str,
    round: usize,
    nonterminal: &'g str,
    gains: Vec<&'g str>,
}

pub(super) fn report(grammar: &Grammar, style: Style, budget: &Budget<'_>) -> Result<String, Failure> {
    let sets = Sets::of(grammar, budget)?;
    budget.spend(sets.first.iter().chain(&sets.follow).map(|set| set.count_ones(..) * Budget::KEEPING).sum())?;
    let gains = if style.steps { Some(gains(grammar, budget)?) } else { None };
    match style.format {
        Format::Text => Ok(paragraphs(gains.iter().flat_map(|gains| rounds(gains)).chain([table(grammar, &sets)]))),
        Format::Json => {
            let mut json = as_json(grammar, &sets);
            if let Some(gains) = gains {
                json["steps"] = json!(gains);
            }
            Ok(to_json(&json)?)
        }
        Format::Dot | Format::Svg => Err(Failure::NothingToDraw),
    }
}

pub(super) fn table(grammar: &Grammar, sets: &Sets) -> String {
    let mut table = Table::new(["nonterminal", "nullable", "FIRST", "FOLLOW"]);
    for (number, name) in grammar.nonterminals.iter().enumerate() {
        let nullable = if sets.nullable[number] { "yes" } else { "no" };
        table.push([name, nullable, &grammar.spell_set(&sets.first[number]), &grammar.spell_set(&sets.follow[number])]);
    }
    table.to_string()
}

fn as_json(grammar: &Grammar, sets: &Sets) -> Value {
    let by_name = |sets: &[TerminalSet]| -> Map<String, Value> {
        grammar
            .nonterminals
            .iter()
            .zip(sets)
            .map(|(name, set)| (name.clone(), json!(grammar.terminal_names(set))))
            .collect()
    };
    let nullable = grammar.nonterminals.iter().zip(&sets.nullable).filter(|(_, is_nullable)| **is_nullable);
    let nullable: Vec<&String> = nullable.map(|(name, _)| name).collect();
    json!({"nullable": nullable, "first": by_name(&sets.first), "follow": by_name(&sets.follow)})
}

fn gains<'g>(grammar: &'g Grammar, budget: &Budget<'_>) -> Result<Vec<Gain<'g>>, Stop> {
    let mut before = Sets::empty(grammar);
    let mut gains: Vec<Gain<'g>> = Vec::new();
    Sets::observed(grammar, budget, |stage, now| {
        let set = key(stage);
        let round = gains.last().filter(|last| last.set == set).map_or(1, |last| last.round + 1);
        for (number, nonterminal) in grammar.nonterminals.iter().enumerate() {
            let news = |now: &TerminalSet, before: &mut TerminalSet| {
                let gained = grammar.terminal_names(&now.difference(before).collect());
                before.clone_from(now);
                gained
            };
            let gained = match stage {
                Stage::Nullable => Vec::from_iter((now.nullable[number] != before.nullable[number]).then_some("ε")),
                Stage::First => news(&now.first[number], &mut before.first[number]),
                Stage::Follow => news(&now.follow[number], &mut before.follow[number]),
            };
            before.nullable[number] = now.nullable[number];
            if !gained.is_empty() {
                gains.push(Gain { set, round, nonterminal, gains: gained });
            }
        }
    })?;
    Ok(gains)
}

fn key(stage: Stage) -> &'static str {
    match stage {
        Stage::Nullable => "nullable",
        Stage::First => "first",
        Stage::Follow => "follow",
    }
}

fn rounds(gains: &[Gain<'_>]) -> [String; 3] {
    let rules = [
        (Stage::Nullable, "Nullable. For A → α: A derives ε if all of α does."),
        (Stage::First, "FIRST. For A → α X β with α nullable: FIRST(A) gains FIRST(X)."),
        (Stage::Follow, "FOLLOW. The axiom gains $. For A → α B β: B gains FIRST(β), and FOLLOW(A) if β is nullable."),
    ];
    rules.map(|(stage, rule)| {
        let mut table = Table::new(["round", "nonterminal", "gains"]).align_right(0);
        let mut last = 0;
        for gain in gains.iter().filter(|gain| gain.set == key(stage)) {
            let round = if gain.round == last { String::new() } else { gain.round.to_string() };
            table.push([&round, gain.nonterminal, &gain.gains.join(" ")]);
            last = gain.round;
        }
        let table = if table.is_empty() { String::new() } else { table.to_string() };
        format!("{rule}\n{table}Round {} changes nothing.\n", last + 1)
    })
}
