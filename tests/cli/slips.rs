//! Syntax errors, as users see them and beside CPython's.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::support::{Folder, files, finish, minipy, root};

/// Prints the line at which CPython refuses each of the files 0.py, 1.py…, or 0.
const ORACLE: &str = "
import itertools, os, sys, warnings
assert sys.version_info[:2] == (3, 11), 'the oracle is CPython 3.11'
warnings.simplefilter('ignore')
for name in itertools.takewhile(os.path.exists, (f'{n}.py' for n in itertools.count())):
    try:
        compile(open(name, encoding='utf-8').read(), name, 'exec')
        print(0)
    except SyntaxError as error:
        print(error.lineno)
";

fn slips() -> Vec<(String, String)> {
    let all = fs::read_to_string(root().join("fixtures/syntax/slips.txt")).unwrap();
    let cases = all.trim_end().split("\n=== ").skip(1).filter_map(|case| case.split_once('\n'));
    cases.map(|(name, program)| (name.to_owned(), format!("{program}\n"))).collect()
}

/// The programs as the files 0.py, 1.py…, and the errors and warnings of each.
fn checked<'a>(programs: impl Iterator<Item = &'a String>) -> (Folder, Vec<Vec<Value>>) {
    let (mut folder, mut findings) = (Folder::new(), Vec::new());
    for (index, program) in programs.enumerate() {
        folder = folder.with(&format!("{index}.py"), program);
        findings.push(Vec::new());
    }
    let report = folder.minipy(&["check", "--format", "json", "."]).json();
    for finding in report.as_array().unwrap().iter().filter(|finding| finding["severity"] != "hint") {
        let index: usize =
            finding["file"].as_str().unwrap().trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap();
        findings[index].push(finding.clone());
    }
    (folder, findings)
}

fn lines_of_cpython(folder: &Folder) -> Vec<u64> {
    let finished = finish(Command::new("python3").args(["-c", ORACLE]).current_dir(folder.path()), "");
    assert_eq!(finished.code, Some(0), "{}", finished.stderr);
    finished.stdout.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn each_slip_gives_one_error() {
    let slips = slips();
    let (_, findings) = checked(slips.iter().map(|(_, program)| program));
    let mut report = String::new();
    for ((name, program), findings) in slips.iter().zip(findings) {
        let [error] = &findings[..] else { panic!("{name}: {findings:#?}") };
        let line = program.lines().nth(error["line"].as_u64().unwrap() as usize - 1).unwrap_or_default();
        report += &format!("{name}\n  | {line}\n");
        for text in [&error["code"], &error["message"], &error["help"], &error["fix"]["title"]] {
            report.extend(text.as_str().map(|text| format!("  {text}\n")));
        }
    }
    insta::assert_snapshot!(report);
}

#[test]
fn errors_are_drawn_in_their_lines() {
    let program = "def mean(values)\n    return sum(values) / len(values\n\nif mean([1, 2}) = 1:\nprint(“one”)\n";
    insta::assert_snapshot!(format!("{program}\n{}", minipy(&["check", "-"], program).stdout));
}

#[test]
#[ignore = "needs CPython 3.11"]
fn each_slip_is_on_the_line_that_cpython_blames() {
    let slips = slips();
    let (folder, findings) = checked(slips.iter().map(|(_, program)| program));
    let expected = lines_of_cpython(&folder);
    assert_eq!(expected.len(), slips.len());
    for (((name, _), findings), line) in slips.iter().zip(findings).zip(expected) {
        assert_eq!(findings[0]["line"], line, "{name}");
    }
}

#[test]
#[ignore = "needs CPython 3.11"]
fn mutated_programs_are_refused_exactly_when_cpython_refuses_them() {
    let words: Vec<&str> = "( ) [ ] { } , : ; . = == - * ** / := -> \" ' f\" \\ # ! if else for in not is lambda def \
        return global nonlocal del break import as try except x 0 _ \n \t"
        .split(' ')
        .chain([" ", "", "", "", ""])
        .collect();
    let sources: Vec<String> = files("fixtures", "py").iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let paragraphs: Vec<&str> =
        sources.iter().flat_map(|source| source.split("\n\n")).filter(|text| !text.is_empty()).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mutate = |_| {
        let mut text = format!("{}\n", paragraphs[random.usize(..paragraphs.len())]);
        let start = text.floor_char_boundary(random.usize(..text.len()));
        let end = text.floor_char_boundary(start + random.usize(..3));
        text.replace_range(start..end, words[random.usize(..words.len())]);
        text
    };
    let programs: Vec<String> = (0..3000).map(mutate).collect();
    let (folder, findings) = checked(programs.iter());
    let expected = lines_of_cpython(&folder);
    assert_eq!(expected.len(), programs.len());
    for ((program, findings), line) in programs.iter().zip(findings).zip(expected) {
        let is_early = |finding: &&Value| {
            finding["severity"] == "error" && (finding["phase"] == "lexical" || finding["phase"] == "syntax")
        };
        let codes: Vec<&Value> = findings.iter().filter(is_early).map(|finding| &finding["code"]).collect();
        let is_in_course = program.contains("minipy: course");
        let agrees = codes.is_empty() == (line == 0) || codes.iter().any(|&code| code == "unsupported");
        assert!(agrees || is_in_course, "CPython: line {line}; minipy: {codes:?}\n{program}");
    }
}
