//! `grammar table` with an LR method, for people.

use minipy_show::{Table, display_width};
use minipy_source::count;

use super::output::joined;
use super::{
    Failure, Format, MAX_GRID_WIDTH, Style, first_conflicts, lr_json, lr_picture, lr_steps, paragraphs, section,
};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::lr::{Action, Conflict, Item, LrTable, Witnesses};
use crate::grammar::method::{LrMethod, Method};
use crate::grammar::model::{Grammar, Symbol, TerminalSet, in_order};

pub(super) fn report(
    grammar: &Grammar,
    method: LrMethod,
    style: Style,
    budget: &Budget<'_>,
) -> Result<String, Failure> {
    let table = LrTable::build(grammar, method, budget)?;
    match style.format {
        Format::Text => {
            let witnesses = Witnesses::of(&table);
            let details = first_conflicts(&table.conflicts, |conflict| describe(&table, conflict, &witnesses));
            let title = Method::Lr(method).title();
            let summary = format!("{title}: {}, {}.\n", count(table.states.len(), "state"), summary(&table));
            let body = match (style.steps, columns(&table.grammar)) {
                (true, _) => [lr_steps::work(grammar, &table, method)?, cells(&table)?],
                (false, Some(_)) => [item_sets(&table)?, cells(&table)?],
                (false, None) => [String::new(), cells(&table)?],
            };
            Ok(paragraphs(body.into_iter().chain([details, summary])))
        }
        Format::Json => Ok(lr_json::write(&table, method, style.steps)?),
        Format::Dot => Ok(lr_picture::graph(&table).dot()),
        Format::Svg => lr_picture::graph(&table).svg().map_err(Failure::TooLargeToDraw),
    }
}

pub(super) fn summary(table: &LrTable) -> String {
    let conflicts = match (table.shift_reduce(), table.reduce_reduce()) {
        (0, 0) => "no conflict".to_owned(),
        (shifts, 0) => count(shifts, "shift/reduce conflict"),
        (0, reductions) => count(reductions, "reduce/reduce conflict"),
        (shifts, reductions) => format!("{shifts} shift/reduce and {}", count(reductions, "reduce/reduce conflict")),
    };
    match table.settled.len() {
        0 => conflicts,
        settled => format!("{conflicts} once precedences have settled {settled}"),
    }
}

/// The table as a grid if that fits a screen, and else state by state.
pub(super) fn cells(table: &LrTable) -> Result<String, Stop> {
    match columns(&table.grammar) {
        Some(columns) => Ok(paragraphs([rules(&table.grammar), grid(table, &columns)])),
        None => joined((0..table.states.len()).map(|state| row_as_list(table, state)), "\n"),
    }
}

pub(super) fn describe(table: &LrTable, conflict: &Conflict, witnesses: &Witnesses<'_>) -> String {
    let grammar = &table.grammar;
    let input = witnesses.input(conflict.state).map(|input| input.before(conflict.terminal, grammar));
    let input = format!("input   {}", input.as_deref().unwrap_or("none reaches it"));
    let shifts = conflict.shifts.iter().map(|item| format!("shift   {}", item.spell(grammar)));
    let reductions =
        conflict.reductions.iter().map(|&rule| format!("reduce  {}", Item::complete(rule, grammar).spell(grammar)));
    let title = format!(
        "{} conflict in state {} on {}",
        conflict.kind(),
        conflict.state,
        grammar.terminal_name(conflict.terminal)
    );
    section(&title, [input].into_iter().chain(shifts).chain(reductions))
}

/// The items of a state, with their lookaheads in a column.
pub(super) fn item_lines(grammar: &Grammar, items: &[(Item, Option<TerminalSet>)]) -> Vec<String> {
    const MAX_PADDED: usize = 60;
    let spelled: Vec<String> = items.iter().map(|(item, _)| item.spell(grammar)).collect();
    let width = spelled.iter().map(|item| display_width(item)).max().unwrap_or(0).min(MAX_PADDED);
    let line = |(item, (_, lookaheads)): (String, &(Item, Option<TerminalSet>))| match lookaheads {
        Some(set) => {
            format!("{item}{}  {}", " ".repeat(width.saturating_sub(display_width(&item))), grammar.spell_set(set))
        }
        None => item,
    };
    spelled.into_iter().zip(items).map(line).collect()
}

fn item_sets(table: &LrTable) -> Result<String, Stop> {
    let set = |state| section(&format!("I{state}"), item_lines(&table.grammar, &table.items(state)));
    joined((0..table.states.len()).map(set), "")
}

fn rules(grammar: &Grammar) -> String {
    let width = grammar.rules.len().to_string().len();
    section("Rules", (0..grammar.rules.len()).map(|rule| format!("{rule:>width$}  {}", grammar.spell_rule(rule))))
}

/// The terminals, then the nonterminals, unless they are too many for a grid.
fn columns(grammar: &Grammar) -> Option<Vec<Symbol>> {
    let has_column = |&left: &usize| {
        left != grammar.axiom && grammar.rules.iter().any(|rule| rule.nonterminals().any(|used| used == left))
    };
    let nonterminals = (0..grammar.nonterminals.len()).filter(has_column).take(MAX_GRID_WIDTH).map(Symbol::Nonterminal);
    let columns: Vec<Symbol> = in_order(&grammar.used_terminals()).map(Symbol::Terminal).chain(nonterminals).collect();
    let width: usize = columns.iter().map(|&symbol| display_width(grammar.name(symbol)).max(3) + 2).sum();
    (width <= MAX_GRID_WIDTH).then_some(columns)
}

fn grid(table: &LrTable, columns: &[Symbol]) -> String {
    let names = columns.iter().map(|&symbol| table.grammar.name(symbol));
    let mut grid = Table::new(["state"].into_iter().chain(names)).align_right(0);
    for (number, state) in table.states.iter().enumerate() {
        let cell = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => state.actions(terminal).into_iter().map(brief).collect::<Vec<_>>().join("/"),
            Symbol::Nonterminal(_) => state.goto(symbol).map_or(String::new(), |target| target.to_string()),
        };
        grid.push([number.to_string()].into_iter().chain(columns.iter().map(cell)));
    }
    grid.to_string()
}

fn brief(action: Action) -> String {
    match action {
        Action::Accept => "acc".to_owned(),
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(rule) => format!("r{rule}"),
    }
}

/// A state's kernel, then its actions.
fn row_as_list(table: &LrTable, number: usize) -> String {
    let (grammar, state) = (&table.grammar, &table.states[number]);
    let mut lines: Vec<String> = state.kernel.iter().map(|item| item.spell(grammar)).collect();
    lines.extend(state.accepts.then(|| "  accept  on $".to_owned()));
    for (verb, is_terminal) in [("shift", true), ("goto", false)] {
        let moves = state.transitions.iter().filter(|(symbol, _)| symbol.terminal().is_some() == is_terminal);
        let moves: Vec<String> = moves.map(|&(symbol, target)| format!("{} {target}", grammar.name(symbol))).collect();
        lines.extend((!moves.is_empty()).then(|| format!("  {verb:<6}  {}", moves.join(", "))));
    }
    for reduction in state.reductions.iter().filter(|reduction| !reduction.on.is_clear()) {
        lines.push(format!(
            "  reduce  {}  on {}",
            grammar.spell_rule(reduction.rule),
            grammar.spell_set(&reduction.on)
        ));
    }
    section(&format!("I{number}"), lines)
}
