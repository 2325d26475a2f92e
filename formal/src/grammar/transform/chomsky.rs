//! Chomsky's normal form: every rule is A → B C or A → a, but for S → ε on an axiom that no rule uses.

use rustc_hash::FxHashMap;

use super::Transformation;
use super::epsilon::no_epsilon;
use super::rewriting::Rewriting;
use super::units::no_units;
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::model::{Grammar, Symbol};

/// Rules are cut into pairs before ε-rules go, which keeps the result from growing exponentially.
pub(super) fn chomsky(start: Transformation, budget: &Budget<'_>) -> Result<Transformation, Stop> {
    let in_pairs = start
        .then("Give a nonterminal to each terminal that does not stand alone", |grammar| {
            lone_terminals(grammar, budget)
        })?
        .then("Cut long rules into pairs", |grammar| pairs(grammar, budget))?;
    Ok(no_units(no_epsilon(in_pairs, budget)?, budget)?.reduced())
}

/// A → a B becomes A → T_a B and T_a → a.
fn lone_terminals(grammar: &Grammar, budget: &Budget<'_>) -> Result<Grammar, Stop> {
    let mut result = Rewriting::blank(grammar, budget);
    let mut stand_ins = FxHashMap::default();
    for rule in &grammar.rules {
        let mut side = rule.right.clone();
        for symbol in side.iter_mut().filter(|symbol| rule.right.len() > 1 && symbol.terminal().is_some()) {
            if !stand_ins.contains_key(symbol) {
                let stand_in = result.fresh(&format!("T_{}", grammar.name(*symbol)))?;
                result.add(stand_in, vec![*symbol])?;
                stand_ins.insert(*symbol, Symbol::Nonterminal(stand_in));
            }
            *symbol = stand_ins[symbol];
        }
        result.add(rule.left, side)?;
    }
    Ok(result.finish())
}

/// A → B C D becomes A → B A1 and A1 → C D.
fn pairs(grammar: &Grammar, budget: &Budget<'_>) -> Result<Grammar, Stop> {
    let mut result = Rewriting::blank(grammar, budget);
    for rule in &grammar.rules {
        let (mut left, mut side) = (rule.left, &rule.right[..]);
        while side.len() > 2 {
            let rest = result.fresh(&grammar.nonterminals[rule.left])?;
            result.add(left, vec![side[0], Symbol::Nonterminal(rest)])?;
            (left, side) = (rest, &side[1..]);
        }
        result.add(left, side.to_vec())?;
    }
    Ok(result.finish())
}
