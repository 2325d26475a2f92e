//! Removing unit rules A → B, and with them all cycles.

use indexmap::IndexSet;

use super::Transformation;
use super::rewriting::Rewriting;
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::model::{Grammar, Symbol};

pub(super) fn no_units(start: Transformation, budget: &Budget<'_>) -> Result<Transformation, Stop> {
    start.then("Replace each unit rule A → B by the rules of B", |grammar| without_units(grammar, budget))
}

/// If A ⇒* B by unit rules, A gets every other rule of B.
fn without_units(grammar: &Grammar, budget: &Budget<'_>) -> Result<Grammar, Stop> {
    let mut result = Rewriting::blank(grammar, budget);
    for left in result.order() {
        let mut reached = IndexSet::from([left]);
        let mut done = 0;
        while let Some(&nonterminal) = reached.get_index(done) {
            for (_, rule) in grammar.rules_of(nonterminal) {
                budget.spend(1)?;
                match rule.right[..] {
                    [Symbol::Nonterminal(next)] => _ = reached.insert(next),
                    _ => result.add(left, rule.right.clone())?,
                }
            }
            done += 1;
        }
    }
    Ok(result.finish())
}
