//! The programs of `fixtures/mistakes`. Each follows a line `=== name`, and a comment such as `# error: code` marks
//! each error and warning that it must get.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use minipy_source::{LineIndex, Severity};

use super::analyse;

/// Prints the lines of the traceback, if there is one.
const JUDGE: &str = "
import contextlib, io, sys, traceback
code, sys.stdin = compile(sys.stdin.read(), 'case', 'exec'), io.StringIO('1\\n' * 9)
try:
    with contextlib.redirect_stdout(io.StringIO()):
        exec(code, {'__name__': '__main__'})
except Exception as error:
    print(*(frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == 'case'))
";

pub(super) struct Case {
    name: String,
    pub(super) text: String,
}

pub(super) fn cases() -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/mistakes");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let all: String = paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let case = |case: &str| case.split_once('\n').map(|(name, text)| Case { name: name.into(), text: text.into() });
    all.split("=== ").skip(1).filter_map(case).collect()
}

impl Case {
    fn marks(&self) -> Vec<(usize, String)> {
        let comments = (1..).zip(self.text.lines()).filter_map(|(line, text)| Some((line, text.split_once("  # ")?.1)));
        let marks = comments.flat_map(|(line, marks)| marks.split(", ").map(move |mark| (line, mark.to_owned())));
        marks.filter(|(_, mark)| !mark.starts_with("minipy")).collect()
    }
}

#[test]
fn each_program_gets_just_its_marked_diagnostics() {
    let cases = cases();
    assert!(cases.len() > 200);
    let check = |case: &Case| {
        let lines = LineIndex::new(&case.text);
        let diagnostics = analyse(&case.text).diagnostics().into_iter().filter(|it| it.severity != Severity::Hint);
        let found: Vec<_> = diagnostics
            .map(|it| (lines.line(it.span.start), format!("{}: {}", it.severity.name(), it.code.name)))
            .collect();
        (found != case.marks()).then(|| format!("{}: {found:?}", case.name))
    };
    assert_eq!(cases.iter().filter_map(check).collect::<Vec<_>>(), [""; 0]);
}

#[test]
#[ignore = "needs python3"]
fn the_marked_errors_are_where_cpython_fails() {
    let disagrees = |case: &&Case| {
        let mut python =
            Command::new("python3").args(["-c", JUDGE]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        python.stdin.take().unwrap().write_all(case.text.as_bytes()).unwrap();
        let output = python.wait_with_output().unwrap();
        assert!(output.status.success(), "{}", case.name);
        let failing: Vec<usize> =
            String::from_utf8(output.stdout).unwrap().split_whitespace().map(|line| line.parse().unwrap()).collect();
        let errors: Vec<_> = case.marks().into_iter().filter(|(_, mark)| mark.starts_with("error")).collect();
        match failing.is_empty() {
            true => !errors.is_empty() && !case.name.contains("nobody calls"),
            false => !errors.iter().any(|(line, _)| failing.contains(line)),
        }
    };
    let cases = cases();
    let in_python = cases.iter().filter(|case| !case.text.starts_with("# minipy: course"));
    assert_eq!(in_python.filter(disagrees).map(|case| case.name.as_str()).collect::<Vec<_>>(), [""; 0]);
}
