//! The work that leads to an LR table, as a student would set it out.

use minipy_show::Table;
use rustc_hash::FxHashMap;

use super::lr::item_lines;
use super::output::Output;
use super::{paragraphs, section, sets};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::lr::{Item, LrTable, Winner};
use crate::grammar::method::LrMethod;
use crate::grammar::model::Grammar;

/// Past this many states, nobody would build the LR(1) automaton to merge it.
const MAX_MERGED_STATES: usize = 100;

pub(super) fn work(grammar: &Grammar, table: &LrTable, method: LrMethod) -> Result<String, Stop> {
    let sets = if method == LrMethod::Lr0 { String::new() } else { sets::table(&table.grammar, &table.sets) };
    let reductions = match method {
        LrMethod::Lr0 => "A complete item reduces on every terminal.",
        LrMethod::Slr => "A complete item A → α • reduces on FOLLOW(A).",
        LrMethod::Lalr | LrMethod::Lr1 => "A complete item reduces on its lookaheads, which stand beside it.",
    };
    let merges = (method == LrMethod::Lalr).then(|| merges(grammar, table)).flatten().unwrap_or_default();
    Ok(paragraphs([sets, discovery(table)?, merges, format!("{reductions}\n"), settled(table)]))
}

/// Each goto in turn, with the items of a state where it is first met.
fn discovery(table: &LrTable) -> Result<String, Stop> {
    let grammar = &table.grammar;
    let items = |state| item_lines(grammar, &table.items(state));
    let mut text = Output::default();
    text.push(section(&format!("I0 = closure({})", Item::START.spell(grammar)), items(0)))?;
    let mut is_known = vec![false; table.states.len()];
    for (source, state) in table.states.iter().enumerate() {
        let mut transitions = state.transitions.clone();
        transitions.sort_by_key(|&(_, target)| target);
        for (symbol, target) in transitions {
            let goto = format!("goto(I{source}, {}) = I{target}", grammar.name(symbol));
            let is_new = !std::mem::replace(&mut is_known[target], true);
            text.push(if is_new { section(&format!("{goto}, new:"), items(target)) } else { section(&goto, []) })?;
        }
    }
    Ok(text.finish())
}

/// Which states of the LR(1) automaton each LALR(1) state stands for.
fn merges(grammar: &Grammar, lalr: &LrTable) -> Option<String> {
    let is_small = lalr.states.len() <= MAX_MERGED_STATES;
    let lr1 = is_small.then(|| LrTable::build(grammar, LrMethod::Lr1, &Budget::default()))?.ok()?;
    let mut by_core: FxHashMap<&[Item], Vec<String>> = FxHashMap::default();
    for (number, state) in lr1.states.iter().enumerate() {
        by_core.entry(&state.kernel).or_default().push(format!("I{number}"));
    }
    let mut table = Table::new(["state", "merges these states of `--method lr1`, which differ only in lookaheads"]);
    for (number, state) in lalr.states.iter().enumerate() {
        if let Some(merged) = by_core.get(&state.kernel[..]).filter(|merged| merged.len() > 1) {
            table.push([format!("I{number}"), merged.join(" ")]);
        }
    }
    Some(if table.is_empty() { "No two LR(1) states have the same core.\n".to_owned() } else { table.to_string() })
}

fn settled(table: &LrTable) -> String {
    let grammar = &table.grammar;
    let mut list = Table::new(["state", "rule", "token", "precedences choose"]).align_right(0);
    for settled in &table.settled {
        let choice = match settled.winner {
            Winner::Shift => "to shift",
            Winner::Reduce => "to reduce",
            Winner::Neither => "an error",
        };
        list.push([
            &settled.state.to_string(),
            &grammar.spell_rule(settled.rule),
            grammar.terminal_name(settled.terminal),
            choice,
        ]);
    }
    if list.is_empty() { String::new() } else { list.to_string() }
}
