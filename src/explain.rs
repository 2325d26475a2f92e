//! `minipy explain`: the page of a diagnostic code.

use minipy_source::{closest, excerpt};

use crate::terminal::{self, Complaint, Outcome, Verdict};

/// Each code and its page in Markdown, from `build.rs`.
const PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/pages.rs"));

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// What a diagnostic shows in brackets, such as `missing-colon`. Without it, all the codes are listed
    code: Option<String>,
}

pub(crate) fn execute(arguments: &Arguments) -> Outcome {
    let codes = || PAGES.iter().map(|&(code, _)| code);
    let Some(written) = &arguments.code else {
        terminal::print(&codes().flat_map(|code| [code, "\n"]).collect::<String>())?;
        return Ok(Verdict::Fine);
    };
    // People paste `error[missing-colon]`.
    let wanted = written.rsplit('[').next().unwrap_or_default().trim_end_matches([']', ':']).to_lowercase();
    let Some((_, page)) = PAGES.iter().find(|(code, _)| *code == wanted) else {
        let advice = match closest(&wanted, codes()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "`minipy explain` lists them".to_owned(),
        };
        return Err(Complaint::new(format!("no diagnostic has the code `{}`: {advice}", excerpt(written))));
    };
    terminal::print(&plain_text(page))?;
    Ok(Verdict::Fine)
}

/// The page without the marks of Markdown: examples are indented instead of fenced.
fn plain_text(page: &str) -> String {
    let (mut text, mut in_example) = (String::new(), false);
    for line in page.lines() {
        if line.starts_with("```") {
            in_example = !in_example;
            continue;
        }
        let shown = match line.strip_prefix("## ") {
            _ if in_example => format!("    {line}"),
            Some(heading) => format!("{heading}:"),
            None => line.trim_start_matches("# ").to_owned(),
        };
        text += shown.trim_end_matches(' ');
        text.push('\n');
    }
    text
}
