use crate::queries::fixture::with_cursor;

fn labels(fixture: &str) -> Vec<String> {
    let (analysis, offset) = with_cursor(fixture);
    super::completions(&analysis, offset).into_iter().map(|completion| completion.label).collect()
}

/// The words of `offered` must come in this order, and those of `withheld` not at all.
#[track_caller]
fn check(fixture: &str, offered: &str, withheld: &str) {
    let mut labels = labels(fixture);
    labels.retain(|label| offered.split(' ').chain(withheld.split(' ')).any(|word| word == label));
    assert_eq!(labels.join(" "), offered);
}

#[test]
fn names_come_from_the_nearest_scope_first() {
    let fixture =
        "top = 1\ndef other(hidden):\n    pass\ndef f(a):\n    b = 1\n    def g(c, top):\n        return $0\n";
    check(fixture, "c top a b g other f len None", "hidden while");
    check("print([it$0 for item in 'ab'])\n", "item", "it");
    check("xs = [item for item in 'ab']\nprint($0)\n", "xs", "item");
    check("from math import *\nx = $0", "sqrt abs", "");
}

#[test]
fn indentation_tells_whether_a_new_line_is_in_the_function() {
    check("def f(a):\n    b = a\n\n    $0\nx = 1\n", "a b f x return", "");
    check("def f(a):\n    b = a\n$0\nx = 1\n", "f x def", "a b return");
    check("def f(a):\n    def g(c):\n        pass\n    $0\n    pass\n", "a g", "c");
    check("def f(a):\n    $0", "a return", "");
}

#[test]
fn the_word_being_typed_is_not_offered() {
    check("total = 1\ntot$0 = 2\n", "total", "tot");
}

#[test]
fn a_parameter_with_no_name_is_not_offered() {
    for fixture in ["def f(::\n    print($0)\n", "def f(::\n    pass\nf($0)\n"] {
        let labels = labels(fixture);
        assert!(labels.contains(&"f".into()) && !labels.iter().any(|it| it.is_empty() || it == "="), "{labels:?}");
    }
}

#[test]
fn keywords_fit_their_place() {
    check("$0", "print def if while", "and return class yield");
    check("x = 1\nif x $0", "and or is", "x def");
    check("x = 1\nif x: $0", "x pass", "and");
    assert_eq!(labels("for x $0"), ["in"]);
}

#[test]
fn methods_follow_the_inferred_type() {
    check("items = [1]\nitems.$0\n", "append sort", "upper items keys");
    check("def f(s):\n    return s.strip().up$0\nf('a')\n", "split upper", "append");
    check("d = {1: [2]}\nprint(d[1].$0\n", "append", "keys");
    check("name = 'a'\nprint(f'{name.$0}')\n", "upper", "append");
    check("try:\n    int('')\nexcept ValueError as e:\n    e.$0\n", "args", "append");
}

#[test]
fn methods_are_found_where_the_half_typed_line_hides_the_type() {
    check("words = ['a']\nx = [w.$0 for w in words]\n", "upper", "append");
    check("name = 'a'\nprint(f'{name.$0\n", "upper", "append");
    check("def f():\n    name = 'a'\n    return\n    name.$0\n", "upper", "append");
}

#[test]
fn exceptions_come_first_where_one_is_expected() {
    check("x = 1\nraise $0", "ValueError x abs", "while");
}

#[test]
fn a_value_of_unknown_type_may_have_any_method() {
    check("def f(x):\n    x.$0\n", "append upper keys", "x");
    assert_eq!(labels("import numpy\nnumpy.$0\n"), [""; 0]);
}

#[test]
fn modules_have_their_members() {
    check("import math as m\nm.$0\n", "pi sqrt", "append randint");
    check("from random import seed, $0", "randint", "sqrt print");
    assert_eq!(labels("import $0"), ["math", "random", "turtle"]);
    assert_eq!(labels("from math $0"), ["import"]);
}

#[test]
fn a_call_offers_the_keywords_that_are_left() {
    check("def f(a, b, c):\n    pass\nf(1, $0, c=2)\n", "f b=", "a= c=");
    check("print(1, se$0", "sep= end=", "");
    check("print(1 + $0)", "len", "sep=");
}

#[test]
fn an_f_string_has_names_in_its_fields() {
    check("name = 1\nprint(f'Hi {na$0}')\n", "name", "");
    check("name = 1\nprint(f'Hi {na$0\n", "name", "");
}

#[test]
fn nothing_is_offered_in_text_or_for_a_new_name() {
    let in_text =
        ["# a$0", "x = 1  # a.$0\n", "x = 1\n# $0\n", "x = 'a.$0'", "x = 'a $0", "x = f'{{a$0'", "x = f'{1} a$0'"];
    for fixture in in_text.into_iter().chain(["x = 1.$0", "x = 1$0", "def $0", "def f(a, b$0):\n    pass\n", "for i$0"])
    {
        assert_eq!(labels(fixture), [""; 0], "{fixture}");
    }
}

#[test]
fn course_has_only_what_that_dialect_has() {
    let fixture = "# minipy: course\ndef f(a):\n    $0\n    return a\ndef later(b):\n    return b\ntop = 1\n";
    assert_eq!(labels(fixture).join(" "), "a f len list print range def return if else for not True False None");
    assert_eq!(labels("# minipy: course\nx = [1]\nx.$0\n"), [""; 0]);
    check("# minipy: course\ndef f(a):\n    return a\nf($0)\n", "f", "a=");
}
