//! An LR table as JSON. It can hold a million actions, so names are borrowed and not copied.

use std::cell::LazyCell;

use serde::{Serialize, Serializer};

use super::to_json;
use crate::grammar::limit::Stop;
use crate::grammar::lr::{Conflict, Item, LrTable, Witnesses};
use crate::grammar::method::{LrMethod, Method};

#[derive(Serialize)]
struct TableJson<'t> {
    method: &'static str,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    conflicts: Conflicts<'t>,
    rules: Vec<String>,
    table: Rows<'t>,
}

#[derive(Serialize)]
struct ConflictJson<'t> {
    kind: &'static str,
    state: usize,
    token: &'t str,
    /// What comes before `token`.
    input: Option<Vec<&'t str>>,
    items: Vec<String>,
}

/// Written one conflict at a time.
struct Conflicts<'t>(&'t LrTable);

/// Written one row at a time.
struct Rows<'t> {
    table: &'t LrTable,
    with_closures: bool,
}

#[derive(Serialize)]
struct RowJson<'t> {
    items: Vec<ItemJson<'t>>,
    accept: bool,
    shift: Targets<'t>,
    reduce: Vec<ReductionJson<'t>>,
    goto: Targets<'t>,
}

#[derive(Serialize)]
struct ItemJson<'t> {
    item: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    lookaheads: Option<Vec<&'t str>>,
}

#[derive(Serialize)]
struct ReductionJson<'t> {
    rule: usize,
    on: Vec<&'t str>,
}

/// An object from symbols to states.
struct Targets<'t>(Vec<(&'t str, usize)>);

pub(super) fn write(table: &LrTable, method: LrMethod, with_closures: bool) -> Result<String, Stop> {
    to_json(&TableJson {
        method: Method::Lr(method).key(),
        states: table.states.len(),
        shift_reduce: table.shift_reduce(),
        reduce_reduce: table.reduce_reduce(),
        conflicts: Conflicts(table),
        rules: (0..table.grammar.rules.len()).map(|rule| table.grammar.spell_rule(rule)).collect(),
        table: Rows { table, with_closures },
    })
}

fn conflict<'t>(table: &'t LrTable, conflict: &Conflict, witnesses: &Witnesses<'_>) -> ConflictJson<'t> {
    let grammar = &table.grammar;
    let complete = conflict.reductions.iter().map(|&rule| Item::complete(rule, grammar));
    ConflictJson {
        kind: conflict.kind(),
        state: conflict.state,
        token: grammar.terminal_name(conflict.terminal),
        input: witnesses.input(conflict.state).map(|input| input.names(grammar)),
        items: conflict.shifts.iter().copied().chain(complete).map(|item| item.spell(grammar)).collect(),
    }
}

impl Rows<'_> {
    fn row(&self, number: usize) -> RowJson<'_> {
        let (grammar, state) = (&self.table.grammar, &self.table.states[number]);
        let items = if self.with_closures {
            self.table.items(number)
        } else {
            state.kernel.iter().map(|&item| (item, None)).collect()
        };
        let items = items.into_iter().map(|(item, lookaheads)| ItemJson {
            item: item.spell(grammar),
            lookaheads: lookaheads.map(|set| grammar.terminal_names(&set)),
        });
        let targets = |is_terminal: bool| {
            let moves = state.transitions.iter().filter(|(symbol, _)| symbol.terminal().is_some() == is_terminal);
            Targets(moves.map(|&(symbol, target)| (grammar.name(symbol), target)).collect())
        };
        let reduce =
            state.reductions.iter().map(|it| ReductionJson { rule: it.rule, on: grammar.terminal_names(&it.on) });
        RowJson {
            items: items.collect(),
            accept: state.accepts,
            shift: targets(true),
            reduce: reduce.collect(),
            goto: targets(false),
        }
    }
}

impl Serialize for Conflicts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(table) = self;
        let witnesses = LazyCell::new(|| Witnesses::of(table));
        serializer.collect_seq(table.conflicts.iter().map(|it| conflict(table, it, &witnesses)))
    }
}

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.table.states.len()).map(|number| self.row(number)))
    }
}

impl Serialize for Targets<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().copied())
    }
}
