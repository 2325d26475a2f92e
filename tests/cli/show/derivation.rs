use insta::assert_snapshot;
use serde_json::Value;

use super::{show, transcript};
use crate::support::{Folder, MINIPY, files, finish, minipy};

/// A step, its premises and the rest of its chain, and all of theirs.
fn steps(step: &Value) -> Vec<&Value> {
    let below = ["premises", "rest"].into_iter().filter_map(|key| step[key].as_array()).flatten();
    [step].into_iter().chain(below.flat_map(steps)).collect()
}

#[test]
fn loops_turn_by_turn() {
    let text = "\
n = 2
while n:
    n -= 1
    if n: continue
else: pass
for c in 'ab':
    if c == 'b': break
for c in '': pass
";
    assert_snapshot!(transcript("a.py", text, &["derivation"]));
}

#[test]
fn a_failing_run_is_shown_up_to_where_it_is_stuck() {
    let text = "print('a')\nif 1 and [][0]:\n    print('b')\n";
    assert_snapshot!(transcript("a.py", text, &["derivation", "derivation --depth 1", "derivation --max-nodes 2"]));
}

#[test]
fn a_loop_is_stuck_at_its_turn() {
    assert_snapshot!(transcript("a.py", "for a, b in ['xy', 'z']: pass\n", &["derivation"]));
}

#[test]
fn a_call_for_the_next_item_is_no_block_of_the_loop() {
    let shown = show("derivation --format json", "a.py", "def f(n): return n\nfor x in map(f, [1]): pass\n").json();
    let rest = shown["derivations"][0]["rest"].as_array().unwrap();
    let rules: Vec<&Value> = rest.iter().map(|step| &step["rule"]).collect();
    assert_eq!(rules, ["For", "For-Next", "Block", "For-Done", "Empty"]);
    assert_eq!(rest[1]["premises"][0]["rule"], "Return");
}

#[test]
fn narrowing() {
    let text = "# minipy: course\ndef f(n):\n    if n == 0: return 7\n    return f(n - 1)\nprint(f(1))\n";
    let commands = ["derivation --line 4", "derivation --depth 2", "derivation --max-nodes 9", "derivation --line 1"];
    assert_snapshot!(transcript("a.py", text, &commands));
}

#[test]
fn a_run_without_end_is_cut_and_stopped() {
    let finished = show("derivation --max-nodes 50 --format json", "a.py", "while 1: x = [0, 0, 0]\n");
    let shown = finished.json();
    let steps = steps(&shown["derivations"][0]);
    assert!((40..=53).contains(&steps.len()) && steps.iter().any(|step| step["cut"] == "nodes"), "{shown}");
    assert_eq!((finished.code, &steps[0]["value"]), (Some(0), &Value::Null));
    assert!(finished.stdout.contains("cap of 50 nodes") && finished.stdout.contains("The run was stopped"));
}

#[test]
fn the_time_limit_keeps_the_tree() {
    let finished = show("derivation --depth 1 --max-seconds 0.2", "a.py", "while True: pass\n");
    assert!(finished.stdout.contains("✗ the program reached its time limit"), "{finished:?}");
    assert!(finished.code == Some(1) && finished.stderr.contains("[time-limit]"), "{finished:?}");
}

#[test]
fn the_run_reads_standard_input() {
    let folder = Folder::new().with("a.py", "print(input('name? '))\n");
    let mut command = std::process::Command::new(MINIPY);
    let finished =
        finish(command.args(["show", "derivation", "--format=json", "a.py"]).current_dir(folder.path()), "Zoé\n");
    assert_eq!(finished.json()["derivations"][0]["output"], "name? Zoé\n");
}

#[test]
fn the_output_of_the_root_is_that_of_the_run() {
    for path in files("fixtures/show", "py") {
        let path = path.to_str().unwrap();
        let root = &minipy(&["show", "derivation", "--format=json", path], "").json()["derivations"][0];
        assert_eq!(root["output"], minipy(&["run", path], "").stdout);
        assert!(steps(root).iter().all(|step| step["subject"] != "…" && step["rule"] != ""), "{path}");
    }
}
