//! Left factoring: A → α β | α γ becomes A → α A′ and A′ → β | γ.

use indexmap::IndexMap;

use super::Transformation;
use super::rewriting::{Rewriting, Side};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::model::{Grammar, Symbol};

pub(super) fn left_factored(start: Transformation, budget: &Budget<'_>) -> Result<Transformation, Stop> {
    start.then("Replace A → α β | α γ by A → α A' and A' → β | γ", |grammar| factor(grammar, budget))
}

fn factor(grammar: &Grammar, budget: &Budget<'_>) -> Result<Grammar, Stop> {
    let mut result = Rewriting::copy(grammar, budget)?;
    let mut pending = result.order();
    while let Some(left) = pending.pop() {
        let mut by_first_symbol: IndexMap<Option<Symbol>, Vec<Side>> = IndexMap::new();
        for side in result.take(left) {
            by_first_symbol.entry(side.first().copied()).or_default().push(side);
        }
        for group in by_first_symbol.into_values() {
            let mut prefix = common_prefix(&group).to_vec();
            if group.len() > 1 {
                let rest = result.primed(left)?;
                group.iter().try_for_each(|side| result.add(rest, side[prefix.len()..].to_vec()))?;
                prefix.push(Symbol::Nonterminal(rest));
                pending.push(rest);
            }
            result.add(left, prefix)?;
        }
    }
    Ok(result.finish())
}

fn common_prefix(sides: &[Side]) -> &[Symbol] {
    sides.iter().fold(&sides[0], |prefix, side| &prefix[..prefix.iter().zip(side).take_while(|(a, b)| a == b).count()])
}
