//! Tiny programs for the tests, with `$0` as the cursor.

use minipy_source::{Edit, Fix, Span};
use minipy_syntax::Dialect;

use crate::Analysis;

pub(super) fn analysed(text: &str) -> Analysis {
    Analysis::new(text, Dialect::declared_in(text).unwrap_or_default())
}

pub(super) fn with_cursor(fixture: &str) -> (Analysis, u32) {
    (analysed(&fixture.replacen("$0", "", 1)), fixture.find("$0").expect("a cursor") as u32)
}

pub(super) fn edited(analysis: &Analysis, edits: Vec<Edit>) -> String {
    Fix { title: String::new(), edits }.apply(&analysis.resolved().program.text)
}

/// Runs a query at the cursor. It must give the spans that the fixture marks as `«tag text»`, or `«text»` for no tag.
#[track_caller]
pub(super) fn check_marks(fixture: &str, query: impl Fn(&Analysis, u32) -> Vec<(Span, String)>) {
    let mut parts = fixture.split('«');
    let first = parts.next().unwrap();
    let untagged = parts.map(|part| {
        let tag_end = part[..part.find('»').unwrap()].rfind(' ').map_or(0, |space| space + 1);
        part[tag_end..].replace('»', "")
    });
    let (analysis, offset) = with_cursor(&(first.to_owned() + &untagged.collect::<String>()));
    let mark = |(span, tag): (Span, String)| {
        let marked = format!("{tag} {}", span.of(&analysis.resolved().program.text));
        Edit { span, text: format!("«{}»", marked.trim_start()) }
    };
    assert_eq!(edited(&analysis, query(&analysis, offset).into_iter().map(mark).collect()), fixture.replace("$0", ""));
}
