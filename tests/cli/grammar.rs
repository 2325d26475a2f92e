use serde_json::json;

use crate::support::{Finished, Folder, minipy};

fn grammar(verb: &str, example: &str, rest: &[&str]) -> Finished {
    minipy(&[&["grammar", verb, &format!("fixtures/examples/{example}")], rest].concat(), "")
}

#[test]
fn sets_as_json() {
    let sets = grammar("sets", "pointers.grammar", &["--format", "json"]).json();
    assert_eq!((&sets["nullable"], &sets["first"]["S"]), (&json!([]), &json!(["*", "id"])));
    assert_eq!(sets["follow"], json!({"S": ["$"], "L": ["=", "$"], "R": ["=", "$"]}));
}

#[test]
fn a_conflict_has_its_input_and_its_items() {
    let table = grammar("table", "pointers.grammar", &["--method", "slr", "--format", "json"]).json();
    let items = ["S → L • = R", "R → L •"];
    assert_eq!(
        table["conflicts"],
        json!([{"kind": "shift/reduce", "state": 2, "token": "=", "input": ["id"], "items": items}])
    );
}

#[test]
fn classes_tell_a_grammar_from_its_precedences() {
    let classes = |example| grammar("classify", example, &["--format", "json"]).json();
    let expected = json!({"ll1": false, "lr0": false, "slr": false, "lalr": true, "lr1": true, "with_precedences": []});
    assert_eq!(classes("pointers.grammar"), expected);
    assert_eq!(classes("calculator.y")["with_precedences"], json!(["lr0", "slr", "lalr", "lr1"]));
}

#[test]
fn the_steps_of_each_verb() {
    let steps = [
        grammar("table", "sums.grammar", &["--method", "ll1", "--steps"]),
        grammar("table", "pointers.grammar", &["--steps"]),
        grammar("classify", "pointers.grammar", &["--steps"]),
        grammar("parse", "ambiguous.grammar", &["n+n*n", "--method", "cyk", "--steps"]),
        grammar("transform", "sums.grammar", &["--to", "chomsky", "--steps"]),
        grammar("sets", "sums.grammar", &["--steps"]),
    ];
    insta::assert_snapshot!(steps.map(|run| run.stdout).join("\n═══\n\n"));
}

#[test]
fn precedences_shape_the_tree() {
    let parse = grammar("parse", "calculator.y", &["NUMBER - NUMBER * NUMBER ;", "--format", "json"]).json();
    assert_eq!(parse["derivations"][0].as_array().unwrap()[1..3], ["sum → sum '-' sum", "sum → sum '*' sum"]);
}

#[test]
fn a_refused_word_is_told_why() {
    for (word, why) in
        [("n + )", "at `)` (token 3), the parser expects `(` or `n`."), ("n - n", "`-` (token 2) is not a terminal")]
    {
        let run = grammar("parse", "sums.grammar", &[word]);
        assert!(run.code == Some(1) && run.stdout.contains(why), "{run:?}");
    }
}

#[test]
fn a_text_goes_through_a_lexer() {
    let rest = ["fixtures/examples/dangling-else.txt", "--lexer", "fixtures/examples/dangling-else.jflex"];
    let run = grammar("parse", "dangling-else.cup", &rest);
    assert!(run.code == Some(0) && run.stdout.contains("─ NAME("), "{run:?}");
}

#[test]
fn names_stay_text_in_pictures() {
    let folder = Folder::new().with("a.grammar", "S -> </text> \"&\\ S | ε");
    for verb in [&["table", "a.grammar"][..], &["parse", "a.grammar", "</text> \"&\\"]] {
        let draw = |format| folder.minipy(&[&["grammar", "--format", format], verb].concat()).stdout;
        let (svg, dot) = (draw("svg"), draw("dot"));
        assert!(svg.contains("&lt;/text&gt;") && svg.contains("&amp;\\"), "{svg}");
        assert!(dot.starts_with("digraph") && dot.contains("\\\"&") && !dot.contains("&\\\""), "{dot}");
    }
}

#[test]
fn a_broken_file_fails_and_wrong_usage_is_another_matter() {
    let folder = Folder::new().with("a.y", "%%\ns: missing;").with("a.txt", "").with("a.grammar", "S -> a");
    let broken = folder.minipy(&["grammar", "table", "a.y"]);
    assert!(broken.code == Some(1) && broken.stdout.is_empty() && broken.stderr.contains("undefined-symbol"));
    for wrong in [&["sets", "a.txt"][..], &["sets", "none.y"], &["sets", "a.grammar", "--format", "svg"]] {
        assert_eq!(folder.minipy(&[&["grammar"], wrong].concat()).code, Some(2), "{wrong:?}");
    }
}
