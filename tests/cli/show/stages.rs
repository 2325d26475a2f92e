use insta::assert_snapshot;

use super::transcript;

const STAGES: [&str; 7] = ["tokens", "parse-tree", "ast", "scopes", "types", "types --derivation", "derivation"];

#[test]
fn lse() {
    let text = "let x = 03 in\nlet x = (x + 1) * 2 in\nif true then x else 0\n";
    assert_snapshot!(transcript("a.lse", text, &[&STAGES[..], &["code"]].concat()));
}

#[test]
fn lse_that_is_stuck() {
    assert_snapshot!(transcript("a.lse", "let b = true in 2 * (b + 1)\n", &["types --derivation", "derivation"]));
}

#[test]
fn lse_in_each_format() {
    let commands = ["ast --format json", "derivation --format json", "ast --format dot", "derivation --format dot"];
    assert_snapshot!(transcript("a.lse", "1 + 2\n", &commands));
}
