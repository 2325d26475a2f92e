use std::process::Command;

use crate::support::{Folder, finish, minipy};

/// Runs `commands` in a real shell, in a folder that holds its completion script as `_minipy`.
fn in_shell(shell: &str, commands: &str) -> String {
    let folder = Folder::new().with("_minipy", minipy(&["completions", shell], "").stdout);
    let mut command = Command::new(shell);
    command.args(["-c", commands]).current_dir(folder.path()).env("HOME", folder.path());
    let finished = finish(&mut command, "");
    assert_eq!(finished.stderr, "");
    finished.stdout
}

#[test]
fn each_script_names_commands_and_options() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let finished = minipy(&["completions", shell], "");
        assert_eq!(finished.code, Some(0));
        assert!(["automaton", "deny-warnings"].iter().all(|word| finished.stdout.contains(word)), "{shell}");
    }
}

#[test]
fn an_unknown_shell_is_told_the_known_ones() {
    let finished = minipy(&["completions", "csh"], "");
    assert_eq!(finished.code, Some(2));
    assert!(finished.stderr.contains("bash, elvish, fish, powershell, zsh"), "{finished:?}");
}

#[test]
#[ignore = "needs bash"]
fn bash_completes_a_stage() {
    let commands =
        "source _minipy; COMP_WORDS=(minipy show der); COMP_CWORD=2; _minipy minipy der show; echo $COMPREPLY";
    assert_eq!(in_shell("bash", commands), "derivation\n");
}

#[test]
#[ignore = "needs fish"]
fn fish_completes_a_dialect() {
    assert_eq!(in_shell("fish", "source _minipy; complete -C 'minipy check --dialect co'").trim(), "course");
}

#[test]
#[ignore = "needs zsh"]
fn zsh_loads_the_script_from_its_function_path() {
    let commands =
        "fpath=($PWD $fpath); autoload -U compinit; compinit -u -D; autoload +X _minipy; print $_comps[minipy]";
    assert_eq!(in_shell("zsh", commands), "_minipy\n");
}
