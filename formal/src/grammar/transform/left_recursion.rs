//! Removing left recursion, direct or not, by Paull's algorithm.

use rustc_hash::FxHashSet;

use super::Transformation;
use super::epsilon::no_epsilon;
use super::rewriting::{Rewriting, Side};
use super::units::no_units;
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::model::{Grammar, Nonterminal, Symbol};
use crate::grammar::sets::Sets;

const PAULL: &str = "Substitute earlier nonterminals, then replace A → A α | β by A → β A' and A' → α A' | ε";

/// The algorithm is only sure to work without ε-rules and cycles. Removing those changes a grammar beyond
/// recognition, so it is done only where the algorithm alone has failed.
pub(super) fn no_left_recursion(start: Transformation, budget: &Budget<'_>) -> Result<Transformation, Stop> {
    let productive = start.grammar.without_unproductive();
    let start = start.record("Remove the symbols that derive no word", productive);
    let direct = paull(&start.grammar, budget)?;
    if !is_left_recursive(&direct, budget)? {
        return Ok(start.record(PAULL, direct));
    }
    no_units(no_epsilon(start, budget)?, budget)?.reduced().then(PAULL, |grammar| paull(grammar, budget))
}

/// Whether A ⇒⁺ A α for some A.
pub(crate) fn is_left_recursive(grammar: &Grammar, budget: &Budget<'_>) -> Result<bool, Stop> {
    let corners = LeftCorners::of(grammar, budget)?;
    for nonterminal in 0..grammar.nonterminals.len() {
        if corners.leading_to(nonterminal, budget)?.contains(&nonterminal) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn paull(grammar: &Grammar, budget: &Budget<'_>) -> Result<Grammar, Stop> {
    let corners = LeftCorners::of(grammar, budget)?;
    let mut result = Rewriting::copy(grammar, budget)?;
    let order = result.order();
    for (place, &left) in order.iter().enumerate() {
        // Substituting a nonterminal that does not lead back here would only lengthen the grammar.
        let leading_here = corners.leading_to(left, budget)?;
        let is_recursive = leading_here.contains(&left);
        for &earlier in order[..place].iter().filter(|earlier| is_recursive && leading_here.contains(earlier)) {
            substitute(&mut result, left, earlier)?;
        }
        remove_direct_recursion(&mut result, left)?;
    }
    Ok(result.finish())
}

/// A → B γ becomes A → δ γ for each rule B → δ.
fn substitute(grammar: &mut Rewriting<'_>, left: Nonterminal, earlier: Nonterminal) -> Result<(), Stop> {
    let starts: Vec<Side> = grammar.sides(earlier).cloned().collect();
    for side in grammar.take(left) {
        match side.strip_prefix(&[Symbol::Nonterminal(earlier)]) {
            Some(rest) => starts.iter().try_for_each(|start| grammar.add(left, [start, rest].concat()))?,
            None => grammar.add(left, side)?,
        }
    }
    Ok(())
}

/// A → A α | β becomes A → β A′ and A′ → α A′ | ε.
fn remove_direct_recursion(grammar: &mut Rewriting<'_>, left: Nonterminal) -> Result<(), Stop> {
    let itself = [Symbol::Nonterminal(left)];
    let sides = grammar.take(left).into_iter().filter(|side| *side != itself);
    let (recursive, others): (Vec<Side>, Vec<Side>) = sides.partition(|side| side.starts_with(&itself));
    if recursive.is_empty() {
        return others.into_iter().try_for_each(|side| grammar.add(left, side));
    }
    let tail = grammar.primed(left)?;
    let then_tail = |symbols: &[Symbol]| [symbols, &[Symbol::Nonterminal(tail)]].concat();
    others.iter().try_for_each(|side| grammar.add(left, then_tail(side)))?;
    recursive.iter().try_for_each(|side| grammar.add(tail, then_tail(&side[1..])))?;
    grammar.add(tail, Vec::new())
}

/// For each B, the A that have a rule A → α B β with α nullable.
struct LeftCorners(Vec<Vec<Nonterminal>>);

impl LeftCorners {
    fn of(grammar: &Grammar, budget: &Budget<'_>) -> Result<Self, Stop> {
        let sets = Sets::of(grammar, budget)?;
        let mut parents = vec![Vec::new(); grammar.nonterminals.len()];
        for rule in &grammar.rules {
            let nullable = rule.right.iter().take_while(|&&symbol| sets.is_nullable(&[symbol])).count();
            for corner in rule.right.iter().take(nullable + 1).filter_map(|symbol| symbol.nonterminal()) {
                parents[corner].push(rule.left);
            }
        }
        Ok(Self(parents))
    }

    /// The A for which A ⇒⁺ `corner` α.
    fn leading_to(&self, corner: Nonterminal, budget: &Budget<'_>) -> Result<FxHashSet<Nonterminal>, Stop> {
        let mut found = FxHashSet::default();
        let mut pending = vec![corner];
        while let Some(nonterminal) = pending.pop() {
            budget.spend(self.0[nonterminal].len())?;
            pending.extend(self.0[nonterminal].iter().filter(|&&parent| found.insert(parent)));
        }
        Ok(found)
    }
}
