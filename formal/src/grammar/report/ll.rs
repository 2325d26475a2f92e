//! `grammar table --method ll1`.

use minipy_show::{Table, display_width};
use minipy_source::count;
use serde_json::{Map, Value, json};

use super::{Failure, Format, MAX_GRID_WIDTH, Style, first_conflicts, paragraphs, section, sets, to_json};
use crate::grammar::limit::{Budget, MAX_OUTPUT_BYTES, Stop};
use crate::grammar::ll1::{LlConflict, LlTable};
use crate::grammar::model::{Grammar, Nonterminal, Terminal, TerminalSet, in_order};

pub(super) fn report(grammar: &Grammar, style: Style, budget: &Budget<'_>) -> Result<String, Failure> {
    let table = LlTable::build(grammar, budget)?;
    let conflicts = table.conflicts(budget)?;
    match style.format {
        Format::Text => {
            let work = style.steps.then(|| [sets::table(&table.grammar, &table.sets), directors(&table)]);
            let cells = grid(&table).or_else(|| (!style.steps).then(|| directors(&table)));
            let details = first_conflicts(&conflicts, |conflict| describe(&table.grammar, conflict));
            let summary = format!("LL(1): {}.\n", summary(conflicts.len()));
            Ok(paragraphs(work.into_iter().flatten().chain(cells).chain([details, summary])))
        }
        Format::Json => {
            // A rule is spelled out in each of its cells.
            let bytes = |(rule, on): (usize, &TerminalSet)| table.grammar.spell_rule(rule).len() * on.count_ones(..);
            if table.directors.iter().enumerate().map(bytes).sum::<usize>() > MAX_OUTPUT_BYTES {
                return Err(Stop::Output.into());
            }
            Ok(to_json(&as_json(&table, &conflicts))?)
        }
        Format::Dot | Format::Svg => Err(Failure::NothingToDraw),
    }
}

pub(super) fn summary(conflicts: usize) -> String {
    if conflicts == 0 { "no conflict".to_owned() } else { count(conflicts, "conflict") }
}

/// The table as a grid if that fits a screen, and else rule by rule.
pub(super) fn cells(table: &LlTable) -> String {
    grid(table).unwrap_or_else(|| directors(table))
}

pub(super) fn describe(grammar: &Grammar, conflict: &LlConflict) -> String {
    let (row, column) = (&grammar.nonterminals[conflict.nonterminal], grammar.terminal_name(conflict.terminal));
    let input = conflict.input.as_ref().map(|input| input.before(conflict.terminal, grammar));
    let input = format!("input   {}", input.as_deref().unwrap_or("none reaches it"));
    let rules = conflict.rules.iter().map(|&rule| format!("choose  {}", grammar.spell_rule(rule)));
    section(&format!("{} conflict for {row} on {column}", kind(conflict)), [input].into_iter().chain(rules))
}

fn kind(conflict: &LlConflict) -> &'static str {
    if conflict.is_first_first { "first/first" } else { "first/follow" }
}

fn rows(grammar: &Grammar) -> impl Iterator<Item = Nonterminal> {
    (0..grammar.nonterminals.len()).filter(|&nonterminal| grammar.rules_of(nonterminal).next().is_some())
}

fn grid(table: &LlTable) -> Option<String> {
    let grammar = &table.grammar;
    let columns: Vec<Terminal> = in_order(&grammar.used_terminals()).collect();
    if columns.len() > MAX_GRID_WIDTH / 3 {
        return None;
    }
    let mut grid = Table::new([""].into_iter().chain(columns.iter().map(|&column| grammar.terminal_name(column))));
    for row in rows(grammar) {
        let cell = |&column: &Terminal| {
            let sides = table.cell(row, column).into_iter().map(|rule| grammar.spell(&grammar.rules[rule].right));
            sides.collect::<Vec<_>>().join(" | ")
        };
        grid.push([format!("{} →", grammar.nonterminals[row])].into_iter().chain(columns.iter().map(cell)));
    }
    Some(grid.to_string()).filter(|grid| grid.lines().all(|line| display_width(line) <= MAX_GRID_WIDTH))
}

fn directors(table: &LlTable) -> String {
    let grammar = &table.grammar;
    let mut list = Table::new(["rule", "nullable", "chosen on FIRST, and on FOLLOW if nullable"]);
    for (number, rule) in grammar.rules.iter().enumerate() {
        let nullable = if table.sets.is_nullable(&rule.right) { "yes" } else { "no" };
        list.push([&grammar.spell_rule(number), nullable, &grammar.spell_set(&table.directors[number])]);
    }
    list.to_string()
}

fn as_json(table: &LlTable, conflicts: &[LlConflict]) -> Value {
    let grammar = &table.grammar;
    let spell = |rules: &[usize]| Value::from_iter(rules.iter().map(|&rule| grammar.spell_rule(rule)));
    let row = |row| -> Map<String, Value> {
        let cell = |column| (grammar.terminal_name(column).to_owned(), spell(&table.cell(row, column)));
        in_order(&table.expected(row)).map(cell).collect()
    };
    let conflict = |conflict: &LlConflict| {
        json!({
            "kind": kind(conflict),
            "nonterminal": grammar.nonterminals[conflict.nonterminal],
            "token": grammar.terminal_name(conflict.terminal),
            "input": conflict.input.as_ref().map(|input| input.names(grammar)),
            "rules": spell(&conflict.rules),
        })
    };
    let cells: Map<_, _> = rows(grammar).map(|left| (grammar.nonterminals[left].clone(), row(left).into())).collect();
    json!({"method": "ll1", "conflicts": Value::from_iter(conflicts.iter().map(conflict)), "table": cells})
}
