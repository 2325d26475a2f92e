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

#[test]
fn json_counts_columns_in_characters() {
    let finished = minipy(&["check", "--format", "json", "-"], "value = 1\nprint(\"é😀\", valeu, value)\n");
    assert_eq!(finished.code, Some(1));
    insta::assert_snapshot!(format!("{:#}", finished.json()));
}

#[test]
fn warnings_fail_only_when_denied() {
    let program = "# minipy: course\nprint(4 / 2)\n";
    assert_eq!(minipy(&["check", "-"], program).code, Some(0));
    assert_eq!(minipy(&["check", "--deny-warnings", "-"], program).code, Some(1));
}

#[test]
fn the_flag_beats_the_comment_which_beats_the_nearest_settings() {
    let folder = Folder::new()
        .with("minipy.toml", "dialect = \"course\"\n")
        .with("deep/er/plain.py", "pass\n")
        .with("deep/commented.py", "\n\n# minipy: python\npass\n")
        .with("other/minipy.toml", "\u{feff}dialect = 'python'\r\n")
        .with("other/plain.py", "pass\n");
    let code = |arguments: &[&str]| folder.minipy(&[&["check"], arguments].concat()).code.unwrap();
    assert_eq!([code(&["deep/er/plain.py"]), code(&["deep/commented.py"]), code(&["other"])], [1, 0, 0]);
    assert_eq!([code(&["--dialect", "python", "."]), code(&["--dialect", "course", "deep/commented.py"])], [0, 1]);
}

#[test]
fn bad_settings_are_named() {
    let finished = Folder::new().with("minipy.toml", "dialect = \"cours\"").with("a.py", "").minipy(&["check", "a.py"]);
    assert_eq!(finished.code, Some(2));
    assert!(finished.stderr.contains("minipy.toml: `cours` is not a dialect"), "{finished:?}");
}

#[test]
fn a_folder_is_searched_but_for_environments_and_other_files() {
    let folder =
        Folder::new().with("a/b.py", "(").with("notes.txt", "(").with("env/pyvenv.cfg", "").with("env/c.py", "(");
    assert!(folder.minipy(&["check", "."]).stdout.ends_with("Checked 1 file: 1 error.\n"));
}
