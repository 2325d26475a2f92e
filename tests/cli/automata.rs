//! `minipy automaton` and `minipy lex`: exit codes, formats and files.

use serde_json::json;

use crate::support::{Folder, minipy};

const EVEN: &str = "fixtures/examples/even.fa";
const ANBN: &str = "fixtures/examples/anbn.pda";
const NUMBERS: &str = "fixtures/examples/numbers.jflex";

fn automaton(arguments: &[&str]) -> crate::support::Finished {
    minipy(&[&["automaton"], arguments].concat(), "")
}

#[test]
fn the_exit_code_is_the_answer() {
    for (arguments, code) in [
        (&["run", EVEN, "abab"][..], 0),
        (&["run", EVEN, "ab"], 1),
        (&["run", ANBN, "aabb"], 0),
        (&["run", ANBN, "aab"], 1),
        (&["equal", EVEN, "(b|ab*a)*"], 0),
        (&["subset", "a*", "a+"], 1),
        (&["empty", "a∅"], 0),
        (&["dfa", "a("], 1),
        (&["dfa", "absent.fa"], 2),
        (&["dfa", ANBN], 2),
        (&["dfa", "abc", "--alphabet", "ab"], 2),
    ] {
        assert_eq!(automaton(arguments).code, Some(code), "{arguments:?}");
    }
}

#[test]
fn an_automaton_saved_as_a_file_can_be_asked_about() {
    let saved = automaton(&["complement", EVEN, "--format", "fa"]).stdout;
    let answer =
        Folder::new().with("odd.fa", saved).minipy(&["automaton", "equal", "odd.fa", "ab*", "--format", "json"]);
    assert_eq!((&answer.json()["holds"], &answer.json()["witness"]), (&json!(false), &json!("ba")));
}

#[test]
fn a_limit_is_named() {
    let folder = Folder::new().with("loop.pda", "start p\naccept q\np ε ε -> p A\np ε ε -> p B\np b C -> q C\n");
    let endless = folder.minipy(&["automaton", "run", "loop.pda", "b"]);
    for (stopped, limit) in [(endless, "200,000 configurations"), (automaton(&["nfa", "a{999}{999}"]), "100,000")] {
        assert!(stopped.code == Some(1) && stopped.stderr.contains(limit), "{stopped:?}");
    }
}

#[test]
fn tokens_before_a_failure_are_kept() {
    let scanned = minipy(&["lex", NUMBERS, "-", "--format", "json"], "\n 1.5?");
    assert_eq!(scanned.json(), json!([{"kind": "FLOAT", "text": "1.5", "line": 2, "column": 2}]));
    assert_eq!(scanned.stderr, "error: <stdin>:2:5: no rule matches `?` in the state YYINITIAL\n");
    assert_eq!(scanned.code, Some(1));
}

#[test]
fn a_lexer_shows_its_automaton() {
    let shown = |format| minipy(&["lex", NUMBERS, "--format", format], "");
    assert_eq!(shown("json").json()["accept"], json!({"1": "10", "2": "DOT", "3": "INT", "4": "ID", "6": "FLOAT"}));
    assert!(shown("dot").stdout.starts_with("digraph") && shown("svg").stdout.contains(">FLOAT<"));
}

#[test]
fn a_grammar_is_handed_only_the_tokens_that_are_returned() {
    let [grammar, lexer] = ["cup", "jflex"].map(|extension| format!("fixtures/examples/dangling-else.{extension}"));
    let parsed = |text| minipy(&["grammar", "parse", &grammar, "-", "--lexer", &lexer], text).code;
    assert_eq!(["if a (* else *) then b", "if a else b", "if a then B"].map(parsed), [Some(0), Some(1), Some(1)]);
}

#[test]
fn a_file_of_another_type_is_said_to_be_read_as_an_expression() {
    let finished = Folder::new().with("even.txt", "").minipy(&["automaton", "empty", "even.txt"]);
    assert!(finished.stderr.starts_with("note: even.txt is read as a regular expression"), "{finished:?}");
}
