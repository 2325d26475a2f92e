//! Removing ε-rules. If the language holds the empty word, the axiom keeps one, and stands in no right side.

use super::Transformation;
use super::rewriting::{Rewriting, Side, axiom_is_used};
use crate::grammar::limit::{Budget, MAX_RULES, Stop};
use crate::grammar::model::{Grammar, Symbol};
use crate::grammar::sets::Sets;

pub(super) fn no_epsilon(start: Transformation, budget: &Budget<'_>) -> Result<Transformation, Stop> {
    start.then("Leave out nullable symbols in every way, and remove the ε-rules", |grammar| {
        without_epsilon(grammar, budget)
    })
}

fn without_epsilon(grammar: &Grammar, budget: &Budget<'_>) -> Result<Grammar, Stop> {
    let sets = Sets::of(grammar, budget)?;
    let mut result = Rewriting::blank(grammar, budget);
    for rule in &grammar.rules {
        for side in variants(&rule.right, &sets, budget)? {
            if !side.is_empty() && side != [Symbol::Nonterminal(rule.left)] {
                result.add(rule.left, side)?;
            }
        }
    }
    if sets.nullable[grammar.axiom] {
        if axiom_is_used(grammar) {
            result.new_axiom()?;
        }
        result.add(result.axiom, Vec::new())?;
    }
    // A symbol that derived only ε now derives nothing.
    Ok(result.finish().without_unproductive())
}

/// `side` with each nullable symbol kept or left out.
fn variants(side: &[Symbol], sets: &Sets, budget: &Budget<'_>) -> Result<Vec<Side>, Stop> {
    let mut variants = vec![Vec::new()];
    for &symbol in side {
        budget.spend(variants.iter().map(Vec::len).sum())?;
        let without = if sets.is_nullable(&[symbol]) { variants.clone() } else { Vec::new() };
        variants.iter_mut().for_each(|variant| variant.push(symbol));
        variants = variants.into_iter().chain(without).collect::<indexmap::IndexSet<_>>().into_iter().collect();
        if variants.len() > MAX_RULES {
            return Err(Stop::Rules);
        }
    }
    Ok(variants)
}
