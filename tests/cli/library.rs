//! What CPython cannot judge: drawings, the limits, and the manual.

use std::fs::read_to_string;

use minipy_builtins::{Declared, Module, Predefined, Receiver};

use crate::support::{Finished, Folder, minipy, root};

#[test]
fn the_manual_names_every_built_in() {
    let manual = read_to_string(root().join("docs/library.md")).unwrap();
    let words: Vec<_> = manual.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let methods = Receiver::ALL.iter().flat_map(|receiver| receiver.methods()).map(|method| method.name());
    let members = Module::ALL.iter().flat_map(|module| module.members()).map(|member| member.name());
    let names = Predefined::all().map(Predefined::name).chain(methods).chain(members);
    assert_eq!(names.filter(|name| !words.contains(name)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_examples_run_and_the_manual_shows_the_tree() {
    let folder = Folder::new();
    for name in ["queens", "tree", "words"] {
        let path = root().join(format!("fixtures/examples/{name}.py"));
        let finished = folder.minipy(&["run", path.to_str().unwrap(), "--drawing", "drawn.svg"]);
        assert_eq!(finished.code, Some(0), "{finished:?}");
    }
    let [drawn, shown] = [folder.path().join("drawn.svg"), root().join("docs/images/tree.svg")].map(read_to_string);
    assert!(drawn.unwrap().lines().eq(shown.unwrap().lines()), "docs/images/tree.svg is not what tree.py draws");
}

#[test]
fn a_fill_lies_under_its_outline() {
    let (_, picture) = draw(
        "color('red', '#00f')\nbegin_fill()\nfor _ in range(3):\n    fd(10)\n    lt(90)\nend_fill()\ndot(4, 1, 1, 0)",
    );
    let shapes: Vec<_> =
        picture.lines().filter(|line| line.starts_with("<path") || line.starts_with("<circle")).collect();
    let expected = [
        r##"<path fill="#0000ff" d="M0 0L10 0L10 -10L0 -10Z"/>"##,
        r##"<path stroke="#ff0000" stroke-width="1" d="M0 0L10 0L10 -10L0 -10"/>"##,
        r##"<circle fill="#ffff00" cx="0" cy="-10" r="2"/>"##,
    ];
    assert_eq!(shapes, expected);
}

#[test]
fn text_stays_text_in_a_drawing() {
    let (_, picture) = draw("title('</title>')\nwrite('<b> & \\0', font=('\"/><script>', 9))");
    assert!(picture.contains("&lt;b&gt; &amp; \u{fffd}</text>") && picture.contains("<title>&lt;/title&gt;</title>"));
    assert!(!picture.contains("<script"), "{picture}");
}

#[test]
fn the_turtle_says_where_it_is() {
    let (finished, _) = draw(
        "goto(3, 4.0)\nprint(pos(), xcor(), ycor(), abs(pos()), -pos() * 2 + (1, 1), tuple(pos()), towards(3, 9))\n\
        circle(10, 90)\nprint(pos(), heading(), distance((13, 14)) < 1e-9)\n\
        colormode(255)\ncolor((255, 0, 10), 'sky blue')\nprint(color(), pensize(), isdown())",
    );
    let expected = "(3.00,4.00) 3 4.0 5.0 (-5.00,-7.00) (3, 4.0) 90.0\n(13.00,14.00) 90.0 True\n\
        ((255.0, 0.0, 10.0), 'sky blue') 1 True\n";
    assert_eq!(finished.stdout, expected);
}

#[test]
fn a_wrong_call_keeps_what_was_drawn() {
    for (call, message) in [
        ("color('rouge')", "bad color string: rouge"),
        ("pencolor(255, 0, 0)", "bad color sequence: (255, 0, 0)"),
        ("forward('10')", "can't multiply sequence by non-int of type 'float'"),
        ("forward()", "forward() missing 1 required positional argument: 'distance'"),
        ("goto(1)", "goto() takes two numbers, or a pair of numbers"),
    ] {
        let (finished, picture) = draw(&format!("forward(5)\n{call}"));
        assert!(finished.code == Some(1) && finished.stderr.contains(message), "{call}: {finished:?}");
        assert!(picture.contains("M0 0L5 0"), "{call}: {picture}");
    }
}

#[test]
fn a_huge_request_meets_the_memory_limit() {
    for expression in [
        "list(range(10**12))",
        "sorted(range(10**12))",
        "'a'.center(10**12)",
        "'a'.zfill(10**12)",
        "('\\t' * 1000).expandtabs(10**9)",
        "('a' * 10**6).replace('a', 'b' * 10**6)",
        "('a' * 10**6).join([''] * 10**6)",
        "('{0}' * 10**6).format('a' * 10**6)",
        "('%(a)s' * 10**6) % {'a': 'a' * 10**6}",
        "format(1, '01000000000000,')",
        "format(1.0, '.2000000000f')",
        "'%1000000000000s' % 1",
        "math.factorial(10**12)",
        "math.comb(10**15, 10**12)",
        "random.sample(range(10**12), 10**11)",
        "turtle.circle(1, 1e15)",
    ] {
        let program = format!("import math, random, turtle\ntry:\n    {expression}\nexcept BaseException:\n    pass\n");
        let finished = Folder::new().with("a.py", program).minipy(&["run", "--max-memory", "200", "a.py"]);
        assert!(finished.code == Some(1) && finished.stderr.contains("memory limit"), "{expression}: {finished:?}");
    }
}

#[test]
fn an_endless_built_in_meets_the_time_limit() {
    for expression in ["max(range(10**15))", "any(iter(int, 1))", "next(filter(None, iter(int, 1)))"] {
        let finished = minipy(&["run", "--max-seconds", "0.1", "-"], expression);
        assert!(finished.code == Some(1) && finished.stderr.contains("time limit"), "{expression}: {finished:?}");
    }
}

fn draw(program: &str) -> (Finished, String) {
    let folder = Folder::new().with("a.py", format!("from turtle import *\n{program}\n"));
    let finished = folder.minipy(&["run", "a.py"]);
    let picture = read_to_string(folder.path().join("a.svg")).unwrap_or_else(|_| panic!("no drawing: {finished:?}"));
    (finished, picture)
}
