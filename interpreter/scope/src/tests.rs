use std::sync::Arc;

use minipy_syntax::Dialect::{self, Course, Python};
use minipy_syntax::Program;

use crate::{Home, Resolved};

fn resolve(text: &str, dialect: Dialect) -> Resolved {
    Resolved::new(Program::parse(text, dialect))
}

/// Each name of the first item, with its home: `P` or `L` and its scope and slot, `G` or `F`. `^` marks a captured one.
fn homes(text: &str, dialect: Dialect) -> String {
    let item = &resolve(text, dialect).items[0].item;
    let shown = item.occurrences.iter().map(|occurrence| item.variable(occurrence.variable)).map(|variable| {
        let home = match variable.home {
            Home::Parameter { scope, slot } => format!("P{}.{slot}", scope.0),
            Home::Local { scope, slot } => format!("L{}.{slot}", scope.0),
            Home::Global => "G".to_owned(),
            Home::Function => "F".to_owned(),
        };
        format!("{}:{home}{}", variable.name, if variable.is_captured { "^" } else { "" })
    });
    shown.collect::<Vec<_>>().join(" ")
}

/// The code of each diagnostic, with the text that it blames and its help.
fn findings(text: &str, dialect: Dialect) -> Vec<String> {
    let file = resolve(text, dialect);
    let found = file.diagnostics().into_iter().chain(file.unknown_names());
    found
        .map(|found| format!("{} {}: {}", found.code.name, found.span.of(text), found.help.unwrap_or_default()))
        .collect()
}

#[track_caller]
fn gives(text: &str, dialect: Dialect, start: &str) {
    let found = findings(text, dialect);
    assert!(matches!(&found[..], [only] if only.starts_with(start)), "{found:?}");
}

#[test]
fn a_name_bound_anywhere_in_a_body_is_local_to_all_of_it() {
    assert_eq!(homes("def f(x, y=x):\n  g(z)\n  z = y", Python), "f:G x:P0.0 y:P0.1 x:G g:G z:L0.2 z:L0.2 y:P0.1");
}

#[test]
fn declarations_reach_outer_variables() {
    let text = "def f(a, b):\n  def g():\n    nonlocal a\n    global b\n    a = b = 1";
    assert_eq!(homes(text, Python), "f:G a:P0.0^ b:P0.1 g:L0.2 a:P0.0^ b:G a:P0.0^ b:G");
}

#[test]
fn a_comprehension_has_its_own_variables_but_for_a_walrus() {
    assert_eq!(homes("lambda x: [y := x for x in x]", Python), "x:P0.0 y:L0.1^ x:L1.0 x:L1.0 x:P0.0");
}

#[test]
fn scopes_between_a_use_and_its_home_carry_the_variable() {
    let file = resolve("lambda x: lambda: lambda: x", Python);
    assert_eq!(file.items[0].item.scopes.iter().map(|scope| scope.captures.len()).collect::<Vec<_>>(), [0, 1, 1]);
}

#[test]
fn course_keeps_functions_apart_from_variables() {
    assert_eq!(homes("def f(f): return f(f)\n1", Course), "f:F f:P0.0 f:F f:P0.0");
    assert_eq!(findings("def f(f): return f(f)\nlen = 1\nprint(len([len]))", Course), [""; 0]);
}

#[test]
fn course_has_seven_static_rules() {
    gives("def f(): return g()\ndef g(): return 1\n1", Course, "unknown-name g: a function can call only");
    gives("def total(): return 1\ntotla()", Course, "unknown-name totla: did you mean `total`?");
    gives("def f(): 1\ndef f(): 2\n1", Course, "duplicate-name f");
    gives("def len(x): 1\n1", Course, "duplicate-name len");
    gives("def f(x): f()\n1", Course, "wrong-arity f");
    gives("len(1, 2)", Course, "wrong-arity len");
    gives("for i in range(3): i", Course, "list-range range(3)");
    gives("list([1])", Course, "list-range list([1])");
    gives("def f(x, x): 1\n1", Course, "duplicate-name x");
    gives("def f(): return x\nx = 1", Course, "unknown-name x: a function cannot see");
    gives("def f(): x = 1\nprint(x)", Course, "unknown-name x: pass the value");
    gives("return 1", Course, "misplaced-statement return 1");
}

#[test]
fn an_unknown_name_gets_a_suggestion() {
    gives("def f(value): return valeu", Python, "unknown-name valeu: did you mean `value`?");
    gives("x = true", Python, "unknown-name true: did you mean `True`?");
    gives("math.pi", Python, "unknown-name math: add `import math`");
    gives("randint(1, 6)", Python, "unknown-name randint: add `from random import randint`");
    gives("count += 1", Python, "unknown-name count: give it a first value");
}

#[test]
fn a_name_that_cannot_fail_is_not_unknown() {
    assert_eq!(findings("from math import *\ndef f():\n  x: Shape = pi\n  global y\n  y = x\ny", Python), [""; 0]);
}

#[test]
fn what_we_lack_is_named_once() {
    gives("open('a')\nopen('b')", Python, "unsupported open");
    gives("from numpy import *\narray([1])", Python, "unsupported numpy");
    gives("import os.path\nos", Python, "unsupported os.path");
    gives("from random import gauss", Python, "unsupported gauss");
    assert_eq!(findings("def open(): pass\nopen()", Python), [""; 0]);
}

#[test]
fn an_unchanged_item_is_not_resolved_again() {
    let before = resolve("def f(): return g\ng = 1\n", Python);
    let after = before.update(before.program.reparse("h = 1\ndef f(): return g\n"));
    assert!(Arc::ptr_eq(&before.items[0].item, &after.items[1].item));
    assert_eq!((before.unknown_names().len(), after.unknown_names().len()), (0, 1));
}
