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

#[test]
fn course() {
    let text = "# minipy: course\ndef f(x, y):\n    z = -(x + y)\n    return z\nx = f(1, 2)\nif x < 0: print([x])\n";
    assert_snapshot!(transcript("a.py", text, &STAGES));
}

#[test]
fn python() {
    let text = "\
def adder(n):
    return lambda x: x + n if x is not None else n
xs = [adder(k)(None) for k in (1,)]
xs.append(adder(0.5)(1))
";
    assert_snapshot!(transcript("a.py", text, &STAGES[2..]));
}

#[test]
fn an_ill_typed_call() {
    let text = "def f(n):\n    return n + 1\nprint(f('a'))\n";
    assert_snapshot!(transcript("a.py", text, &["types", "types --derivation"]));
}

#[test]
fn broken_text_has_the_early_stages() {
    let commands = ["tokens --line 2", "parse-tree", "ast", "scopes", "derivation"];
    assert_snapshot!(transcript("a.py", "x = 1 +\nprint(x)\n", &commands));
}

#[test]
fn a_tree_is_narrowed() {
    let commands = ["ast --line 3", "ast --depth 2", "parse-tree --line 1 --depth 3", "scopes --line 3"];
    assert_snapshot!(transcript("a.py", "x = 1\nif x:\n    y = x\n    print(y)\n", &commands));
}
