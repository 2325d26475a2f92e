use std::sync::Arc;

use super::{SLIPS, check_spans};
use crate::{Dialect, Program};

#[test]
fn reparsing_equals_parsing_afresh() {
    let cases: Vec<&str> = SLIPS.split("\n=== ").skip(1).filter_map(|case| Some(case.split_once('\n')?.1)).collect();
    let pieces =
        ["(", ")", "[", "\"", "'''", ":", "\n", "\r", "    ", "\t", "\\", "#", "else", "try:", "é", ">>> ", "f\"{", ""];
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..60 {
        let dialect = if round % 4 == 0 { Dialect::Course } else { Dialect::Python };
        let mut text: String = (0..8).map(|_| format!("{}\n", cases[random.usize(..cases.len())])).collect();
        let mut program = Program::parse(&text, dialect);
        for _ in 0..30 {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + random.usize(..4) * random.usize(..4));
            text.replace_range(start..end, pieces[random.usize(..pieces.len())]);
            program = program.reparse(&text);
            assert!(program == Program::parse(&text, dialect), "{text:?}");
            check_spans(&program);
        }
    }
}

#[test]
fn an_edit_keeps_the_items_that_it_does_not_touch() {
    let text = "def f():\n    return 1\n\ndef g():\n    return 2\n\nprint(f())\n";
    let before = Program::parse(text, Dialect::Python);
    let kept = |text: &str| -> Vec<bool> {
        let after = before.reparse(text);
        before.items.iter().map(|old| after.items.iter().any(|new| Arc::ptr_eq(&old.item, &new.item))).collect()
    };
    assert_eq!(kept(&text.replace('2', "(22")), [true, false, true]);
    assert_eq!(kept(&format!("x = 0\n{text}")), [true, true, true]);
    assert_eq!(kept(&format!("x = 0\n{text}y = 0\n")), [true, true, true]);
}
