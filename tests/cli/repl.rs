//! `minipy repl`, fed through a pipe.

use crate::support::minipy;

/// Gives what was reported.
#[track_caller]
fn shows(dialect: &str, typed: &str, expected: &str) -> String {
    let finished = minipy(&["repl", "--dialect", dialect], typed);
    assert_eq!((finished.code, finished.stdout.as_str()), (Some(0), expected), "{}", finished.stderr);
    finished.stderr
}

#[test]
fn values_are_shown_but_none_is_not() {
    assert_eq!(shows("python", "1 + 2\n_ * 2\n'a'\nNone\nx = 4\nprint(x)\n", "3\n6\n'a'\n4\n"), "");
}

#[test]
fn an_entry_can_take_several_lines() {
    let typed = "def f(n):\n    if n:\n        return 1\n    return 2\n\nf(0)\n[1,\n2]\n'''a\n\nb'''\n\
                 if f(1) == 2:\n    'no'\nelse:\n    'yes'\nfor i in range(2):\n    i";
    assert_eq!(shows("python", typed, "2\n[1, 2]\n'a\\n\\nb'\n'yes'\n0\n1\n"), "");
}

#[test]
fn state_outlives_errors() {
    let typed = "x = [1]\ndef f(): return x[5]\n\nx = = 2\nx.append(2); f()\n[0] * 10 ** 12\nx\n";
    let reported = shows("python", typed, "[1, 2]\n");
    for part in ["x = = 2", "IndexError", "def f(): return x[5]", "memory limit"] {
        assert!(reported.contains(part), "{reported}");
    }
}

#[test]
fn a_later_definition_reaches_earlier_code() {
    shows("python", "f = lambda: len('ab')\nf()\nlen = lambda _: 7\nf()\ndel len\nf()\n", "2\n7\n2\n");
}

#[test]
fn input_takes_the_next_line_and_exit_leaves() {
    shows("python", "name = input()\nAda\nname\nexit()\n1\n", "'Ada'\n");
}

#[test]
fn course_keeps_its_rules_but_not_the_order_of_a_file() {
    let typed = "x = -7\ndef half(n):\n    return n // 2\n\nhalf(x)\nx += 1\nhalf()\nx\n";
    let reported = shows("course", typed, "-3\n-7\n");
    assert_eq!(reported.matches("error[").count(), 2, "{reported}");
}

/// On a terminal the line editor has its own wishes about signals.
#[cfg(unix)]
#[test]
#[ignore = "needs CPython 3.11"]
fn ctrl_c_on_a_terminal_keeps_the_session() {
    const TYPIST: &str = r#"
import os, pty, signal, sys
signal.alarm(30)
child, terminal = pty.fork()
if child == 0:
    os.execve(sys.argv[1], [sys.argv[1], "repl"], {"TERM": "xterm", "HOME": sys.argv[2]})
def type_until(keys, *wanted):
    os.write(terminal, keys)
    shown = b""
    for part in wanted:
        while part not in shown:
            arrived = os.read(terminal, 1024)
            if b"\x1b[6n" in arrived:
                os.write(terminal, b"\x1b[1;1R")
            shown += arrived
        shown = shown.split(part, 1)[1]
type_until(b"", b">>> ")
type_until(b"x = 7; print(x * 6); any(iter(int, 1))\r", b"42")
type_until(b"\x03", b"KeyboardInterrupt", b">>> ")
type_until(b"x * 100\r", b"700", b">>> ")
os.write(terminal, b"\x04")
print(os.waitpid(child, 0)[1])
"#;
    let home = crate::support::Folder::new();
    let mut python = std::process::Command::new("python3");
    let finished = crate::support::finish(python.args(["-c", TYPIST, crate::support::MINIPY]).arg(home.path()), "");
    assert_eq!(finished.stdout, "0\n", "{finished:?}");
    assert!(std::fs::read_to_string(home.path().join(".minipy_history")).unwrap().contains("x * 100"));
}
