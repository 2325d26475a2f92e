use super::{SLIPS, findings};
use crate::{Dialect, ExprKind, Program, StmtKind};

#[test]
fn separate_slips_give_separate_errors() {
    let text = "def f(x)\n    return x\nprint(f(1)\ny = 2\nif y = 2:\n    print(y))\nz = 'a\n";
    let expected = [
        (1, "missing-colon"),
        (3, "unclosed-bracket"),
        (5, "wrong-operator"),
        (6, "unmatched-bracket"),
        (7, "unclosed-string"),
    ];
    assert_eq!(findings(text, Dialect::Python), expected);
}

#[test]
fn a_missing_colon_keeps_the_function_and_its_body() {
    let program = Program::parse("def f(x, y)\n    z = x\n    return z\n", Dialect::Python);
    let StmtKind::Def { function, body, .. } = &program.items[0].item.statements[0].kind else { panic!("no function") };
    assert_eq!((function.parameters.len(), function.is_broken, body.len()), (2, false, 2));
}

#[test]
fn a_half_typed_call_keeps_its_attribute() {
    let program = Program::parse("print(items.\nx = 1\n", Dialect::Python);
    let StmtKind::Expr(call) = &program.items[0].item.statements[0].kind else { panic!("no expression") };
    let ExprKind::Call { arguments, .. } = &call.kind else { panic!("no call") };
    assert!(matches!(&arguments[0].value.kind, ExprKind::Attribute { name, .. } if name.text.is_empty()));
    assert_eq!(program.items.len(), 2);
}

#[test]
fn a_header_covers_the_spaces_in_a_bracket_that_is_left_open() {
    assert_eq!(findings("for x in range(4  ", Dialect::Python), [(1, "unclosed-bracket")]);
    assert_eq!(findings("if x: pass\nelif f(x  ", Dialect::Python), [(2, "unclosed-bracket")]);
}

#[test]
fn each_fix_mends_its_line() {
    let mut fixes = 0;
    for (name, text) in SLIPS.split("\n=== ").skip(1).filter_map(|case| case.split_once('\n')) {
        let text = format!("{text}\n");
        let Some(error) = Program::parse(&text, Dialect::Python).diagnostics().pop() else { continue };
        let Some(fix) = error.fix else { continue };
        let remaining = Program::parse(&fix.apply(&text), Dialect::Python).diagnostics();
        assert!(remaining.iter().all(|later| later.span.start > error.span.end), "{name}: {remaining:?}");
        fixes += 1;
    }
    assert!(fixes > 60, "only {fixes} slips have a fix");
}

#[test]
fn each_feature_that_we_lack_is_one_error() {
    for text in [
        "class A(B):\n    def __init__(self):\n        self.x = yield\n",
        "def f():\n    x = yield 1\n",
        "async def f():\n    pass\n",
        "with f() as g:\n    print(g)\n",
        "match x:\n    case 1:\n        y = 1\n    case _:\n        y = 2\n",
        "@cache\ndef f():\n    pass\n",
        "x = b'a'\n",
        "x = 2j\n",
        "x = a @ b\n",
        "x @= b\n",
    ] {
        assert!(matches!(findings(text, Dialect::Python)[..], [(_, "unsupported")]), "{text}");
    }
}

#[test]
fn soft_keywords_and_odd_layout_are_accepted() {
    for text in [
        "match = case = 1\nmatch[0]: int\n",
        "\u{feff}x = 1\n",
        "x = 1if y else 2\n",
        "x = [\n1,\nf(a)\nif b\nelse c\n]\n",
        "def f(a:\n  int):\n\x0c  pass\n",
        "if a:\r\tb\relse:\r\tc",
        "x = 'a\u{2028}b'  # \x0c c\n",
    ] {
        assert_eq!(findings(text, Dialect::Python), [], "{text:?}");
    }
}
