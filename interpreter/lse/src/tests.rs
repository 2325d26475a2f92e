use fastrand::Rng;
use minipy_show::{Focus, Format, Recorder, Shown};
use minipy_source::{Context, Diagnostic, Language};

use crate::print::print;
use crate::typing::{Type, Typing};
use crate::{Limits, Lse, Program, Value};

const LIMITS: Limits = Limits { deadline: None, max_bytes: 1 << 30 };

/// A term with few names, so that they often hide each other. It is closed, but well typed only by chance.
fn random_block(rng: &mut Rng, depth: usize, names: &[&str]) -> String {
    let name = ["x", "y", "z"][rng.usize(..3)];
    match if depth == 0 { 0 } else { rng.usize(..7) } {
        0 => random_expr(rng, depth.min(3), names),
        1 => format!("({})", random_block(rng, depth - 1, names)),
        2 | 3 => {
            let test = if rng.bool() { rng.bool().to_string() } else { random_expr(rng, 0, names) };
            let [then, otherwise] = [(); 2].map(|()| random_block(rng, depth - 1, names));
            format!("if {test} then {then} else {otherwise}")
        }
        _ => {
            let value = random_expr(rng, 2, names);
            format!("let {name} = {value} in {}", random_block(rng, depth - 1, &[names, &[name]].concat()))
        }
    }
}

fn random_expr(rng: &mut Rng, depth: usize, names: &[&str]) -> String {
    match rng.usize(..if depth == 0 { 8 } else { 14 }) {
        0 => rng.bool().to_string(),
        1..4 if !names.is_empty() => names[rng.usize(..names.len())].to_owned(),
        1..8 => format!("{:02}", rng.u64(..) >> rng.u32(..64)),
        8 | 9 => format!("({})", random_expr(rng, depth - 1, names)),
        sign => {
            let [left, right] = [(); 2].map(|()| random_expr(rng, depth - 1, names));
            format!("{left} {} {right}", ["+", "*"][sign % 2])
        }
    }
}

fn random_programs() -> impl Iterator<Item = Program> {
    let mut rng = Rng::with_seed(7);
    (0..2000).map(move |_| Program::parse(&random_block(&mut rng, 4, &[])))
}

fn text_of(shown: Shown) -> String {
    shown.view.unwrap().render(Format::Text, "", "").unwrap()
}

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    Lse.analyse(text, &Context::default()).diagnostics()
}

#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let messages: Vec<String> = diagnostics(text).into_iter().map(|diagnostic| diagnostic.message).collect();
    assert_eq!(messages, expected, "for {text:?}");
}

#[test]
fn a_well_typed_term_has_a_value_of_its_type() {
    let mut seen = [0, 0];
    for program in random_programs() {
        let typing = Typing::of(&program.tree, &mut Recorder::off());
        if typing.diagnostics.is_empty() {
            let is_number = matches!(program.evaluate(&LIMITS).expect(&program.text), Value::Number(_));
            assert_eq!(typing.result, Some(if is_number { Type::Nat } else { Type::Bool }), "{}", program.text);
            seen[usize::from(is_number)] += 1;
        }
    }
    assert!(seen[0] > 20 && seen[1] > 200, "too few well-typed terms: {seen:?}");
}

#[test]
fn the_machine_agrees_with_evaluation_even_on_where_it_is_stuck() {
    let mut stuck = 0;
    for program in random_programs() {
        let evaluated = program.evaluate(&LIMITS);
        assert_eq!(program.run_on_machine(&LIMITS).0, evaluated, "{}", program.text);
        stuck += usize::from(evaluated.is_err());
    }
    assert!((200..1800).contains(&stuck), "{stuck} of the terms are stuck");
}

#[test]
fn printing_round_trips_and_needs_each_of_its_parentheses() {
    let shape = |text: &str| text_of(Program::parse(text).ast(&Focus::default()));
    for program in random_programs().take(500) {
        let (printed, expected) = (print(&program.tree), shape(&program.text));
        assert_eq!(shape(&printed), expected, "{printed}");
        let mut open = Vec::new();
        for (at, character) in printed.char_indices() {
            open.extend((character == '(').then_some(at));
            if let Some(start) = open.pop_if(|_| character == ')') {
                let without = [&printed[..start], &printed[start + 1..at], &printed[at + 1..]].concat();
                assert_ne!(shape(&without), expected, "{printed}");
            }
        }
    }
}

#[test]
fn any_soup_of_words_is_refused_or_runs() {
    let words = ["let", "in", "if", "then", "else", "x", "=", "1", "true", "(", ")", "+", "*", "é-", "#", "\n"];
    let mut rng = Rng::with_seed(8);
    for _ in 0..5000 {
        let text = (0..rng.usize(..9)).map(|_| words[rng.usize(..words.len())]).collect::<Vec<_>>().join(" ");
        let (program, found) = (Program::parse(&text), diagnostics(&text));
        assert!(!found.is_empty() || program.run_on_machine(&LIMITS).0.is_ok(), "{text:?}");
        assert!(found.iter().all(|diagnostic| text.get(diagnostic.span.range()).is_some()), "{text:?}");
    }
}

#[test]
fn one_slip_gives_one_error() {
    check("", &["a program starts with an expression"]);
    check("let x = 3 x + 1", &["`in` is missing"]);
    check("let x = 3 4 in x", &["an operator is missing before `4`"]);
    check("let x 3 in x", &["`=` is missing"]);
    check("let x := 3 in x", &["`:=` is not part of LSE"]);
    check("let 2x = 3 in x", &["`let` needs a name here"]);
    check("let x = in x", &["an expression is missing after `=`"]);
    check("if true thne 1 else 2", &["`thne` should be `then`"]);
    check("if true then 1", &["`else` is missing"]);
    check("if 1 = 1 then 1 else 2", &["`=` stands only after the name in a `let`: LSE has no comparisons"]);
    check("if 1 <= 2 then 1 else 2", &["`<=` is not part of LSE"]);
    check("let x = (1 + 2 in x", &["`)` is missing"]);
    check("1 + 2) * 3", &["this `)` closes nothing"]);
    check("let x = (1)) in x", &["this `)` closes nothing"]);
    check("let x = 1 in x = 2 in x", &["`=` stands only after the name in a `let`: LSE has no comparisons"]);
    check("1 + * 2", &["an expression is missing after `+`"]);
    check("3 - 2 - 1.5", &["`-` is not part of LSE", "`-` is not part of LSE", "`.` is not part of LSE"]);
    check("# a b\n1", &["LSE has no comments"]);
    check("let x = 1 in # a b\n x", &["LSE has no comments"]);
    check("let x = 1 in x - x", &["`-` is not part of LSE"]);
    check("let x = 1 in 2 x", &["an operator is missing before `x`"]);
    check("let x = 1 in (x)) + x", &["this `)` closes nothing"]);
    check("(let x = 1 in x) + 2", &["a `let` cannot be an operand in LSE"]);
    check("let x = if true then 1 else 2 in x", &["an `if` cannot be the value of a `let` in LSE"]);
}

#[test]
fn what_follows_a_slip_is_still_checked() {
    let expected = ["an expression is missing after `+`", "`in` is missing", "`z` is not defined"];
    check("let x = 1 + in\nlet y = 2\nif z then x else y", &expected);
    check("let x = 1 in x - x + y", &["`-` is not part of LSE", "`y` is not defined"]);
}

#[test]
fn each_type_error_is_told_once() {
    check("(true + 1) * 2", &["`+` needs two numbers, but gets a boolean"]);
    check("if 1 then 2 else 3", &["`if` needs a boolean, but its condition is a number"]);
    check("if true then 2 else false", &["the two branches of this `if` have different types"]);
    check("let x = x in if x then x + 1 else 0", &["`x` is not defined"]);
}

#[test]
fn hover_and_definition_follow_the_innermost_let_in_a_broken_file() {
    let text = "let x = 1 + in let x = true in if x then 2 * 3";
    let analysed = Lse.analyse(text, &Context::default());
    let at = |word: &str| text.rfind(word).unwrap() as u32;
    assert_eq!(analysed.hover(at("x")).unwrap().code, "x : bool");
    assert_eq!(analysed.hover(at("*")).unwrap().code, "2 * 3 : nat");
    assert_eq!(analysed.definition(at("x")).unwrap().start, at("x = true"));
    assert_eq!(analysed.definition(at("3")), None);
}

#[test]
fn the_parse_tree_keeps_parentheses_and_the_two_symbols() {
    let expected = "\
B
├─ (
├─ B
│  ├─ let
│  ├─ x
│  ├─ =
│  ├─ E
│  │  └─ 01
│  ├─ in
│  └─ B
│     └─ E
│        ├─ (
│        ├─ E
│        │  └─ x
│        └─ )
└─ )
";
    assert_eq!(text_of(Program::parse("(let x = 01 in (x))").parse_tree(&Focus::default())), expected);
}
