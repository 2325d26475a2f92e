use minipy_source::{Analysed, Context, Language};

use super::findings;
use crate::grammar::Notation::{self, Bison, Cup, Ebnf, Plain};

/// `$0` is the cursor.
fn at_cursor(notation: Notation, fixture: &str) -> (Box<dyn Analysed>, u32) {
    (notation.analyse(&fixture.replace("$0", ""), &Context::default()), fixture.find("$0").unwrap() as u32)
}

fn hover(notation: Notation, fixture: &str) -> String {
    let (analysed, cursor) = at_cursor(notation, fixture);
    let hover = analysed.hover(cursor).unwrap();
    format!("{}\n{}", hover.code, hover.text)
}

/// The text from the definition on.
fn definition(notation: Notation, fixture: &str) -> String {
    let (analysed, cursor) = at_cursor(notation, fixture);
    fixture.replace("$0", "")[analysed.definition(cursor).unwrap().start as usize..].to_owned()
}

#[test]
fn hover_gives_rules_and_sets() {
    let expected = "A → a A\n  | ε\nFIRST = { a }\nFOLLOW = { b }\nnullable";
    assert_eq!(hover(Plain, "S -> $0A b\nA -> a A | ε"), expected);
    assert_eq!(
        hover(Bison, "%left '+'\n%%\ne: e $0'+' e | 'n';"),
        "'+'\nterminal of precedence 1, associates to the left"
    );
}

#[test]
fn a_nonterminal_is_defined_by_its_rule_and_a_terminal_by_its_declaration() {
    assert_eq!(definition(Cup, "terminal A; non terminal s, t; s ::= $0t; t ::= A;"), "t ::= A;");
    assert_eq!(definition(Bison, "%token A \"a\"\n%%\ns: $0\"a\";"), "A \"a\"\n%%\ns: \"a\";");
    assert_eq!(definition(Ebnf, "s = [t] A [$0t] . t = B ."), "t = B .");
}

#[test]
fn a_broken_file_still_answers() {
    assert_eq!(definition(Cup, "terminal A non terminal s, t; s ::= $0t t ::= A"), "t ::= A");
}

#[test]
fn a_conflict_stands_on_its_rule_with_an_input_and_the_rival() {
    let text = "%token IF ELSE X\n%%\ns: IF s | IF s ELSE s | X;";
    let [found] = &Bison.analyse(text, &Context::default()).diagnostics()[..] else { panic!() };
    assert_eq!((found.span.of(text), found.related[0].span.of(text)), ("IF s", "IF s ELSE s"));
    assert!(found.message.contains("`IF X • ELSE`"), "{}", found.message);
    assert_eq!(findings(Plain, "S -> A | B\nA -> x\nB -> x"), ["warning reduce-reduce-conflict `x`"]);
}

#[test]
fn expected_conflicts_are_silent() {
    let with = |count| findings(Bison, &format!("%expect {count}\n%%\ne: e '+' e | 'n';"));
    assert_eq!((with(1).len(), with(2).len()), (0, 1));
}
