use fastrand::Rng;
use minipy_source::{Context, Language};

use super::{findings, plain, read, rules};
use crate::grammar::Notation::{self, Bison, Cup, Ebnf, Plain};
use crate::grammar::{Form, Style};

const SAMPLES: [(Notation, &str); 4] = [
    (Plain, include_str!("../../../../fixtures/examples/sums.grammar")),
    (Ebnf, include_str!("../../../../fixtures/examples/mini-python.ebnf")),
    (Cup, include_str!("../../../../fixtures/grammars/every-directive.cup")),
    (Bison, include_str!("../../../../fixtures/grammars/every-directive.y")),
];

#[test]
fn a_plain_rule_may_go_on_over_lines() {
    let grammar = plain("# é\nS → a S '|'\n  | ε\r\nS ::= T |\nT -> %empty");
    assert_eq!(rules(&grammar), ["S → a S '|'", "S → ε", "S → T", "S → ε", "T → ε"]);
}

#[test]
fn a_control_character_in_a_name_is_written_as_an_escape() {
    let written = plain("S\x07 -> a\x1b").show_transformed(Form::Reduced, Style::default());
    assert_eq!(written.unwrap(), "S\\u{7} -> a\\u{1b}\n");
}

#[test]
fn a_symbol_named_epsilon_is_renamed_to_be_written() {
    let grammar = read(Cup, "terminal ε; non terminal s; s ::= ε;");
    assert_eq!(grammar.show_transformed(Form::Reduced, Style::default()).unwrap(), "s -> ⟨ε⟩\n");
    let grammar = read(Cup, "terminal A; non terminal s, ε; s ::= A ε; ε ::= ;");
    assert_eq!(grammar.show_transformed(Form::Reduced, Style::default()).unwrap(), "s -> A ⟨ε⟩\n⟨ε⟩ -> ε\n");
}

#[test]
fn each_ebnf_bracket_is_a_nonterminal() {
    let grammar = read(Ebnf, r#"list = "[" [ N { ("," | ";") N } ] "]" ."#);
    let expected = [
        "list → [ list_3 ]",
        "list_1 → ,",
        "list_1 → ;",
        "list_2 → list_1 N list_2",
        "list_2 → ε",
        "list_3 → N list_2",
        "list_3 → ε",
    ];
    assert_eq!(rules(&grammar), expected);
}

#[test]
fn an_alias_is_its_token_and_a_character_has_one_name() {
    let grammar = read(Bison, "%token PLUS \"+\"\n%%\ns[x]: \"+\"[p] PLUS '\\012' '\\n' { '}' \"}\" /* } */ }");
    assert_eq!(rules(&grammar), [r"s → PLUS PLUS '\n' '\n'"]);
}

#[test]
fn adjacent_actions_merge_in_cup_only() {
    assert_eq!(rules(&read(Bison, "%token A\n%%\ns: {} {} A {};")), ["$@1 → ε", "$@2 → ε", "s → $@1 $@2 A"]);
    let text = "terminal A; non terminal s; s ::= {: :} {: :} A {: :} {: :};";
    assert_eq!(rules(&read(Cup, text)), ["NT$0 → ε", "s → NT$0 A"]);
}

#[test]
fn line_ends_change_nothing() {
    for (notation, text) in SAMPLES {
        for end in ["\r\n", "\r"] {
            assert_eq!(rules(&read(notation, &text.replace('\n', end))), rules(&read(notation, text)));
        }
    }
}

#[test]
fn reading_goes_on_after_a_mistake() {
    let error = |text| format!("error grammar-syntax `{text}`");
    assert_eq!(findings(Plain, "S->a\nA b\nB -> b"), [error("->"), error("A")]);
    assert_eq!(findings(Ebnf, "s = ( A .\nt = B ] ."), [error("("), error("]")]);
    assert_eq!(findings(Bison, "%tokn X\n%%\ns ::= 'ab';"), [error("%tokn"), error("::="), error("'ab'")]);
    let text = "terminal A, B D; non terminal s, t;\ns ::= A t\nt ::= C;";
    assert_eq!(findings(Cup, text), [error(""), error(""), "error undefined-symbol `C`".to_owned()]);
}

#[test]
fn each_fix_mends_its_mistake() {
    let broken = [
        (Plain, "S->a"),
        (Plain, "S -> a S | eps"),
        (Bison, "%token NUMBER\n%%\ns: NUMBR;"),
        (Bison, "%token A\ns: A;"),
        (Cup, "terminal A; non terminal s; s ::= A"),
        (Cup, "terminal A; non terminal s; s : A;"),
        (Cup, "terminal A; non terminal s; s ::= A; // the end"),
    ];
    for (notation, text) in broken {
        let reading = notation.read(text);
        let fix = reading.diagnostics().iter().find_map(|found| found.fix.as_ref()).unwrap();
        assert_eq!(findings(notation, &fix.apply(text)), [""; 0], "{text}");
    }
}

#[test]
fn useless_symbols_are_named() {
    let found = findings(Plain, "S -> a | U | Missing\nU -> u U\nV -> v");
    let expected =
        ["warning undefined-symbol `Missing`", "warning unproductive-symbol `U`", "hint unreachable-symbol `V`"];
    assert_eq!(found, expected);
    assert_eq!(findings(Bison, "%token A B\n%%\ns: A;"), ["hint unused-terminal `B`"]);
}

#[test]
fn a_slip_does_not_become_a_terminal_in_silence() {
    for (text, slip) in
        [("S -> aSb | c", "aSb"), ("S -> a # the end", "#"), ("S -> a S | λ", "λ"), ("S -> 'a b'", "'a")]
    {
        assert_eq!(findings(Plain, text), [format!("warning suspicious-terminal `{slip}`")]);
    }
    assert_eq!(findings(Plain, "S -> a # b | λ x . S | ' | '|'"), [""; 0]);
}

#[test]
fn ebnf_reads_its_relatives() {
    let grammar = read(Ebnf, "<a list> ::= <item>, 'x'* ; <item> ::= 'y'");
    assert_eq!(
        rules(&grammar),
        ["<a␣list> → <item> <a␣list>_1", "<a␣list>_1 → x <a␣list>_1", "<a␣list>_1 → ε", "<item> → y"]
    );
}

#[test]
fn no_damage_makes_a_reader_panic_or_point_outside_the_text() {
    let mut rng = Rng::with_seed(1);
    let signs: Vec<char> = "{}[]()<>%:;|'\"\\/*é$ \n".chars().collect();
    for (notation, sample) in SAMPLES {
        for _ in 0..150 {
            let mut characters: Vec<char> = sample.chars().collect();
            for _ in 0..rng.usize(1..4) {
                let start = rng.usize(..characters.len());
                let end = characters.len().min(start + rng.usize(..6));
                characters.splice(start..end, rng.choice(&signs).copied());
            }
            let kept = if rng.bool() { characters.len() } else { rng.usize(..characters.len()) };
            let text: String = characters[..kept].iter().collect();
            for found in notation.analyse(&text, &Context::default()).diagnostics() {
                assert!(text.get(found.span.start as usize..found.span.end as usize).is_some(), "{found:?} in\n{text}");
            }
        }
    }
}
