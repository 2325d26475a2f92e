//! JFlex specifications: reading and checking them, their automata, and scanning with them.

use minipy_formal::lexer::{Lexer, LexerFiles};
use minipy_source::Context;

use crate::case::Case;
use crate::checks;

pub fn run(case: &mut Case<'_>) {
    // Whatever it includes is a part of itself, which may include more.
    let included = case.selection().of(&case.text).to_owned();
    let context = Context { read: &|_| Ok(included.clone()), ..Context::default() };
    checks::language(&LexerFiles, &context, case);
    let lexer = match Lexer::new(&case.text, &context) {
        Ok(lexer) => lexer,
        Err(errors) => return checks::diagnostics(&errors, &case.text),
    };
    let input = case.letters(12) + &included[..included.floor_char_boundary(40)];
    let scan = lexer.scan(&input);
    assert!(scan.returned_tokens().count() <= scan.tokens().count());
    match case.random.u8(..32) {
        0 => drop(lexer.graph().svg()),
        1..4 => drop(lexer.graph().dot()),
        4..8 => drop(lexer.json()),
        8..12 => checks::printable(&lexer.table()),
        12..20 => drop(checks::json(&scan.json())),
        _ => checks::printable(&(scan.steps() + &scan.table())),
    }
}
