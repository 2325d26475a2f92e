use minipy_source::{Analysed, Context, Language, LineIndex};

use super::{Lexer, LexerFiles};

const INCLUDED: [(&str, &str); 4] = [
    ("lib/macros", "Word = {Letter}+\n%include letters"),
    ("lib/letters", "Letter = [a-z]"),
    ("rules", "\n\"if\" { return sym.IF; }"),
    ("loop", "%include loop"),
];

fn with_context<T>(work: impl FnOnce(&Context<'_>) -> T) -> T {
    let read = |path: &str| {
        let found = INCLUDED.iter().find(|(name, _)| *name == path.replace('\\', "/"));
        found.map(|(_, text)| (*text).to_owned()).ok_or_else(|| "there is no such file".to_owned())
    };
    work(&Context { read: &read, ..Context::default() })
}

fn analyse(text: &str) -> Box<dyn Analysed> {
    with_context(|context| LexerFiles.analyse(text, context))
}

/// Each line that should have diagnostics ends with `◀` and their codes.
#[track_caller]
fn check(marked: &str) {
    let unmarked = Vec::from_iter(marked.lines().map(|line| line.split(" ◀").next().unwrap()));
    for line_end in ["\n", "\r\n", "\r"] {
        let text = unmarked.join(line_end);
        let (index, mut lines) = (LineIndex::new(&text), Vec::from_iter(unmarked.iter().map(ToString::to_string)));
        for diagnostic in analyse(&text).diagnostics() {
            lines[index.line(diagnostic.span.start) - 1] += &format!(" ◀ {}", diagnostic.code.name);
        }
        assert_eq!(lines.join("\n"), marked);
    }
}

/// `KIND:text`, apart by spaces, then the failure.
fn scan(spec: &str, input: &str) -> String {
    let lexer = with_context(|context| Lexer::new(spec, context)).unwrap();
    let scan = lexer.scan(input);
    let failure = scan.failure.iter().map(|(place, cause)| format!("{}:{} {cause}", place.line, place.column));
    Vec::from_iter(scan.tokens().map(|token| format!("{}:{}", token.kind, token.text)).chain(failure)).join(" ")
}

#[test]
fn reads_a_file_as_students_write_them() {
    check(
        r#"import java_cup.runtime.*; // l'analyseur, %% é
%%
%class Lexer /* a /* nested */ comment */
%line %column
%unicode 9.0
%cup
%{
  char brace = '}'; // %%
%}
%eofval{
  return null;
%eofval}
%states A, B
Number = {Digit}+
       | "0x" [0-9a-f]+ |
         0b[01]{1, 8}
Digit  = [0-9]
%%
<A, B>
{
  "/*" ~"*/"        { /* l'idée } */ }
  [+\-"*/"] | \u{3b1 3b2}
                    { print("}\"", '{'); // }
                    }
}
{Number} / [{Digit}a] { return 1; }
\p{Block: Greek}+ |
[[:letter:]--\p{InBasicLatin}] { yybegin(saved); }
<<EOF>>{ return null; }"#,
    );
}

#[test]
fn each_slip_has_one_error_and_the_rest_is_still_checked() {
    check(
        r#"%%
%colum ◀ unknown-lexer-option
Digit [0-9] ◀ bad-lexer-syntax
Open = (a | b ◀ bad-regex
Word = {Leter}+ ◀ unknown-macro
Letter = [a-z]
%state STRING
%%
{Digit} | {Open} | {Word} { a(); }
{Letter}+ { b(); }
[0-9 { c(); ◀ bad-regex
  }
"x { d("x"); } ◀ bad-regex
<STRNG> x { e(); } ◀ unknown-state
<= { f(); } ◀ bad-regex
+ { g(); } ◀ bad-regex
"="{ h(); } ◀ bad-lexer-syntax
"." { yybegin(COMMENT); } ◀ unknown-state
"if" { i(); } ◀ never-matches
"," ◀ bad-lexer-syntax
x0 { if (j) { ◀ bad-lexer-syntax
       k(); }
"do" { l(); } ◀ never-matches"#,
    );
}

#[test]
fn names_a_missing_section() {
    check("a { } ◀ bad-lexer-syntax");
    check("%%\n%cup\nA = a\n\"b\" { } ◀ bad-lexer-syntax\n{A} { }");
    check("%%\nA = a ◀ bad-lexer-syntax");
    check("%%\n%{ ◀ bad-lexer-syntax\nint x;\n%%\na { }");
    check("%%\n%%\n<YYINITIAL> { ◀ bad-lexer-syntax\na { }");
    check("%{\n#include <stdio.h> ◀ bad-lexer-syntax\n%}\n%%\na { }");
}

#[test]
fn a_bad_macro_is_an_error_only_if_a_rule_needs_it() {
    let is_error = |rule: &str| {
        let found = analyse(&format!("%%\nA = a {{B}}\nB = {{A}}?\n%%\n{rule} {{ }}")).diagnostics();
        let cycle = found.iter().find(|diagnostic| diagnostic.code.name == "cyclic-macro").unwrap();
        assert!(cycle.message.ends_with("A → B → A"), "{}", cycle.message);
        cycle.is_error()
    };
    assert_eq!(["{B}", "b"].map(is_error), [true, false]);
}

#[test]
fn hidden_rules_are_reported_as_jflex_does() {
    check(
        r#"%%
%xstate X
%%
[a-z]+ { word(); }
"if" { keyword(); } ◀ never-matches
"of" { word(); } ◀ redundant-rule
"do" | ◀ redundant-rule
"0" { shared(); }
"a"
  | "b" ◀ never-matches
  { either(); }
<X, YYINITIAL> "in" { elsewhere(); }
^"at" { start(); } ◀ never-matches
[||] { nothing(); } ◀ never-matches
[1-9]* { number(); } ◀ empty-match
<<EOF>> { first(); }
<X> <<EOF>> { special(); }
<<EOF>> { second(); } ◀ never-matches"#,
    );
}

#[test]
fn a_hidden_rule_names_each_rule_that_hides_it() {
    let text = "%%\n%%\n[a-z]+ { a(); }\n[0-9] { b(); }\n\"if\" | 7 { c(); }";
    let found = &analyse(text).diagnostics()[0];
    assert_eq!(found.message, "this rule can never match: `[0-9]` on line 4 and other rules above hide it");
    let rivals =
        Vec::from_iter(found.related.iter().map(|label| (label.span.of(text), label.message.rsplit(' ').next())));
    assert_eq!(rivals, [("[0-9]", Some("`7`")), ("[a-z]+", Some("`if`"))]);
}

#[test]
fn included_files_are_read_in_place() {
    let text = "%%\n%include lib/macros\n%%\n{Word} { return sym.WORD; }\n%include rules\n\" \" { }";
    assert_eq!(scan(text, "if x"), "WORD:if WORD:x");
    let (analysed, word) = (analyse(text), text.find("Word").unwrap() as u32);
    let hidden = &analysed.diagnostics()[0];
    assert_eq!(hidden.span.of(text), "%include rules");
    assert_eq!(hidden.message, "on line 2 of `rules`, this rule can never match: `{Word}` on line 4 hides it");
    assert_eq!(analysed.definition(word).unwrap().of(text), "%include lib/macros");
    assert_eq!(analysed.hover(word).unwrap().span.of(text), "Word");
    check("%%\n%include loop ◀ bad-include\n%include absent ◀ bad-include\n/*\n%include absent\n*/\n%%\n{Absent} { }");
}

#[test]
fn hovers_and_jumps_in_a_broken_file() {
    let text = "%%\nId = [a-z]+\nBad = (\n%xstate STR\n%%\nif { yybegin(STR); }\n{Id} { }\n<STR> . { }";
    let analysed = analyse(text);
    let at = |marker: &str| text.find(marker).unwrap() as u32;
    let hover = |offset| analysed.hover(offset).map(|hover| format!("{} / {}", hover.code, hover.text)).unwrap();
    assert_eq!(hover(at("Id}")), "Id = [a-z]+ / A macro, defined on line 2.");
    assert_eq!(hover(at("STR>")), "%xstate STR / An exclusive lexical state, with 1 rule: only those that name it.");
    assert_eq!(hover(at("{Id}")), "{Id} / Matches `a`, for example. Loses `if` to the rule on line 6.");
    let definitions = ["Id}", "STR)", "yybegin"].map(|marker| analysed.definition(at(marker)).map(|span| span.start));
    assert_eq!(definitions, [Some(at("Id =")), Some(at("STR\n")), None]);
}

#[test]
fn scans_with_states_anchors_and_lookahead() {
    let spec = r##"%%
%cupsym Kind
%caseless
%xstate Q
%%
^"#" [a-z]+   { return Kind.DIRECTIVE; }
[a-z]+ / " "* "(" { return new Symbol(sym.CALL /* sym.NO */); }
"end" $       { log(sym.FIRST); return ParserSym.LAST; }
"if" |
[a-z]+        { print("sym.NO"); }
\"            { yybegin(Q); }
<Q> ~\"       { yybegin(YYINITIAL); return sym.STRING; }
[ \r\n(#]     { ; /* nothing */ }
<Q> <<EOF>>   { return sym.OPEN; }"##;
    assert_eq!(scan(spec, "#a #b\r\n#c"), "DIRECTIVE:#a 10:b DIRECTIVE:#c");
    assert_eq!(scan(spec, "f  (IF END\r\nend"), "CALL:f 9:IF LAST:END 10:end");
    assert_eq!(scan(spec, "\"é\"\""), "11:\" STRING:é\" 11:\" OPEN:");
    assert_eq!(scan(spec, "\r\n x?"), "10:x 2:3 no rule matches `?` in the state YYINITIAL");
}

#[test]
fn classes_hold_what_they_do_in_jflex() {
    let members = |options: &str, class: &str| {
        scan(&format!("%%\n%standalone {options}\n%%\n{class} {{ x(); }}"), "aA1 |-").replace("4:", "")
    };
    assert_eq!(members("", r"[a \d]"), "a 1");
    assert_eq!(members("", "[a||1-]"), "a 1 -");
    assert_eq!(members("", r"[\w~~[a|]]"), "A 1 |");
    assert_eq!(members("%caseless", r"\p{Lu}"), "a A");
    assert_eq!(members("%caseless", r"[\p{Lu}]"), "A");
    check("%%\n%caseless\n%%\n[a-zA-Z]+ { word(); }\nif { turkish(); }\ndo { keyword(); } ◀ never-matches");
}

#[test]
fn a_scan_always_ends() {
    assert_eq!(scan("%%\n%standalone\n%%\na { x(); }", "bab"), "4:a");
    assert!(scan("%%\n%%\na* { }", "ab").starts_with("1:2 the rule on line 3 matches the empty text"));
    let swinging = "%%\n%x A\n%%\na? { yybegin(A); }\n<A> c? { yybegin(YYINITIAL); }";
    assert!(scan(swinging, "b").ends_with("again and again"));
}

#[test]
fn what_explodes_stops_at_a_limit() {
    let doubling = String::from_iter((1..40).map(|n| format!("M{n} = {{M{0}}} {{M{0}}}\n", n - 1)));
    let chain = String::from_iter((1..2_000).map(|n| format!("M{n} = {{M{}}}?\n", n - 1)));
    for (macros, rule, limit) in [
        (&*doubling, "{M39}", "1,000,000 symbols"),
        (&*chain, "{M1999}", "nested too deeply"),
        ("", "a{999999999999999999999}", "too many states"),
        ("", &"(".repeat(5_000), "nested too deeply"),
        ("", &"[".repeat(5_000), "nested too deeply"),
        ("", &"!".repeat(5_000), "nested too deeply"),
    ] {
        let errors = Lexer::new(&format!("%%\nM0 = a\n{macros}%%\n{rule} {{ }}"), &Context::default()).err().unwrap();
        assert!(errors.len() == 1 && errors[0].message.contains(limit), "{errors:?}");
    }
}

#[test]
fn damaged_files_give_diagnostics_that_fit_the_text() {
    let original = Vec::from_iter(include_str!("../../../fixtures/examples/dangling-else.jflex").chars());
    let pieces = Vec::from_iter(
        "{ } [ ] ( \" \\ | ~ ! / /* < > %% %{ \n \r é \u{2028} - ^ $ = \\p{ \n%include\trules\n".split(' '),
    );
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let mut text = original.clone();
        for _ in 0..random.usize(1..6) {
            let at = random.usize(..text.len());
            let end = if random.u8(..30) == 0 { text.len() } else { text.len().min(at + random.usize(..3)) };
            text.splice(at..end, random.choice(&pieces).unwrap().chars());
        }
        let text = String::from_iter(text);
        let (analysed, offset) = (analyse(&text), random.u32(..=text.len() as u32));
        let found = analysed.diagnostics().into_iter().map(|diagnostic| diagnostic.span);
        for span in found.chain(analysed.hover(offset).map(|hover| hover.span)).chain(analysed.definition(offset)) {
            assert!(text.get(span.range()).is_some(), "{span:?} in {text}");
        }
    }
}

#[test]
fn the_longest_match_is_that_of_the_regex_crate() {
    const PIECES: [&str; 9] = ["a", "b", "[ab]", "[^a]", "(a|bc)", "(ab)*", "c+", "b?", "a{1,2}"];
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..60 {
        let mut rule = |_| format!("[a-c]{}{}", random.choice(PIECES).unwrap(), random.choice(PIECES).unwrap());
        let rules = Vec::from_iter((0..4).map(&mut rule).chain(["[a-c]".to_owned()]));
        let oracles = Vec::from_iter(rules.iter().map(|rule| regex::Regex::new(&format!("^{rule}$")).unwrap()));
        let input = String::from_iter((0..24).map(|_| random.char('a'..='c')));
        let (mut rest, mut expected) = (&*input, Vec::new());
        while let Some((rule, length)) = (1..=rest.len())
            .rev()
            .find_map(|length| Some((oracles.iter().position(|oracle| oracle.is_match(&rest[..length]))?, length)))
        {
            expected.push(format!("{}:{}", rule + 3, &rest[..length]));
            rest = &rest[length..];
        }
        let spec = format!("%%\n%%\n{} {{ x(); }}", rules.join(" { x(); }\n"));
        assert_eq!(scan(&spec, &input), expected.join(" "), "{spec}");
    }
}
