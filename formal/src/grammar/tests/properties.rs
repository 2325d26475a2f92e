use std::collections::BTreeMap;

use super::plain;
use super::random::{grammar_text, language, words};
use crate::grammar::limit::Budget;
use crate::grammar::ll1::LlTable;
use crate::grammar::lr::{Item, LrTable, Witnesses};
use crate::grammar::model::{Grammar, Rule, Symbol, TerminalSet};
use crate::grammar::parse::{Chart, Derivation, Ending, Word, parse_ll, parse_lr};
use crate::grammar::transform::is_left_recursive;
use crate::grammar::{Form, LrMethod, Style};

const LR_METHODS: [LrMethod; 4] = [LrMethod::Lr0, LrMethod::Slr, LrMethod::Lalr, LrMethod::Lr1];

fn grammars(count: u64) -> impl Iterator<Item = (String, Grammar)> {
    (0..count).map(grammar_text).map(|text| (text.clone(), plain(&text)))
}

fn lr_table(grammar: &Grammar, method: LrMethod) -> LrTable {
    LrTable::build(grammar, method, &Budget::default()).unwrap()
}

fn cyk(grammar: &Grammar, word: &Word) -> Vec<Derivation> {
    Chart::fill(grammar, word, &Budget::default()).unwrap().derivations().unwrap()
}

fn tree(ending: Ending, grammar: &Grammar, word: &Word) -> Option<String> {
    let Ending::Accepted(derivation) = ending else { return None };
    Some(derivation.tree(grammar, word).to_text())
}

#[test]
fn cyk_accepts_the_language_and_its_derivations_end_in_the_word() {
    for (text, grammar) in grammars(100) {
        let language = language(&grammar);
        for word in words(4) {
            let derivations = cyk(&grammar, &Word::typed(&word, &grammar));
            assert_eq!(!derivations.is_empty(), language.contains(&word), "{word:?} in\n{text}");
            for derivation in derivations {
                let last = derivation.forms(&grammar).last().unwrap();
                assert_eq!(last.iter().map(|&symbol| grammar.name(symbol)).collect::<String>(), word, "{text}");
            }
        }
    }
}

#[test]
fn every_table_without_conflict_gives_the_one_tree_of_cyk() {
    let (mut ll_grammars, mut lr_grammars) = (0, 0);
    for (text, grammar) in grammars(150) {
        let budget = Budget::default();
        let ll =
            Some(LlTable::build(&grammar, &budget).unwrap()).filter(|it| it.conflicts(&budget).unwrap().is_empty());
        let mut lr = Vec::from(LR_METHODS.map(|method| lr_table(&grammar, method)));
        lr.retain(|table| table.conflicts.is_empty());
        ll_grammars += usize::from(ll.is_some());
        lr_grammars += usize::from(!lr.is_empty());
        for letters in words(4).iter().filter(|_| ll.is_some() || !lr.is_empty()) {
            let word = Word::typed(letters, &grammar);
            let trees: Vec<_> = cyk(&grammar, &word).iter().map(|it| it.tree(&grammar, &word).to_text()).collect();
            let by_ll = ll.iter().map(|table| tree(parse_ll(table, &word).unwrap().ending, &table.grammar, &word));
            let by_lr = lr.iter().map(|table| tree(parse_lr(table, &word).unwrap().ending, &table.grammar, &word));
            for found in by_ll.chain(by_lr) {
                assert_eq!(Vec::from_iter(found), trees, "{letters:?} in\n{text}");
            }
        }
    }
    assert!(ll_grammars > 20 && lr_grammars > ll_grammars, "{ll_grammars} LL(1) and {lr_grammars} LR(1) grammars");
}

#[test]
fn each_lr_class_holds_the_weaker_ones() {
    for (text, grammar) in grammars(300) {
        let is_in = LR_METHODS.map(|method| lr_table(&grammar, method).conflicts.is_empty());
        assert!(is_in.is_sorted(), "{is_in:?} for\n{text}");
    }
}

#[test]
fn lalr_is_lr1_with_equal_cores_merged() {
    let lookaheads = |table: LrTable| {
        let mut merged: BTreeMap<(Vec<Item>, usize), TerminalSet> = BTreeMap::new();
        for state in &table.states {
            for reduction in &state.reductions {
                merged.entry((state.kernel.clone(), reduction.rule)).or_default().union_with(&reduction.on);
            }
        }
        merged
    };
    for (text, grammar) in grammars(300) {
        let [lalr, lr1] = [LrMethod::Lalr, LrMethod::Lr1].map(|method| lookaheads(lr_table(&grammar, method)));
        assert_eq!(lalr, lr1, "{text}");
    }
}

#[test]
fn the_input_of_a_conflict_begins_a_word() {
    let mut checked = 0;
    for (text, grammar) in grammars(200) {
        let grammar = grammar.reduced();
        let table = lr_table(&grammar, LrMethod::Lr1);
        let witnesses = Witnesses::of(&table);
        for conflict in &table.conflicts {
            let input = witnesses.input(conflict.state).unwrap().names(&table.grammar).concat();
            let start = input + grammar.terminal_name(conflict.terminal);
            assert!(begins_a_word(&grammar, &start), "{start:?} in\n{text}");
            checked += 1;
        }
    }
    assert!(checked > 100);
}

/// Whether a word followed by `$` begins with `start`: by CYK, on the grammar of the prefixes.
fn begins_a_word(grammar: &Grammar, start: &str) -> bool {
    let mut text = format!("Z -> {0}' | {0} !\n", grammar.nonterminals[grammar.axiom]);
    for rule in &grammar.rules {
        let left = &grammar.nonterminals[rule.left];
        text += &format!("{left} -> {}\n{left}' -> ε\n", grammar.spell(&rule.right));
        for (place, symbol) in rule.right.iter().enumerate() {
            let prime = if symbol.terminal().is_some() { "" } else { "'" };
            text += &format!("{left}' -> {}{prime}\n", grammar.spell(&rule.right[..=place]));
        }
    }
    let prefixes = plain(&text);
    !cyk(&prefixes, &Word::typed(&start.replace('$', "!"), &prefixes)).is_empty()
}

/// The result goes through its text, so this also holds it to be a valid `.grammar` file.
fn keeps_the_language(form: Form, has_form: fn(&Grammar) -> bool) {
    for (text, grammar) in grammars(150) {
        let output = grammar.show_transformed(form, Style { steps: true, ..Style::default() }).unwrap();
        let (result, words) = (plain(&output), language(&grammar));
        assert_eq!(language(&result), words, "\n{text}became\n{output}");
        assert!(grammar.reduced().rules.is_empty() || has_form(&result), "\n{text}became\n{output}");
    }
}

/// An ε-rule is allowed on an axiom that no rule uses.
fn may_be_empty(rule: &Rule, grammar: &Grammar) -> bool {
    rule.left == grammar.axiom && grammar.rules.iter().flat_map(Rule::nonterminals).all(|used| used != grammar.axiom)
}

#[test]
fn reducing_keeps_the_language() {
    keeps_the_language(Form::Reduced, |grammar| grammar.reduced().rules.len() == grammar.rules.len());
}

#[test]
fn removing_epsilon_keeps_the_language() {
    keeps_the_language(Form::NoEpsilon, |grammar| {
        grammar.rules.iter().all(|rule| !rule.right.is_empty() || may_be_empty(rule, grammar))
    });
}

#[test]
fn removing_left_recursion_keeps_the_language() {
    keeps_the_language(Form::NoLeftRecursion, |grammar| !is_left_recursive(grammar, &Budget::default()).unwrap());
}

#[test]
fn left_factoring_keeps_the_language() {
    keeps_the_language(Form::LeftFactored, |grammar| {
        let mut starts = std::collections::BTreeSet::new();
        grammar.rules.iter().all(|rule| starts.insert((rule.left, rule.right.first())))
    });
}

#[test]
fn chomskys_form_keeps_the_language() {
    keeps_the_language(Form::Chomsky, |grammar| {
        grammar.rules.iter().all(|rule| match rule.right[..] {
            [] => may_be_empty(rule, grammar),
            [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => true,
            _ => false,
        })
    });
}
