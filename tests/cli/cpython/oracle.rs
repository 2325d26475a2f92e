use std::path::Path;
use std::process::Command;

use crate::support::{Finished, Folder, finish, minipy};

const SHOWN_DIFFERENCES: usize = 20;

/// Runs a file on `python3`, or on the interpreter that the variable `CPYTHON` names.
pub(super) fn cpython(path: &Path, input: &str) -> Finished {
    let interpreter = std::env::var_os("CPYTHON").unwrap_or_else(|| "python3".into());
    let options = ["-I", "-S", "-X", "utf8", "-X", "int_max_str_digits=0", "-W", "ignore"];
    finish(Command::new(interpreter).args(options).arg(path), input)
}

/// Both must run the program to its end and print the same. If not, the program is kept for a closer look.
pub(super) fn assert_agree(name: &str, program: &str) {
    let folder = Folder::new().with(name, program);
    let path = folder.path().join(name);
    let (ours, theirs) = (minipy(&[Path::new("run"), &path], ""), cpython(&path, ""));
    assert!(theirs.code == Some(0) && !theirs.stdout.is_empty(), "CPython fails on {name}: {}", theirs.stderr);
    let [printed, expected] = [&ours.stdout, &theirs.stdout].map(|output| without_addresses(output));
    if (ours.code, &printed) == (theirs.code, &expected) {
        return;
    }
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&kept, program).unwrap();
    let pairs = printed.lines().zip(expected.lines()).filter(|(ours, theirs)| ours != theirs);
    let differences: Vec<_> =
        pairs.map(|(ours, theirs)| format!("minipy:  {ours:.300}\nCPython: {theirs:.300}\n")).collect();
    let shown = differences[..differences.len().min(SHOWN_DIFFERENCES)].concat();
    panic!("{} lines differ for {}\n{shown}{}", differences.len(), kept.display(), ours.stderr);
}

fn without_addresses(output: &str) -> String {
    let mut pieces = output.split(" at 0x");
    let first = pieces.next().into_iter();
    first.chain(pieces.map(|piece| piece.trim_start_matches(|c: char| c.is_ascii_hexdigit()))).collect()
}
