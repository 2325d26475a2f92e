//! The types that editors are told.

use minipy_source::Span;

use super::analyse;

/// `$` stands on both sides of an expression.
#[track_caller]
fn check(marked: &str, expected: &str) {
    let span = Span::from(marked.find('$').unwrap()..marked.rfind('$').unwrap() - 1);
    assert_eq!(analyse(&marked.replace('$', "")).type_at(span).unwrap().text, expected);
}

#[test]
fn a_type_is_that_of_its_place() {
    check("x = '1'\nx = int($x$)", "str");
    check("x = '1'\n$x$ = int(x)", "int");
    check("x = 1 if input() else None\n$x$", "int | None");
    check("x = 1 if input() else None\nif x is not None: $x$", "int");
}

#[test]
fn containers_follow_aliases_and_callees() {
    check("def fill(a):\n    a.append((1, 'a'))\nx = []\ny = x\nfill(y)\n$x$", "list[tuple[int, str]]");
    check("d = {}\nfor w in input().split():\n    d[w] = d.get(w, 0) + 1\n$d$", "dict[str, int]");
    check("$[str(n) for n in range(100)]$", "list[str]");
}

#[test]
fn a_parameter_has_the_types_of_its_calls() {
    check("def f(x):\n    return $x$\nf(1), f('a')", "int | str");
    check("def f(x):\n    return $x$", "unknown");
    check("def f(x: list[int]):\n    return $x[0]$", "int");
}

#[test]
fn a_branch_that_these_values_do_not_take_has_types_too() {
    check("def f(n):\n    if n > 5:\n        return $n$\nf(1)", "int");
}

#[test]
fn half_typed_code_has_types() {
    check("def f(items):\n    $items$.\nf([1])", "list[int]");
}

#[test]
fn a_function_has_a_signature_for_each_list_of_types() {
    let definition = "def twice(x):\n    return x + x";
    let analysis = analyse(&format!("{definition}\ntwice(1), twice(2), twice('a')\n"));
    let signatures: Vec<_> =
        analysis.signatures((0..definition.len()).into()).iter().map(ToString::to_string).collect();
    assert_eq!(signatures, ["(x: int) -> int", "(x: str) -> str"]);
}

#[test]
fn each_item_of_a_long_file_has_its_types() {
    let analysis = analyse(&"x = 1\nx = ''\n".repeat(100));
    for pair in [70, 3, 99, 0, 70, 31] {
        let type_of = |start| analysis.type_at(Span::new(start, start + 1)).unwrap().text;
        assert_eq!([type_of(13 * pair), type_of(13 * pair + 6)], ["int", "str"]);
    }
}
