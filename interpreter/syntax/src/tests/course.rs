use super::findings;
use crate::Dialect::{Course, Python};

#[test]
fn accepts_the_whole_grammar() {
    let text = "def f(a, b): return -a // b\ndef g():\n  for x in [1, \"a\\\"\\n\"]: print(x)\n\
        if not 1 < 2 or None: g()[0] = (True)\nelse:\n  x = 9223372036854775807";
    assert_eq!(findings(text, Course), []);
}

#[test]
fn refuses_other_python_with_one_error() {
    let lines = "x = 1.5 | x = 'a' | x = \"\\t\" | x = \"a\" \"b\" | x = r\"a\" | x = \"\"\"a\"\"\" | x = 00 | x = 0x1 | x = 1_0 \
        | é = 1 | x = () | x = [1,] | f(1,) | x = [1,\n2] | x = 1 + \\\n2 | x = 1; y = 2 | x = y = 1 | x, y = z | (x) = 1 \
        | (x[0]) = 1 | x += 1 | x: int = 1 | x[1:2] | x[1, 2] | +x | x ** 2 | 1 < x < 2 | x is None | x in y | x.y | x.y(1) \
        | (f)(1) | f(1)(2) | f(a=1) | f(*a) | print() | print(1, 2) | pass | while x: y | for x in y: z\nelse: z \
        | for (x) in y: z | if x: y\nelif z: y | if x:\n  def f(): y | import math | del x | {} | [x for x in y] | x if y else z";
    let heads = "def f(a=1): a | def f(*a): a | def f(a, /): a | def f(a,): a | def f() -> int: 1 | def f(): return";
    let programs = lines.split(" | ").map(str::to_owned).chain(heads.split(" | ").map(|head| format!("{head}\n1")));
    for text in programs {
        assert_eq!(findings(&text, Python), [], "{text}");
        assert!(matches!(findings(&text, Course)[..], [(_, "not-in-course")]), "{text}: {:?}", findings(&text, Course));
    }
}

#[test]
fn a_comment_that_names_no_dialect_is_a_warning() {
    assert_eq!(findings("\n# minipy: cours\n1", Python), [(2, "unknown-dialect")]);
    assert_eq!(findings("# minipy: a small Python\n1  # minipy: ignore\n# minipy: python", Python), []);
}

#[test]
fn print_is_reserved() {
    for text in ["print = 1", "x = print(1)", "print(1) + 1", "(print(1))", "def print(x): x\n1", "print(print(1))"] {
        assert_eq!(findings(text, Course), [(1, "bad-name")], "{text}");
    }
}

#[test]
fn functions_come_before_at_least_one_statement() {
    assert_eq!(findings("1\ndef f(): 1\n", Course), [(2, "not-in-course")]);
    assert_eq!(findings("def f(): 1\n", Course), [(1, "not-in-course")]);
    assert_eq!(findings("", Course), [(1, "not-in-course")]);
}

#[test]
fn integers_fit_63_bits_and_a_slash_is_a_warning() {
    assert_eq!(findings("9223372036854775808", Course), [(1, "bad-number")]);
    assert_eq!(findings("7 / 2", Course), [(1, "course-division")]);
}
