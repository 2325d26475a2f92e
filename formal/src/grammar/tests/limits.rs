use std::cell::Cell;

use minipy_source::{Context, Language};

use super::{findings, plain};
use crate::grammar::limit::{Budget, Stop};
use crate::grammar::parse::{Chart, Word};
use crate::grammar::transform::Transformation;
use crate::grammar::{Failure, Form, Format, LrMethod, Method, Notation, Style};

/// Ukkonen's family, whose LR(0) automaton has exponentially many states.
fn exploding(size: usize) -> String {
    let rules = |i| {
        let others: String = (0..size).filter(|&j| j != i).map(|j| format!(" | a{j} A{i}")).collect();
        format!("S -> A{i}\nA{i} -> b{i}{others}\n")
    };
    (0..size).map(rules).collect()
}

#[test]
fn an_analysis_that_nobody_waits_for_stops_at_once() {
    let polls = Cell::new(0);
    let is_stale = || polls.replace(polls.get() + 1) == 0;
    let analysed = Notation::Plain.analyse(&exploding(20), &Context { is_stale: &is_stale, ..Context::default() });
    assert_eq!((polls.get(), analysed.diagnostics()), (1, Vec::new()));
}

#[test]
fn an_automaton_that_explodes_is_a_warning() {
    assert_eq!(findings(Notation::Plain, &exploding(20)), ["warning grammar-too-large `A0`"]);
}

#[test]
fn a_transformation_that_explodes_stops() {
    let names: Vec<String> = (0..30).map(|number| format!("A{number}")).collect();
    let optional: String = names.iter().map(|name| format!("{name} -> a | ε\n")).collect();
    let grammar = plain(&format!("S -> {}\n{optional}", names.join(" ")));
    assert_eq!(Transformation::of(&grammar, Form::NoEpsilon, &Budget::default()).err(), Some(Stop::Rules));
    assert!(Transformation::of(&grammar, Form::Chomsky, &Budget::default()).is_ok());
}

#[test]
fn an_answer_that_explodes_stops() {
    let long = "a".repeat(100_000);
    let firsts: String = (0..700).map(|number| format!(" | b{number}")).collect();
    let grammar = plain(&format!("S -> B {long}\nB -> c{firsts}"));
    for method in [Method::Ll1, Method::Lr(LrMethod::Lalr)] {
        let answer = grammar.show_table(method, Style { format: Format::Json, steps: true });
        assert!(matches!(answer, Err(Failure::Stopped(Stop::Output))), "{method:?}");
    }
}

#[test]
fn a_very_long_rule_is_refused() {
    assert_eq!(findings(Notation::Plain, &format!("S ->{}", " a".repeat(1_001))), ["error grammar-too-large ``"]);
}

#[test]
fn cyk_refuses_a_long_word() {
    let grammar = plain("S -> a S | ε");
    let word = Word::typed(&"a".repeat(1_001), &grammar);
    assert_eq!(Chart::fill(&grammar, &word, &Budget::default()).err(), Some(Stop::CykTokens));
}

#[test]
fn deep_brackets_are_one_error() {
    let text = format!("s = {}A{} .", "(".repeat(10_000), ")".repeat(10_000));
    assert_eq!(findings(Notation::Ebnf, &text), ["error grammar-syntax `(`"]);
}
