use super::show;

#[track_caller]
fn check_complaint(words: &str, name: &str, expected: &str) {
    let finished = show(words, name, "1\n");
    assert_eq!((finished.code, finished.stdout.as_str()), (Some(2), ""));
    assert_eq!(finished.stderr, format!("error: {expected}\n"));
}

#[test]
fn options_that_do_not_go_together_are_named() {
    let table = "`types` is a table, not a tree: choose the format `text` or `json`, or add `--derivation`";
    check_complaint("types --format html", "a.py", table);
    check_complaint("tokens --depth 2", "a.lse", "`tokens` is a table, not a tree: leave out `--depth`");
    check_complaint("ast --derivation", "a.py", "`--derivation` goes with `types`, not with `ast`");
    check_complaint("ast --line 2", "a.py", "there is no line 2: the last is 1");
    check_complaint("code", "a.py", "only LSE has code for a machine: Mini Python is run from its tree");
}

#[test]
fn lines_count_from_one() {
    assert!(show("ast --line 0", "a.py", "1\n").stderr.contains("write a whole number, from 1 up"));
}
