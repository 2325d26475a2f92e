//! Every declared built-in and every operator, over a grid of right and wrong arguments.

use minipy_builtins::{Builtin, Declared, MathMember, Passing, RandomMember, Receiver, Signature};

use super::oracle::assert_agree;

const PRELUDE: &str = include_str!("../../../fixtures/sweep/prelude.py");

#[test]
#[ignore = "needs CPython 3.11"]
fn functions() {
    let lines =
        Builtin::ALL.iter().filter_map(|builtin| sweep(builtin.name(), builtin.name(), "", builtin.signature()));
    compare("functions.py", lines);
}

#[test]
#[ignore = "needs CPython 3.11"]
fn methods() {
    let mut lines = Vec::new();
    for method in Receiver::ALL.iter().flat_map(|receiver| receiver.methods()) {
        let name = format!("{}.{}", method.receiver().name(), method.name());
        for receiver in examples(method.receiver()) {
            // A method taken from its type fails in the same words as a plain call. One taken from a value may not.
            let call = match method.name() {
                "fromkeys" => "lambda it, /, *arguments, **keywords: it.fromkeys(*arguments, **keywords)".to_owned(),
                name => format!("type({receiver}).{name}"),
            };
            lines.extend(sweep(&name, &call, &format!("lambda: {receiver}"), method.signature()));
        }
    }
    compare("methods.py", lines);
}

#[test]
#[ignore = "needs CPython 3.11"]
fn modules() {
    let math = MathMember::ALL.iter().map(|member| (format!("math.{}", member.name()), member.signature()));
    let random = RandomMember::ALL.iter().map(|member| (format!("random.{}", member.name()), member.signature()));
    let lines = math.chain(random).filter_map(|(name, signature)| sweep(&name, &name, "", signature));
    // The last digit of a few functions depends on the C library.
    compare("modules.py", ["EXACT = False\n".to_owned()].into_iter().chain(lines));
}

#[test]
#[ignore = "needs CPython 3.11"]
fn operators() {
    const ARITHMETIC: [&str; 12] = ["+", "-", "*", "/", "//", "%", "**", "<<", ">>", "&", "|", "^"];
    const COMPARISONS: [&str; 8] = ["==", "!=", "<", "<=", ">", ">=", "in", "not in"];
    let binary = ARITHMETIC.iter().chain(&COMPARISONS).map(|op| (op.to_string(), "a, b", format!("return a {op} b")));
    let augmented = ARITHMETIC.map(|op| (format!("{op}="), "a, b", format!("a {op}= b; return a")));
    let others = [
        ("a", "return -a"),
        ("a", "return +a"),
        ("a", "return ~a"),
        ("a", "return not a"),
        ("a", "return a()"),
        ("a", "return a.nothing"),
        ("a", "raise a"),
        ("a", "x, y = a; return x, y"),
        ("a", "x, *y, z = a; return x, y, z"),
        ("a", "return [*a]"),
        ("a", "return {*a}"),
        ("a", "return {**a}"),
        ("a", "return max(*a)"),
        ("a", "return dict(**a)"),
        ("a, b", "return a[b]"),
        ("a, b", "return a[b:], a[:b], a[::b]"),
        ("a, b", "a[b] = 5"),
        ("a, b", "a[1:] = b"),
        ("a, b", "a[::2] = b"),
        ("a, b", "del a[b]"),
        ("a, b", "del a[::b]"),
    ];
    let others = others.map(|(parameters, body)| (body.to_owned(), parameters, body.to_owned()));
    let lines = binary.chain(augmented).chain(others).map(|(name, parameters, body)| {
        let count = parameters.split(',').count();
        format!("def f({parameters}): {body}\nfor makers in tuples(GRID, {count}): try_call({name:?}, f, makers)\n")
    });
    compare("operators.py", lines);
}

#[test]
#[ignore = "needs CPython 3.11"]
fn formats() {
    compare("formats.py", [include_str!("../../../fixtures/sweep/formats.py").to_owned()]);
}

#[test]
#[ignore = "needs CPython 3.11"]
fn numbers() {
    compare("numbers.py", [include_str!("../../../fixtures/sweep/numbers.py").to_owned()]);
}

#[test]
#[ignore = "needs CPython 3.11"]
fn texts() {
    compare("texts.py", [include_str!("../../../fixtures/sweep/texts.py").to_owned()]);
}

fn compare(name: &str, lines: impl IntoIterator<Item = String>) {
    assert_agree(
        &format!("sweep_{name}"),
        &lines.into_iter().fold(PRELUDE.to_owned(), |program, line| program + &line),
    );
}

/// The line that sweeps a function, or nothing for a constant.
fn sweep(name: &str, function: &str, receiver: &str, signature: Option<Signature>) -> Option<String> {
    let parameters = signature?.parameters;
    let passed = |ways: &[Passing]| -> Vec<_> {
        parameters.iter().filter(|parameter| ways.contains(&parameter.passing)).map(|p| p.name).collect()
    };
    let least = if passed(&[Passing::Rest]).is_empty() { 0 } else { 3 };
    let most = passed(&[Passing::ByPosition, Passing::Either]).len().max(least);
    let keywords = passed(&[Passing::Either, Passing::ByKeyword]);
    Some(format!("sweep({name:?}, {function}, [{receiver}], {most}, {keywords:?})\n"))
}

fn examples(receiver: Receiver) -> &'static [&'static str] {
    match receiver {
        Receiver::Int => &["True", "-5", "BIG"],
        Receiver::Float => &["2.0", "math.inf"],
        Receiver::Str => &["'-abé a{}\\t'"],
        Receiver::List => &["[]", "[2, 0, 1, 2]", "[1, 'a', (1, 2), 2.0]"],
        Receiver::Tuple => &["(2, 'a', 1, 2.0)"],
        Receiver::Range => &["range(7, -4, -2)"],
        Receiver::Dict => &["{}", "{1: 2, 'a': 3}"],
        Receiver::View => &["{1: 2}.keys()", "{1: 2, 3: []}.items()"],
        Receiver::Set => &["set()", "{1, 2, 3}"],
    }
}
