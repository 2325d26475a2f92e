//! The manual is tested: each diagnostic has a page whose examples behave, and each `console` block is run.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, files, minipy, root};

/// The tag and the content of each fenced block.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap_or((block, ""))).collect()
}

fn pages() -> Vec<PathBuf> {
    files("docs", "md").into_iter().chain(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name))).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

#[test]
fn codes_and_pages_match() {
    let mut declared = BTreeSet::new();
    for path in ["interpreter", "formal", "src"].into_iter().flat_map(|folder| files(folder, "rs")) {
        let source = fs::read_to_string(path).unwrap();
        declared.extend(source.split("Code::new(\"").skip(1).map(|rest| rest.split('"').next().unwrap().to_owned()));
    }
    let explained: BTreeSet<_> = minipy(&["explain"], "").stdout.lines().map(str::to_owned).collect();
    assert_eq!(declared.symmetric_difference(&explained).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn wrong_examples_give_their_code_and_right_ones_nothing() {
    let mut faults = Vec::new();
    for path in files("docs/diagnostics", "md") {
        let (code, page) = (stem(&path), fs::read_to_string(&path).unwrap());
        let [wrong, right] = blocks(&page)[..] else { panic!("{code} needs a wrong and a right example") };
        let report = |(tag, example): (&str, &str), command| {
            // Such a block holds its own result, which the test of all `console` blocks proves.
            if tag == "console" {
                return example.to_owned();
            }
            let name = format!("example.{}", if tag == "python" { "py" } else { tag });
            let finished = Folder::new().with(&name, format!("{example}\n")).minipy(&[command, &name]);
            finished.stdout + &finished.stderr
        };
        let marker = format!("[{code}]");
        if !report(wrong, "check").contains(&marker) && !report(wrong, "run").contains(&marker) {
            faults.push(format!("{code}: the wrong example does not give it"));
        }
        if ["error[", "warning[", &marker].iter().any(|finding| report(right, "check").contains(finding)) {
            faults.push(format!("{code}: the right example gives\n{}", report(right, "check")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn explain_shows_a_page_or_the_nearest_code() {
    let page = minipy(&["explain", "error[missing-colon]"], "");
    assert!(page.stdout.contains("Wrong:\n\n    for i in range(3)\n"), "{page:?}");
    let misspelt = minipy(&["explain", "mising-colon"], "");
    assert_eq!(misspelt.code, Some(2));
    assert!(misspelt.stderr.contains("did you mean `missing-colon`?"), "{misspelt:?}");
}

#[test]
fn links_lead_somewhere() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let prose: String = page.split('`').step_by(2).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                target.contains("://") || path.with_file_name(target).exists() || target.is_empty(),
                "{path:?}: {target}"
            );
        }
    }
}

#[cfg(unix)]
mod console {
    use std::process::Command;

    use super::*;
    use crate::support::{MINIPY, finish};

    #[test]
    fn commands_print_what_the_manual_shows() {
        // In a copy, since some examples write files.
        let folder = Folder::new();
        assert!(
            Command::new("cp").arg("-R").arg(root().join("fixtures")).arg(folder.path()).status().unwrap().success()
        );
        let search_path = format!("{}:{}", Path::new(MINIPY).parent().unwrap().display(), env!("PATH"));
        let mut faults = Vec::new();
        for path in pages() {
            let page = fs::read_to_string(&path).unwrap();
            for (_, block) in blocks(&page).into_iter().filter(|(tag, _)| *tag == "console") {
                for example in format!("\n{block}").split("\n$ ").skip(1) {
                    let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                    let mut shell = Command::new("sh");
                    shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", &search_path);
                    let printed = finish(shell.current_dir(folder.path()), "").stdout;
                    if !matches(&lines(shown), &lines(&printed)) {
                        faults.push(format!("{}: $ {command}\n{printed}", stem(&path)));
                    }
                }
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }

    fn lines(text: &str) -> Vec<&str> {
        text.trim_end().lines().map(str::trim_end).collect()
    }

    /// A line `…` stands for any lines.
    fn matches(shown: &[&str], printed: &[&str]) -> bool {
        match shown.split_first() {
            None => printed.is_empty(),
            Some((&"…", rest)) => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
            Some((line, rest)) => printed.first() == Some(line) && matches(rest, &printed[1..]),
        }
    }
}
