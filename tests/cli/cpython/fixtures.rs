//! Each program of `fixtures/python` prints the `.out` file beside it, given the `.in` file if there is one.

use std::fs::read_to_string;
use std::path::Path;

use super::oracle::cpython;
use crate::support::{Finished, files, minipy};

#[test]
fn print_their_expected_output() {
    check(|path, input| minipy(&[Path::new("run"), path], input));
}

#[test]
#[ignore = "needs CPython 3.11"]
fn expect_what_cpython_prints() {
    check(cpython);
}

fn check(run: impl Fn(&Path, &str) -> Finished) {
    for path in files("fixtures/python", "py") {
        let finished = run(&path, &read_to_string(path.with_extension("in")).unwrap_or_default());
        let expected = read_to_string(path.with_extension("out")).unwrap();
        assert_eq!(finished.code, Some(0), "{}: {}", path.display(), finished.stderr);
        for (number, (printed, expected)) in (1..).zip(finished.stdout.lines().zip(expected.lines())) {
            assert_eq!(printed, expected, "line {number} of the output of {}", path.display());
        }
        assert_eq!(finished.stdout, expected, "{}", path.display());
    }
}
