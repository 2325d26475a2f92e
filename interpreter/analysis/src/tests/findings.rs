//! What diagnostics say, beyond their line and code.

use minipy_source::Severity;

use super::analyse;

/// The code that each diagnostic stands on.
fn marked(text: &str, severity: Severity) -> Vec<&str> {
    analyse(text).diagnostics().iter().filter(|it| it.severity == severity).map(|it| it.span.of(text)).collect()
}

#[test]
fn a_message_says_where_the_value_comes_from() {
    let text = "def next_year(age):\n    return age + 1\nprint(next_year(input()))\n";
    let [error] = &analyse(text).diagnostics()[..] else { panic!() };
    assert_eq!((error.span.of(text), error.message.as_str()), ("age + 1", "cannot add a string and an integer"));
    let related: Vec<_> = error.related.iter().map(|it| (it.span.of(text), it.message.as_str())).collect();
    let expected = [
        ("age", "a string, which comes from `input()` on line 3"),
        ("1", "an integer"),
        ("next_year(input())", "with this call"),
    ];
    assert_eq!(related, expected);
    assert_eq!(error.help.as_deref(), Some("turn it into a number first: `int(age)`"));
}

#[test]
fn the_call_is_blamed_if_the_operation_works_for_another() {
    let functions = "def inner(x):\n    return x + 1\ndef outer(x):\n    return inner(x)\n";
    assert_eq!(marked(&format!("{functions}outer('a')\nouter('b')\n"), Severity::Error), ["x + 1"]);
    assert_eq!(marked(&format!("{functions}inner(1)\nouter('a')\n"), Severity::Error), ["inner(x)"]);
    assert_eq!(marked(&format!("{functions}outer(1)\nouter('a')\n"), Severity::Error), ["outer('a')"]);
}

#[test]
fn a_mistake_does_not_hide_the_next() {
    assert_eq!(marked("def f():\n    a = 1 + 'a'\n    return len(2), a\n", Severity::Error), ["1 + 'a'", "2"]);
}

#[test]
fn a_decimal_comma_is_named() {
    let help = analyse("price = 3,5\nprint(price * 1.2)\n").diagnostics().remove(0).help.unwrap();
    assert!(help.ends_with("a decimal number takes a point, `3.5`"), "{help}");
}

#[test]
fn each_fix_mends_its_mistake() {
    for (wrong, right) in [
        ("a = []\na += 3\n", "a = []\na.append(3)\n"),
        ("print('a'.uper())\n", "print('a'.upper())\n"),
        ("x = 0\nprint('{x}')\n", "x = 0\nprint(f'{x}')\n"),
        ("x = 0\nx == 1\n", "x = 0\nx = 1\n"),
        ("def f(n):\n    n * 2\n", "def f(n):\n    return n * 2\n"),
    ] {
        assert_eq!(analyse(wrong).diagnostics().iter().find_map(|it| it.fix.as_ref()).unwrap().apply(wrong), right);
    }
}

#[test]
fn unused_and_unreachable_code_is_faded() {
    let text = "import math\nkept = 1\ndef f(p):\n    lost = _spare = kept\n    return 1\n    print(2)\n";
    assert_eq!(marked(text, Severity::Hint), ["math", "lost", "print(2)"]);
}

#[test]
fn a_comment_silences_the_codes_that_it_names() {
    let count = |comment: &str| analyse(&format!("print(1 + 'a')  # {comment}\nprint(2 + 'a')\n")).diagnostics().len();
    let comments =
        ["minipy: ignore[bad-operands]", "minipy: ignore[x, bad-operands]", "minipy: ignore", "minipy: ignore[x]"];
    assert_eq!(comments.map(count), [1, 1, 1, 2]);
    assert_eq!(marked("print(1 +)  # minipy: ignore\n", Severity::Error).len(), 1);
}

#[test]
fn an_unknown_name_is_an_error_only_where_it_stops_a_run() {
    assert_eq!(marked("try:\n    a\nexcept NameError:\n    print(1 or b, c)\n", Severity::Error), ["c"]);
    assert_eq!(marked("print(1 or b)\n", Severity::Warning), ["b"]);
}
