use crate::support::{Folder, minipy};

#[test]
fn a_correct_program_passes() {
    let finished = minipy(&["check", "-"], "print(1)\n");
    assert_eq!((finished.code, finished.stdout.as_str()), (Some(0), "Checked 1 file: no problems.\n"));
}

#[test]
fn an_unreadable_file_does_not_hide_the_others() {
    let finished =
        Folder::new().with("old.py", b"# \xe9\n").minipy(&["check", "--format", "json", "gone.py", "old.py"]);
    assert_eq!(finished.code, Some(2));
    assert_eq!(finished.stderr, "error: cannot read gone.py: there is no such file\n");
    assert_eq!(finished.json()[0]["code"], "legacy-encoding");
}
