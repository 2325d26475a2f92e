use std::path::Path;
use std::process::Command;

use crate::support::{Finished, Folder, finish, minipy};

const SHOWN_DIFFERENCES: usize = 20;

/// Runs a file on `python3`, or on the interpreter that the variable `CPYTHON` names.
pub(super) fn cpython(path: &Path, input: &str) -> Finished {
    let interpreter = std::env::var_os("CPYTHON").unwrap_or_else(|| "python3".into());
    finish(Command::new(interpreter).args(["-I", "-S", "-X", "utf8", "-W", "ignore"]).arg(path), input)
}

/// Both must run the program to its end and print the same. If not, the program is kept for a closer look.
pub(super) fn assert_agree(name: &str, program: &str) {
    let folder = Folder::new().with(name, program);
    let path = folder.path().join(name);
    let (ours, theirs) = (minipy(&[Path::new("run"), &path], ""), cpython(&path, ""));
    assert!(theirs.code == Some(0) && !theirs.stdout.is_empty(), "CPython fails on {name}: {}", theirs.stderr);
    if (ours.code, &ours.stdout) == (theirs.code, &theirs.stdout) {
        return;
    }
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&kept, program).unwrap();
    let pairs = ours.stdout.lines().zip(theirs.stdout.lines()).filter(|(ours, theirs)| ours != theirs);
    let differences: Vec<_> = pairs.map(|(ours, theirs)| format!("minipy:  {ours}\nCPython: {theirs}\n")).collect();
    let shown = differences[..differences.len().min(SHOWN_DIFFERENCES)].concat();
    panic!("{} lines differ for {}\n{shown}{}", differences.len(), kept.display(), ours.stderr);
}
