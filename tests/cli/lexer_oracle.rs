//! `minipy check` and `minipy lex` against the real JFlex: the same warnings, and the same tokens.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::support::{Folder, files, finish};

const HEADER: &str = "%int\n%state IN\n%xstate EX\nPair = {One} {One}\n  | \"c\"\nOne = [ab] // a comment\n";

#[test]
#[ignore = "needs JFlex"]
fn warns_where_jflex_does_on_its_examples() {
    let paths = files("/usr/share/doc/jflex/examples", "flex").into_iter().chain(files("fixtures", "jflex"));
    let mut warnings = 0;
    for path in paths {
        // With a rule in front that takes any one character, some of theirs are hidden.
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        let (declarations, rules) = text.rsplit_once("\n%%").unwrap();
        let spoilt = format!("{declarations}\n%%\n[^] | [a-z]+ {{ first(); }}\n{}", rules.split_once('\n').unwrap().1);
        warnings += agree_on_warnings(&[text, spoilt]);
    }
    assert!(warnings > 100, "{warnings}");
}

#[test]
#[ignore = "needs JFlex"]
fn warns_where_jflex_does_on_random_specifications() {
    let action = |random: &mut Rng, _| format!("{{ act({}, \"}}\"); }}", random.u8(..12));
    let specs = Vec::from_iter((0..600).map(|seed| random_spec(&mut Rng::with_seed(seed), "", action)));
    let warnings = agree_on_warnings(&specs);
    assert!(warnings > 150, "{warnings}");
}

#[test]
#[ignore = "needs JFlex and javac"]
fn scans_as_the_scanners_that_jflex_writes() {
    let action = |random: &mut Rng, rule| {
        let begin = random.choice(["", "", "yybegin(IN);", "yybegin(EX);", "yybegin(YYINITIAL);"]).unwrap();
        format!("{{ {begin} return sym.K{rule}; }}")
    };
    let (mut folder, mut cases, mut main) = (Folder::new(), Vec::new(), String::new());
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let rules = random_spec(random, &format!("%class L{seed}\n"), action).replace("<<EOF>>", "\"never\"");
        let spec = rules + "<YYINITIAL, IN, EX> [^] { return sym.K9; }\n";
        let input =
            String::from_iter((0..60).map(|_| random.choice("aaabbbcA \n".as_bytes()).map(|&c| c as char).unwrap()));
        folder = folder.with(&format!("{seed}.flex"), &spec).with(&format!("{seed}.txt"), input);
        let ours = folder.minipy(&["lex", &format!("{seed}.flex"), &format!("{seed}.txt"), "--format", "json"]);
        if !ours.stderr.contains("matches the empty text") {
            main += &format!(
                "{{ var l = new L{seed}(new java.io.FileReader(\"{seed}.txt\")); for (int k; (k = l.yylex()) >= 0;) "
            );
            main += "System.out.print(\"K\" + k + \":\" + l.yylength() + \" \"); System.out.println(); }\n";
            cases.push((format!("{seed}.flex"), spec, ours.json()));
        }
    }
    let kinds = String::from_iter((0..10).map(|kind| format!("static final int K{kind} = {kind}; ")));
    let main = format!(
        "class sym {{ {kinds} }} class Main {{ public static void main(String[] a) throws Exception {{ {main} }} }}"
    );
    let folder = folder.with("Main.java", main);
    tool(&folder, "jflex", cases.iter().map(|(name, ..)| name));
    tool(&folder, "javac", ["Main.java"]);
    let theirs = tool(&folder, "java", ["Main"]);
    assert!(cases.len() > 80 && theirs.lines().count() == cases.len());
    for ((name, spec, ours), theirs) in cases.iter().zip(theirs.lines()) {
        let brief = |token: &serde_json::Value| {
            format!("{}:{} ", token["kind"].as_str().unwrap(), token["text"].as_str().unwrap().len())
        };
        assert_eq!(String::from_iter(ours.as_array().unwrap().iter().map(brief)), theirs, "{name}:\n{spec}");
    }
}

/// Gives the number of warnings.
fn agree_on_warnings(specs: &[String]) -> usize {
    let names = Vec::from_iter((0..specs.len()).map(|number| format!("{number}.flex")));
    let folder = names.iter().zip(specs).fold(Folder::new(), |folder, (name, spec)| folder.with(name, spec));
    let report = tool(&folder, "jflex", &names);
    let warning = |paragraph: &str| {
        let (name, rest) = paragraph.split_once("\" (line ")?;
        let (line, message) = rest.split_once("):")?;
        message.trim_start().starts_with("Rule can never").then(|| (name.to_owned(), line.parse().unwrap()))
    };
    let theirs: BTreeSet<(String, u64)> = report.split("Warning in file \"").filter_map(warning).collect();

    let checked = folder.minipy(&["check", ".", "--format", "json"]);
    let mut ours = BTreeSet::new();
    for found in checked.json().as_array().unwrap() {
        assert_ne!(found["severity"], "error", "{found}");
        let name = Path::new(found["file"].as_str().unwrap()).file_name().unwrap().to_string_lossy().into_owned();
        ours.extend((found["code"] == "never-matches").then(|| (name, found["line"].as_u64().unwrap())));
    }
    if let Some(place @ (name, line)) = ours.symmetric_difference(&theirs).next() {
        let spec = &specs[names.iter().position(|other| other == name).unwrap()];
        panic!("only {} warns on line {line} of:\n{spec}", if ours.contains(place) { "minipy" } else { "JFlex" });
    }
    theirs.len()
}

fn tool(folder: &Folder, name: &str, arguments: impl IntoIterator<Item = impl AsRef<std::ffi::OsStr>>) -> String {
    // These runs are too short to repay Java's optimising compiler.
    let finished = finish(
        Command::new(name)
            .env("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")
            .args(arguments)
            .current_dir(folder.path()),
        "",
    );
    let last_file = finished.stdout.rsplit("Reading ").next().unwrap();
    let spec = std::fs::read_to_string(folder.path().join(last_file.split('"').nth(1).unwrap_or_default()));
    assert_eq!(finished.code, Some(0), "{last_file}{}{}", finished.stderr, spec.unwrap_or_default());
    finished.stdout
}

fn random_spec(random: &mut Rng, options: &str, action: impl Fn(&mut Rng, usize) -> String) -> String {
    let caseless = if random.u8(..5) == 0 { "%caseless\n" } else { "" };
    let mut spec = format!("%%\n{options}{caseless}{HEADER}%%\n");
    let rules = random.usize(2..9);
    for rule in 0..rules {
        let states = random.choice(["", "", "", "", "<IN> ", "<EX>", "<YYINITIAL, EX> "]).unwrap();
        let gap = random.choice([" ", " ", "\t", "\n  ", " /* } */ ", " // {\n"]).unwrap();
        let (text, action) = (random_expression(random, 2), action(random, rule));
        let line = match random.u8(..16) {
            0 => format!("{states}<<EOF>> {action}\n"),
            1 => format!("{states}^{text}{gap}{action}\n"),
            2 => format!("{states}{text} [ab] / [bc]{gap}{action}\n"),
            3 => format!("{states}[ab] / {text}{gap}{action}\n"),
            4 => format!("{states}\"ab\" ${gap}{action}\n"),
            5 => format!("{states}a+ / b+ c?{gap}{action}\n"),
            6 if rule + 1 < rules => format!("{states}{text} |\n{}{gap}{action}\n", random_expression(random, 1)),
            _ => format!("{states}{text}{gap}{action}\n"),
        };
        spec += &if random.u8(..8) == 0 { format!("<IN, EX> {{\n{line}}}\n") } else { line };
    }
    if random.u8(..4) == 0 { spec.replace('\n', "\r\n") } else { spec }
}

fn random_expression(random: &mut Rng, depth: usize) -> String {
    const ATOMS: &str = r#"a a b c A i [a-zA-Z] "ab" "A" \x61 \142 \u0063 . \n \R [^] [a-c] [^a\n] ["ab"] [[a-c]--b] [a-c&&[^c]] \w \S [:letter:] [:jletterdigit:] \p{Lu} {One} {Pair}"#;
    if depth == 0 || random.u8(..4) == 0 {
        return random.choice(Vec::from_iter(ATOMS.split(' '))).unwrap().to_owned();
    }
    let [left, right] = [(); 2].map(|()| random_expression(random, depth - 1));
    match random.u8(..12) {
        0..=2 => format!("{left} {right}"),
        3 | 4 => format!("({left} | {right})"),
        5 => format!("({left}\n  | {right})"),
        // JFlex runs out of memory on some negations of negations.
        6 => format!("{left} !({}+)", random_expression(random, 0)),
        7 => format!("{left} ~({} b?)", random_expression(random, 0)),
        _ => format!("({left}){}", random.choice(["*", "+", "+", "+", "?", "{2}", "{1,3}"]).unwrap()),
    }
}
