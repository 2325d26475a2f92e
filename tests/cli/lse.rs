use insta::assert_snapshot;

use crate::support::{Finished, Folder};

const SHADOWING: &str = "let x = 2 in\nlet y = x * x in\nlet x = false in\nif x then x else y + 1\n";

fn lse(words: &[&str], text: &str) -> Finished {
    Folder::new().with("a.lse", text).minipy(&[words, &["a.lse"]].concat())
}

/// By evaluation and on the machine. An error is given by its code.
#[track_caller]
fn check_run(text: &str, expected: Result<&str, &str>) {
    for words in [&["run"][..], &["run", "--machine"]] {
        let Finished { code, stdout, stderr } = lse(words, text);
        match expected {
            Ok(value) => assert_eq!((code, stdout, stderr), (Some(0), format!("{value}\n"), String::new())),
            Err(error) => assert!(code == Some(1) && stdout.is_empty() && stderr.contains(error), "{stderr}"),
        }
    }
}

#[test]
fn a_program_gives_its_value() {
    check_run("007 + 2 * 3", Ok("13"));
    check_run("18446744073709551616 * 18446744073709551616", Ok("340282366920938463463374607431768211456"));
    check_run("\u{feff}(let été = true in\r\n(if été then été else false))\r\n", Ok("true"));
}

#[test]
fn an_ill_typed_program_may_have_a_value() {
    check_run(SHADOWING, Ok("5"));
    let report = lse(&["check", "--format", "json"], SHADOWING);
    assert_eq!((report.code, &report.json()[0]["code"]), (Some(1), &"mismatched-branches".into()));
}

#[test]
fn a_program_without_a_value_fails() {
    check_run("if 0 then 1 else 2", Err("[stuck]"));
    check_run("1 + true", Err("[stuck]"));
    check_run("let x = 1", Err("[invalid-syntax]"));
}

#[test]
fn limits_are_named() {
    check_run(&"(".repeat(100_000), Err("nested too deeply"));
    check_run(&("1 + ".repeat(100_000) + "1"), Err("nested too deeply"));
    let squares = "let x = 2 in ".to_owned() + &"let x = x * x in ".repeat(100) + "x";
    assert!(lse(&["run", "--max-memory", "10"], &squares).stderr.contains("memory limit"));
}

#[test]
fn the_machine_shows_each_state() {
    assert_snapshot!(lse(&["run", "--machine", "--steps"], SHADOWING).stdout);
}
