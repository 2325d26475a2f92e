//! LALR conflicts as warnings on the rules that cause them.

use indexmap::{IndexMap, IndexSet};
use minipy_source::{Diagnostic, Span};

use super::codes::{GRAMMAR_TOO_LARGE, REDUCE_REDUCE, SHIFT_REDUCE};
use super::limit::{Budget, Stop};
use super::lr::{Conflict, LrTable, Witnesses};
use super::method::LrMethod;
use super::model::{Grammar, Tool};
use super::wording::listed;

const MAX_WARNINGS: usize = 1_000;
const MAX_RELATED: usize = 6;

pub(super) fn conflict_warnings(grammar: &Grammar, budget: &Budget<'_>) -> Vec<Diagnostic> {
    match table(grammar, budget) {
        Ok(table) if is_expected(&table) => Vec::new(),
        Ok(table) => warnings(&table),
        Err(Stop::Stale) => Vec::new(),
        Err(stop) => {
            let span = grammar.rules_of(grammar.axiom).next().map_or(Span::at(0), |(_, rule)| rule.span);
            vec![Diagnostic::warning(GRAMMAR_TOO_LARGE, span, format!("conflicts were not looked for: {stop}"))]
        }
    }
}

/// LR(1) is far more work, and has no conflict where LALR(1) has none.
fn table(grammar: &Grammar, budget: &Budget<'_>) -> Result<LrTable, Stop> {
    let lalr = LrTable::build(grammar, LrMethod::Lalr, budget)?;
    match grammar.usual_method() {
        LrMethod::Lr1 if !lalr.conflicts.is_empty() => LrTable::build(grammar, LrMethod::Lr1, budget),
        _ => Ok(lalr),
    }
}

/// Like Bison, says nothing where `%expect` and `%expect-rr` give the right numbers.
fn is_expected(table: &LrTable) -> bool {
    let settings = table.grammar.settings;
    (table.shift_reduce(), table.reduce_reduce()) == (settings.expected_shift_reduce, settings.expected_reduce_reduce)
}

/// The cells where the same rules are to be reduced have one cause, so they make one warning.
fn warnings(table: &LrTable) -> Vec<Diagnostic> {
    let witnesses = Witnesses::of(table);
    let mut by_cause: IndexMap<(&[usize], &str), Vec<&Conflict>> = IndexMap::new();
    for conflict in &table.conflicts {
        by_cause.entry((&conflict.reductions, conflict.kind())).or_default().push(conflict);
    }
    let warnings = by_cause.into_values().take(MAX_WARNINGS).map(|mut cells| {
        cells.sort_by_key(|conflict| witnesses.distance(conflict.state));
        warning(&table.grammar, &cells, &witnesses)
    });
    warnings.collect()
}

/// The first of `cells` is the one with the shortest input.
fn warning(grammar: &Grammar, cells: &[&Conflict], witnesses: &Witnesses<'_>) -> Diagnostic {
    let first = cells[0];
    let terminals: IndexSet<_> = cells.iter().map(|conflict| grammar.terminal_name(conflict.terminal)).collect();
    let moment = match witnesses.input(first.state) {
        Some(input) => format!("at `{}`", input.before(first.terminal, grammar)),
        None => "in a state that no input reaches".to_owned(),
    };
    let reductions = listed(first.reductions.iter().map(|&rule| grammar.spell_rule(rule)), "or by");
    let (code, shift) = if first.shifts.is_empty() { (REDUCE_REDUCE, "") } else { (SHIFT_REDUCE, "shift, or ") };
    let on = listed(terminals, "and");
    let message = format!("{} conflict on {on}: {moment} the parser can {shift}reduce by {reductions}", first.kind());

    // The last rule is the one that loses.
    let (others, blamed) = first.reductions.split_at(first.reductions.len() - 1);
    let span = grammar.rules[blamed[0]].span;
    let reduced = others.iter().map(|&rule| (rule, format!("this can be reduced too: `{}`", grammar.spell_rule(rule))));
    let shifts: IndexSet<_> = cells.iter().flat_map(|conflict| &conflict.shifts).collect();
    let shifted = shifts.into_iter().map(|item| (item.rule, format!("this shifts: `{}`", item.spell(grammar))));
    // The rule S′ → S is written nowhere.
    let related = reduced.chain(shifted).filter(|&(rule, _)| rule != 0).take(MAX_RELATED);
    let warning =
        Diagnostic::warning(code, span, message).with_label("this can be reduced").with_help(advice(grammar, first));
    related.fold(warning, |warning, (rule, message)| warning.with_related(grammar.rules[rule].span, message))
}

fn advice(grammar: &Grammar, conflict: &Conflict) -> &'static str {
    let is_empty = |&rule: &usize| grammar.rules[rule].right.is_empty();
    match grammar.settings.tool {
        _ if conflict.shifts.is_empty() => "merge these rules, or make them differ within one token of lookahead",
        _ if conflict.reductions.iter().all(is_empty) => {
            "the parser must choose this empty rule too early: write the alternatives out, with and without it"
        }
        Some(Tool::Bison) => {
            "give the rule and the token a precedence with `%left`, `%right` or `%prec`, or rewrite the rules"
        }
        Some(Tool::Cup) => "declare a `precedence` for the token, or rewrite the rules",
        None => "if the grammar is ambiguous, give each level of precedence a nonterminal of its own",
    }
}
