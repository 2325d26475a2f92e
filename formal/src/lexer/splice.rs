//! `%include` stands for the text of a file. Splicing gives one text to read, and the way back to each file.

use std::path::Path;

use minipy_source::{Context, Diagnostic, LineIndex, MAX_FILE_BYTES, Span, excerpt};

const MAX_INCLUDES: usize = 200;

#[derive(Default)]
pub(super) struct Spliced {
    pub(super) text: String,
    /// An `%include` that failed stays in the text. This is where, and why.
    pub(super) failures: Vec<(u32, String)>,
    lines: Vec<Line>,
    /// The path of each included file, and the line of the main file that brought it in.
    files: Vec<(String, Span)>,
}

struct Line {
    start: u32,
    /// Its number and its offset in its own file.
    number: usize,
    offset: u32,
    /// `None` for the main file.
    file: Option<usize>,
}

impl Spliced {
    pub(super) fn new(text: &str, context: &Context<'_>) -> Self {
        let mut spliced = Self::default();
        spliced.append(text, &[], context);
        spliced
    }

    /// The number of a line in its own file.
    pub(super) fn line(&self, offset: u32) -> usize {
        self.line_at(offset).number
    }

    /// "line 3", or "line 3 of `macros.inc`".
    pub(super) fn place(&self, offset: u32) -> String {
        let Line { number, file, .. } = self.line_at(offset);
        let file = file.map(|file| format!(" of `{}`", excerpt(&self.files[file].0)));
        format!("line {number}{}", file.unwrap_or_default())
    }

    /// The span in the main file. For included text, that is its `%include` line.
    pub(super) fn outer_span(&self, span: Span) -> Span {
        let outer = |offset: u32, line: &Line| match line.file {
            Some(file) => self.files[file].1,
            None => Span::at(line.offset + offset - line.start),
        };
        let last = span.end.saturating_sub(1).max(span.start);
        outer(span.start, self.line_at(span.start)).to(outer(span.end, self.line_at(last)))
    }

    /// Where an offset of the main file has gone, unless it was on an `%include` line.
    pub(super) fn inner_offset(&self, offset: u32) -> Option<u32> {
        let line = self.lines.iter().rfind(|line| line.file.is_none() && line.offset <= offset)?;
        let is_replaced = self.files.iter().any(|(_, directive)| directive.touches(offset));
        (!is_replaced).then(|| line.start + offset - line.offset)
    }

    /// In order, and with their spans in the main file.
    pub(super) fn outer_diagnostics(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics.into_iter().map(|diagnostic| self.outer_diagnostic(diagnostic)).collect()
    }

    fn outer_diagnostic(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        if self.line_at(diagnostic.span.start).file.is_some() {
            diagnostic.message = format!("on {}, {}", self.place(diagnostic.span.start), diagnostic.message);
            diagnostic.fix = None;
        }
        let related = diagnostic.related.iter_mut().map(|label| &mut label.span);
        let edited = diagnostic.fix.iter_mut().flat_map(|fix| &mut fix.edits).map(|edit| &mut edit.span);
        for span in related.chain(edited).chain([&mut diagnostic.span]) {
            *span = self.outer_span(*span);
        }
        diagnostic
    }

    fn line_at(&self, offset: u32) -> &Line {
        &self.lines[self.lines.partition_point(|line| line.start <= offset) - 1]
    }

    /// `open` lists the included files that are being read, of which `text` is the last.
    fn append(&mut self, text: &str, open: &[usize], context: &Context<'_>) {
        let index = LineIndex::new(text);
        for (number, span) in (1..).map_while(|number| Some((number, index.line_span(number)?))) {
            let start = self.text.len() as u32;
            let name = span.of(text).trim().strip_prefix("%include").filter(|name| name.starts_with([' ', '\t']));
            match name.map(|name| self.include(name.trim().trim_matches('"'), span, open, context)) {
                Some(Ok(())) => continue,
                Some(Err(cause)) => self.failures.push((start, cause)),
                None => {}
            }
            self.lines.push(Line { start, number, offset: span.start, file: open.last().copied() });
            let end = index.line_span(number + 1).map_or(span.end, |next| next.start);
            self.text.push_str(Span::new(span.start, end).of(text));
        }
    }

    fn include(&mut self, name: &str, directive: Span, open: &[usize], context: &Context<'_>) -> Result<(), String> {
        let includer = open.last().map_or("", |&file| &self.files[file].0);
        let path = Path::new(includer).with_file_name("").join(name).to_string_lossy().into_owned();
        if open.iter().any(|&file| self.files[file].0 == path) {
            return Err("it includes itself".to_owned());
        }
        if self.files.len() >= MAX_INCLUDES || self.text.len() > MAX_FILE_BYTES {
            return Err(format!("too much is included: the limits are {MAX_INCLUDES} files and 16 MB"));
        }
        let text = (context.read)(&path)? + "\n";
        self.files.push((path, open.first().map_or(directive, |&outermost| self.files[outermost].1)));
        self.append(&text, &[open, &[self.files.len() - 1]].concat(), context);
        Ok(())
    }
}
