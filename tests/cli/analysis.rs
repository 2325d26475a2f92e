//! No error stands on working code.

use std::ffi::OsStr;

use crate::support::{files, minipy};

#[test]
fn programs_that_have_an_expected_output_pass_check() {
    let outputs = files("fixtures/python", "out");
    let programs = outputs.iter().map(|output| output.with_extension("py")).filter(|program| program.exists());
    let programs: Vec<_> = programs.chain(files("fixtures/examples", "py")).collect();
    let arguments: Vec<_> =
        [OsStr::new("check")].into_iter().chain(programs.iter().map(|path| path.as_os_str())).collect();
    let finished = minipy(&arguments, "");
    assert_eq!(finished.code, Some(0), "{}", finished.stdout);
}
