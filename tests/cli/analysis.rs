//! No error stands on working code.

use std::ffi::OsStr;

use crate::support::{files, minipy};

#[test]
fn the_fixtures_examples_and_benchmarks_pass_check() {
    let outputs = files("fixtures", "out");
    let programs = outputs.iter().map(|output| output.with_extension("py")).filter(|program| program.exists());
    let programs: Vec<_> =
        programs.chain(files("fixtures/examples", "py")).chain(files("tests/benchmarks/programs", "py")).collect();
    let arguments: Vec<_> =
        [OsStr::new("check")].into_iter().chain(programs.iter().map(|path| path.as_os_str())).collect();
    let finished = minipy(&arguments, "");
    assert_eq!(finished.code, Some(0), "{}", finished.stdout);
}
