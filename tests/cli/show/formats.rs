//! The programs that read our formats take them, and a user's text stays text in each.

use std::process::Command;

use super::show;
use crate::support::{Folder, finish};

const NAME: &str = "&amp; %{$_#^~'é.py";
/// Markup of each format in strings, in a comment, in the output and in the message of a failure.
const MARKUP: &str = concat!(
    "# </pre><img src=x>\n",
    "été = '</script><img src=x>&lt;'\n",
    "print(r'\\end{document}%$^^5c_#&~', '\"]; \\\\N', '\x1b[2J\u{202e}日本🐍')\n",
    "raise ValueError('<img src=x>}\\n\\x1b[2J')\n",
);
const TREES: [&str; 4] = ["parse-tree", "ast", "types --derivation", "derivation"];

/// Long, wide and deep.
fn large() -> String {
    let (name, items, sum) = ("x".repeat(200), "0, ".repeat(300), "1 + ".repeat(100));
    format!("def f(n):\n    return 1 + f(n - 1) if n else 0\nprint(range(1), [{items}], {sum} f(5))\n{name} = 1\n")
}

/// What `tool` prints when it is run in `folder`.
fn output_of(folder: &Folder, tool: &str, arguments: &[&str]) -> String {
    let finished = finish(Command::new(tool).args(arguments).current_dir(folder.path()), "");
    assert_eq!(finished.code, Some(0), "{finished:?}");
    finished.stdout
}

fn drawn(what: &str, format: &str, text: &str) -> String {
    show(&format!("{what} --format {format}"), NAME, text).stdout
}

#[test]
fn nothing_steers_the_terminal() {
    for what in TREES.iter().chain(&["tokens", "scopes"]) {
        let text = drawn(what, "text", MARKUP);
        assert!(text.contains("日本🐍") && !text.contains(['\x1b', '\u{202e}']), "{text}");
    }
}

#[test]
fn json_keeps_each_character() {
    let tokens = show("tokens --format json", NAME, MARKUP).json();
    assert!(tokens.as_array().unwrap().iter().any(|token| token["text"] == "'\x1b[2J\u{202e}日本🐍'"));
}

#[test]
fn a_page_has_no_markup_of_the_user() {
    for what in TREES {
        let page = drawn(what, "html", MARKUP);
        assert!(page.contains("&lt;/script&gt;&lt;img src=x&gt;&amp;lt;") && !page.contains("<img"), "{page}");
        assert!(page.contains("<title>&amp;amp; %{$_#^~&#39;é.py"), "{page}");
    }
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_draws_the_text() {
    for what in TREES {
        let picture = output_of(&Folder::new().with("a.dot", drawn(what, "dot", MARKUP)), "dot", &["-Tsvg", "a.dot"]);
        assert!(picture.contains("&lt;img src=x&gt;&amp;lt;") && picture.contains(r"&quot;]; \\N"), "{picture}");
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn pdflatex_sets_the_text_within_its_pages() {
    for what in TREES {
        for (text, expected) in [(MARKUP, r"\end{document}%$^^5c_#&~"), (&large(), "range")] {
            let folder = Folder::new().with("a.tex", drawn(what, "latex", text));
            let log = output_of(&folder, "pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "a.tex"]);
            assert!(!log.contains("Overfull"), "{log}");
            assert!(output_of(&folder, "pdftotext", &["a.pdf", "-"]).contains(expected), "{what}");
        }
    }
}

#[test]
#[ignore = "needs chromium"]
fn in_a_browser_the_source_lights_up_and_a_step_folds() {
    let page = drawn("derivation", "html", "é = 1\r\nprint(é + 2)\r\n");
    let folder = Folder::new().with("page.html", page).with("user.html", include_str!("user.html"));
    let mut arguments = vec!["--headless", "--disable-gpu", "--disable-background-networking", "--user-data-dir=data"];
    arguments.extend(["--disable-component-update", "--allow-file-access-from-files", "--dump-dom", "user.html"]);
    // Chromium has no sandbox for root.
    arguments.extend((output_of(&folder, "id", &["-u"]) == "0\n").then_some("--no-sandbox"));
    let seen = output_of(&folder, "chromium", &arguments);
    assert!(seen.contains("<body>lit: é + 2; bar: 1px; premises: 2, then 0, then 2</body>"), "{seen}");
}
