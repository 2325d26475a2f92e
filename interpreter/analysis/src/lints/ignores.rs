//! `# minipy: ignore[code, …]`

use minipy_source::Span;
use minipy_syntax::Item;

pub(crate) struct Ignore {
    line: Span,
    /// With none, all are meant.
    codes: Vec<String>,
}

impl Ignore {
    pub(super) fn all_in(item: &Item) -> Vec<Self> {
        let read = |comment: &Span| {
            let mut directives =
                comment.of(&item.text).split('#').filter_map(|part| part.trim().strip_prefix("minipy:"));
            let rest = directives.find_map(|directive| directive.trim().strip_prefix("ignore"))?.trim();
            let codes = match rest.strip_prefix('[') {
                Some(list) => list.split_once(']')?.0.split(',').map(|code| code.trim().to_owned()).collect(),
                None => rest.is_empty().then(Vec::new)?,
            };
            let before = Span::new(0, comment.start).of(&item.text);
            let start = before.rfind(['\n', '\r']).map_or(0, |end| end as u32 + 1);
            Some(Self { line: Span::new(start, comment.end), codes })
        };
        item.comments.iter().filter_map(read).collect()
    }

    /// Whether one of them, which are in order, silences `code` at `offset`.
    pub(crate) fn silences(all: &[Self], code: &str, offset: u32) -> bool {
        let ignore =
            all.get(all.partition_point(|ignore| ignore.line.end < offset)).filter(|it| it.line.touches(offset));
        ignore.is_some_and(|ignore| ignore.codes.is_empty() || ignore.codes.iter().any(|ignored| ignored == code))
    }
}
