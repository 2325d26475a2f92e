use crate::{Dialect, Program};

/// On a stack like the binary's, since an unoptimised parser needs more than a test has.
fn codes(text: String) -> Vec<&'static str> {
    let parse =
        move || Program::parse(&text, Dialect::Python).diagnostics().iter().map(|found| found.code.name).collect();
    std::thread::Builder::new().stack_size(64 << 20).spawn(parse).unwrap().join().unwrap()
}

fn holds_at(limit: usize, nested: fn(usize) -> String) {
    assert_eq!(codes(nested(limit)), [""; 0]);
    assert_eq!(codes(nested(limit + 1)), ["nested-too-deeply"]);
    assert_eq!(codes(nested(limit * 10)), ["nested-too-deeply"]);
}

#[test]
fn brackets_nest_200_deep() {
    holds_at(200, |depth| "[".repeat(depth) + &"]".repeat(depth));
}

#[test]
fn blocks_nest_100_deep() {
    holds_at(100, |depth| {
        (0..depth).map(|level| " ".repeat(level) + "if a:\n").collect::<String>() + &" ".repeat(depth) + "b"
    });
}

#[test]
fn expressions_nest_1000_deep() {
    holds_at(1000, |depth| "-".repeat(depth - 1) + "1");
    holds_at(1000, |depth| "1+".repeat(depth - 1) + "1");
    holds_at(1000, |depth| "a".to_owned() + &".b".repeat(depth - 1));
    holds_at(1000, |depth| "lambda a, b: ".repeat(depth - 1) + "1");
    holds_at(1000, |depth| format!("f'{{{}1}}'", "-".repeat(depth - 2)));
}

#[test]
fn lists_and_elif_chains_are_flat() {
    assert_eq!(codes(format!("[{}]", "-1, ".repeat(10_000))), [""; 0]);
    assert_eq!(codes(format!("if a: b\n{}", "elif a: b\n".repeat(2_000))), [""; 0]);
}
