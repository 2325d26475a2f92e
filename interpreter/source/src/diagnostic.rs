use crate::Span;

/// Something to tell the user about a place in a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub span: Span,
    /// What happened. Starts in lower case, has no full stop, and puts code in backquotes.
    pub message: String,
    /// A few words drawn under the span.
    pub label: Option<String>,
    /// What to try.
    pub help: Option<String>,
    pub related: Vec<Label>,
    pub fix: Option<Fix>,
}

/// A hint marks unused or unreachable code, which editors show faded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

/// The stage that finds a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Phase {
    Lexical,
    Syntax,
    Scope,
    Type,
    Runtime,
}

/// The stable name of a kind of diagnostic. A test holds each to have a page in `docs/diagnostics`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    pub name: &'static str,
    pub phase: Phase,
}

/// Another place that takes part in a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

/// A change of the text that mends a mistake. Its edits do not overlap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(severity: Severity, code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { severity, code, span, message: message.into(), label: None, help: None, related: Vec::new(), fix: None }
    }

    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, span, message)
    }

    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, span, message)
    }

    pub fn hint(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Hint, code, span, message)
    }

    pub fn with_label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn with_related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push(Label { span, message: message.into() });
        self
    }

    /// Attaches the fix that replaces `span` by `text`.
    pub fn with_fix(self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.with_edits(title, vec![Edit { span, text: text.into() }])
    }

    pub fn with_edits(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Self {
        self.fix = Some(Fix { title: title.into(), edits });
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The same diagnostic, in a text that has `offset` more bytes in front.
    pub fn shifted(mut self, offset: u32) -> Self {
        let related = self.related.iter_mut().map(|label| &mut label.span);
        let edited = self.fix.iter_mut().flat_map(|fix| &mut fix.edits).map(|edit| &mut edit.span);
        for span in related.chain(edited).chain([&mut self.span]) {
            *span = span.shifted(offset);
        }
        self
    }
}

impl Code {
    pub const fn new(name: &'static str, phase: Phase) -> Self {
        Self { name, phase }
    }
}

impl Fix {
    /// `text` with the edits made.
    pub fn apply(&self, text: &str) -> String {
        let mut edits: Vec<&Edit> = self.edits.iter().collect();
        edits.sort_by_key(|edit| edit.span);
        let (mut result, mut copied) = (String::new(), 0);
        for edit in edits {
            result.push_str(Span::new(copied, edit.span.start).of(text));
            result.push_str(&edit.text);
            copied = edit.span.end;
        }
        result + Span::new(copied, text.len() as u32).of(text)
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Hint => "hint",
        }
    }
}

impl Phase {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexical => "lexical",
            Self::Syntax => "syntax",
            Self::Scope => "scope",
            Self::Type => "type",
            Self::Runtime => "runtime",
        }
    }
}
