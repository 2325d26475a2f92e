//! `minipy run`: the `course` dialect, reports of failures, and input and output.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use crate::support::{Finished, Folder, MINIPY, files, minipy};

pub(crate) fn run(source: &str, flags: &[&str]) -> Finished {
    Folder::new().with("a.py", source).minipy(&[&["run", "a.py"], flags].concat())
}

fn report(source: &str) -> String {
    let finished = run(source, &[]);
    assert_eq!(finished.code, Some(1), "{finished:?}");
    format!("{source}\n{}{}", finished.stdout, finished.stderr)
}

/// Starts a program with all three streams piped, and waits for its first line.
fn start(folder: &Folder) -> Child {
    let mut command = Command::new(MINIPY);
    command.args(["run", "a.py"]).current_dir(folder.path());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut first = String::new();
    BufReader::with_capacity(1, child.stdout.as_mut().unwrap()).read_line(&mut first).unwrap();
    assert_eq!(first, "ready\n");
    child
}

fn ending(mut child: Child) -> (Option<i32>, String, String) {
    let (mut stdout, mut stderr, _open) = (String::new(), String::new(), child.stdin.take());
    if let Some(mut pipe) = child.stdout.take() {
        pipe.read_to_string(&mut stdout).unwrap();
    }
    child.stderr.take().unwrap().read_to_string(&mut stderr).unwrap();
    (child.wait().unwrap().code(), stdout, stderr)
}

#[test]
fn course_fixtures_print_what_is_expected() {
    for path in files("fixtures/course", "py") {
        let finished = minipy(&["run".as_ref(), path.as_os_str()], "");
        let expected = std::fs::read_to_string(path.with_extension("out")).unwrap();
        assert_eq!((finished.code, finished.stdout, finished.stderr), (Some(0), expected, String::new()), "{path:?}");
    }
}

#[test]
fn course_refuses_what_only_python_allows() {
    for (source, message) in [
        ("print(True + 1)", "`+` takes two integers, two strings or two lists, not a boolean and an integer"),
        ("print([0] * 2)", "`*` takes two integers, not a list and an integer"),
        ("print(\"%d\" % 2)", "`%` takes two integers, not a string and an integer"),
        ("print(-True)", "`-` takes an integer, not a boolean"),
        ("print(1 % 0)", "ZeroDivisionError: division by zero"),
        ("print([1] < [\"a\"])", "`<` takes two numbers, two strings or two lists, not an integer and a string"),
        ("print([1][-1])", "the index is -1, and the length is 1"),
        ("print([1, 2][True])", "an index must be an integer, not a boolean"),
        ("x = [1]\nx[-1] = 2", "the index is -1, and the length is 1"),
        ("print(\"ab\"[0])", "only a list can be indexed, not a string"),
        ("for c in \"ab\": print(c)", "`for` goes through a list, not a string"),
        ("for i in list(range(-1)): print(i)", "`range` takes an integer that is at least 0, not -1"),
        ("print(list(range(True)))", "`range` takes an integer, not a boolean"),
        ("print(len(3))", "`len` takes a string or a list, not an integer"),
        ("if False: abs = 1\nprint(abs)", "`abs` has no value yet"),
        ("def f(n):\n  if n == 0: return x\n  x = 1\n  return f(0)\nf(1)", "`x` has no value yet"),
    ] {
        let finished = run(source, &["--dialect", "course"]);
        assert!(finished.code == Some(1) && finished.stderr.contains(message), "{source}: {finished:?}");
    }
}

#[test]
fn a_failure_shows_its_line_and_the_calls() {
    insta::assert_snapshot!(report(
        "def mean(marks):\n    return sum(marks) / len(marks)\n\ndef show(marks):\n    print(mean(marks))\n\n\
         show([12, 15])\nshow([])\n"
    ));
}

#[test]
fn repeated_calls_are_folded() {
    insta::assert_snapshot!(report(
        "def even(n):\n    return odd(n - 1)\n\ndef odd(n):\n    return even(n - 1) if n else [][0]\n\neven(2001)\n"
    ));
}

#[test]
fn a_misspelt_method_gets_a_suggestion() {
    insta::assert_snapshot!(report("names = []\nnames.apend('Ada')\n"));
}

#[test]
fn a_program_with_an_error_does_not_start() {
    let finished = run("print('early')\nif True\n    pass\n", &[]);
    assert_eq!((finished.code, finished.stdout.as_str()), (Some(1), ""));
    assert!(finished.stderr.contains("missing-colon"), "{finished:?}");
}

#[test]
fn wrong_usage_has_its_own_exit_code() {
    for flags in [&["--max-seconds", "0"][..], &["--max-seconds", "soon"], &["--max-memory", "0"], &["--machine"]] {
        assert_eq!(run("print(1)", flags).code, Some(2), "{flags:?}");
    }
    assert_eq!(Folder::new().minipy(&["run", "absent.py"]).code, Some(2));
}

#[test]
fn a_drawing_goes_beside_the_program_and_never_over_it() {
    const PROGRAM: &str = "import turtle\nturtle.forward(10)\n1 / 0\n";
    let folder = Folder::new().with("a.py", PROGRAM);
    assert!(folder.minipy(&["run", "a.py"]).stderr.contains("The drawing is in a.svg"));
    assert!(std::fs::read_to_string(folder.path().join("a.svg")).unwrap().contains("<svg"));
    assert_eq!(folder.minipy(&["run", "a.py", "--drawing", "./a.py"]).code, Some(2));
    assert_eq!(std::fs::read_to_string(folder.path().join("a.py")).unwrap(), PROGRAM);
}

#[test]
fn output_shows_before_input_waits() {
    let folder = Folder::new().with("a.py", "print('ready')\nprint(repr(input()), repr(input()))\n");
    let mut child = start(&folder);
    child.stdin.take().unwrap().write_all("été\r\nlast".as_bytes()).unwrap();
    assert_eq!(ending(child), (Some(0), "'été' 'last'\n".to_owned(), String::new()));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::new().with("a.py", "while True:\n    try: print('ready')\n    except BaseException: pass\n");
    let mut child = start(&folder);
    child.stdout = None;
    assert_eq!(ending(child), (Some(0), String::new(), String::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_is_an_exception_even_while_input_waits() {
    for waiting in ["while True: pass", "input()"] {
        let source = format!("try:\n    print('ready')\n    {waiting}\nfinally:\n    print('last', end='')\n");
        let folder = Folder::new().with("a.py", source);
        let child = start(&folder);
        assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
        let (code, stdout, stderr) = ending(child);
        assert_eq!((code, stdout.as_str()), (Some(1), "last"), "{stderr}");
        assert!(stderr.contains("KeyboardInterrupt") && stderr.contains("a.py:3:"), "{stderr}");
    }
}

#[test]
fn a_file_with_no_command_is_pointed_to_run() {
    let finished = minipy(&["hello.py"], "");
    assert_eq!(finished.code, Some(2));
    assert!(finished.stderr.contains("hello.py: `minipy run` runs it"), "{finished:?}");
}
