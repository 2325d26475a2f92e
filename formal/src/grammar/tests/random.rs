//! Small random grammars, and their languages by brute force.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::grammar::model::{Grammar, Symbol};

pub(super) const MAX_LENGTH: usize = 5;

/// A `.grammar` over a, b and c, often with ε-rules, cycles and useless symbols.
pub(super) fn grammar_text(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let lefts = &["S", "A", "B", "C"][..rng.usize(1..5)];
    let mut text = String::new();
    for left in lefts {
        for _ in 0..rng.usize(1..4) {
            let symbols = (0..rng.usize(..4)).map(|_| {
                let choices = if rng.u8(..5) < 3 { &["a", "b", "c"][..] } else { lefts };
                choices[rng.usize(..choices.len())]
            });
            text += &format!("{left} -> {}\n", symbols.collect::<Vec<_>>().join(" "));
        }
    }
    text
}

/// Every word over a, b and c up to a length.
pub(super) fn words(length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    for shorter in 0.. {
        if words[shorter].len() == length {
            break;
        }
        words.extend(['a', 'b', 'c'].map(|letter| format!("{}{letter}", words[shorter])));
    }
    words
}

/// The words up to `MAX_LENGTH`, as the least solution of the rules read as equations. No parser takes part.
pub(super) fn language(grammar: &Grammar) -> BTreeSet<String> {
    let mut languages = vec![BTreeSet::new(); grammar.nonterminals.len()];
    loop {
        let mut has_grown = false;
        for rule in &grammar.rules {
            let mut products = BTreeSet::from([String::new()]);
            for &symbol in &rule.right {
                products = match symbol {
                    Symbol::Terminal(_) => concatenation(&products, &[grammar.name(symbol).to_owned()].into()),
                    Symbol::Nonterminal(nonterminal) => concatenation(&products, &languages[nonterminal]),
                };
            }
            products.into_iter().for_each(|word| has_grown |= languages[rule.left].insert(word));
        }
        if !has_grown {
            return languages.swap_remove(grammar.axiom);
        }
    }
}

fn concatenation(fronts: &BTreeSet<String>, backs: &BTreeSet<String>) -> BTreeSet<String> {
    let pairs = fronts.iter().flat_map(|front| backs.iter().map(move |back| (front, back)));
    pairs
        .filter(|(front, back)| front.len() + back.len() <= MAX_LENGTH)
        .map(|(front, back)| format!("{front}{back}"))
        .collect()
}
