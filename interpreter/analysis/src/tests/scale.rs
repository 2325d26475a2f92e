//! The analysis always ends, and its work grows with the text.

use super::{analyse, with_stack};
use crate::infer::{Cache, Session, infer};

/// How many rules are applied.
fn work(text: &str) -> u64 {
    let (analysis, nothing) = (analyse(text), Cache::default());
    assert_eq!(analysis.diagnostics().iter().find(|diagnostic| diagnostic.is_error()), None);
    let mut session = Session::new(&analysis.file, &nothing, 0..0, &|| false);
    analysis.file.links.groups.iter().for_each(|group| drop(infer(&mut session, group)));
    session.work
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

fn assert_linear(size: usize, program: fn(usize) -> String) {
    with_stack(move || {
        let (small, large) = (work(&program(size)), work(&program(4 * size)));
        assert!(large < 5 * small, "from {small} to {large}");
    });
}

#[test]
fn one_huge_function() {
    assert_linear(100, |size| {
        let body = lines(size, |n| format!("    v{n} = [x, {n}]\n    if x > {n}:\n        x = v{n}[0]"));
        format!("def f(x):\n{body}f(len(input()))\n")
    });
}

#[test]
fn a_long_chain_of_calls() {
    assert_linear(200, |size| {
        let chain = lines(size, |n| format!("def f{}(x):\n    return f{n}(x + 1)", n + 1));
        format!("def f0(x):\n    return x\n{chain}print(f{size}(0))\n")
    });
}

#[test]
fn many_distinct_arguments() {
    assert_linear(50, |size| {
        "def f(x):\n    return [x]\n".to_owned() + &lines(size, |n| format!("f(({}))", format!("{n},").repeat(n % 9)))
    });
}

#[test]
fn what_would_explode_is_cut_short() {
    with_stack(|| {
        let doubling = lines(40, |n| format!("def f{}(x):\n    return f{n}((x, 1)), f{n}([x])", n + 1));
        let nested = |header: fn(usize) -> String| {
            lines(19, |n| "    ".repeat(n) + &header(n).replace('\n', &format!("\n{}", "    ".repeat(n))))
        };
        let body = "    ".repeat(19) + "x = [x, x]\n";
        for text in [
            format!("def f0(x):\n    return x\n{doubling}f40(0)\n"),
            format!("x = 0\n{}{body}", nested(|n| format!("for i{n} in range(20):"))),
            format!("x = 0\n{}{body}", nested(|_| "while input():".to_owned())),
            format!("x = 0\n{}{body}", nested(|_| "try: x = (x,)\nfinally:".to_owned())),
            "def f(a, b):\n    return f((a, b), [a]) if input() else f({1: b}, lambda: a)\nf(0, 0)\n".to_owned(),
        ] {
            assert!(work(&text) < 1_000_000, "{text}");
        }
    });
}

#[test]
fn the_deepest_code_fits_the_stack() {
    with_stack(|| {
        let chain = lines(60, |n| {
            format!("def f{}(x):\n    return f{n}(x){}", n + 1, " + 1".repeat(if n < 3 { 900 } else { n }))
        });
        assert!(work(&format!("def f0(x):\n    return x\n{chain}f60(0), f3(0)\n")) > 0);
    });
}
