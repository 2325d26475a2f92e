//! The diagnostics of one item: at most one error for each logical line, so that a slip does not cascade.

use minipy_source::{Diagnostic, Span};

#[derive(Default)]
pub(crate) struct Findings {
    lines: Vec<Verdict>,
    warnings: Vec<Diagnostic>,
}

struct Verdict {
    line: Span,
    error: Option<Diagnostic>,
    is_broken: bool,
    /// The line is in doubt because of an error elsewhere.
    is_suspect: bool,
}

impl Findings {
    pub(crate) fn add_line(&mut self, line: Span, error: Option<Diagnostic>) {
        self.lines.push(Verdict { line, is_broken: error.is_some(), error, is_suspect: false });
    }

    /// Dropped if its line has an error already.
    pub(crate) fn report(&mut self, error: Diagnostic) {
        self.at(error.span.start).error.get_or_insert(error);
    }

    /// Dropped too if its line is in doubt.
    pub(crate) fn report_if_sound(&mut self, finding: Diagnostic) {
        match (self.is_damaged(finding.span), finding.is_error()) {
            (true, _) => {}
            (false, true) => self.report(finding),
            (false, false) => self.warnings.push(finding),
        }
    }

    /// Puts a line in doubt, and says whether that is new.
    pub(crate) fn suspect(&mut self, span: Span) -> bool {
        !std::mem::replace(&mut self.at(span.start).is_suspect, true)
    }

    /// Gives up on a line: it is in doubt, and its own error is forgotten.
    pub(crate) fn dismiss(&mut self, span: Span) {
        self.suspect(span);
        self.at(span.start).error = None;
    }

    pub(crate) fn is_damaged(&self, span: Span) -> bool {
        self.lines[self.index(span.start)].is_damaged()
    }

    /// Whether any of the lines that `span` touches has an error.
    pub(crate) fn has_error(&self, span: Span) -> bool {
        self.lines[self.index(span.start)..=self.index(span.end)].iter().any(|verdict| verdict.error.is_some())
    }

    /// Whether the words of a line have an error, whatever its indentation.
    pub(crate) fn is_broken(&self, span: Span) -> bool {
        self.lines[self.index(span.start)].is_broken
    }

    /// The diagnostics in the order of the text, and the damaged lines.
    pub(crate) fn finish(self) -> (Vec<Diagnostic>, Vec<Span>) {
        let damaged = self.lines.iter().filter(|verdict| verdict.is_damaged()).map(|verdict| verdict.line).collect();
        let errors = self.lines.into_iter().filter_map(|verdict| verdict.error);
        let mut diagnostics: Vec<Diagnostic> = errors.chain(self.warnings).collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        (diagnostics, damaged)
    }

    fn at(&mut self, offset: u32) -> &mut Verdict {
        let index = self.index(offset);
        &mut self.lines[index]
    }

    fn index(&self, offset: u32) -> usize {
        self.lines.partition_point(|verdict| verdict.line.start <= offset).saturating_sub(1)
    }
}

impl Verdict {
    fn is_damaged(&self) -> bool {
        self.is_suspect || self.error.is_some()
    }
}
