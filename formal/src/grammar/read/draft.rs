//! A grammar as it is written, before anything is known about its names.

use minipy_source::{Diagnostic, Span};

use crate::grammar::codes::GRAMMAR_SYNTAX;
use crate::grammar::model::{Precedence, Settings};

/// Past this many, a file is no grammar at all, and more errors would only fill the memory.
const MAX_DIAGNOSTICS: usize = 1_000;

#[derive(Default)]
pub(super) struct Draft {
    pub(super) declarations: Vec<(Name, Role)>,
    /// A terminal's other name, then its own.
    pub(super) aliases: Vec<(Name, Name)>,
    pub(super) precedences: Vec<(Name, Precedence)>,
    /// Names that stand outside rules and declarations.
    pub(super) mentions: Vec<Name>,
    /// The name that the file gives to the end of the input.
    pub(super) end: Option<String>,
    pub(super) axiom: Option<Name>,
    pub(super) rules: Vec<Alternative>,
    /// Bison's `%no-default-prec`: only `%prec` gives a rule a precedence.
    pub(super) needs_explicit_precedence: bool,
    pub(super) settings: Settings,
    pub(super) diagnostics: Vec<Diagnostic>,
    invented: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) span: Span,
    /// It stands for an action or a bracket, which `span` covers.
    pub(super) is_invented: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Terminal,
    Nonterminal,
    /// Bison's `%type` does not say which.
    Either,
}

#[derive(Clone)]
pub(super) struct Alternative {
    pub(super) left: Name,
    pub(super) right: Vec<Name>,
    /// The name after `%prec`.
    pub(super) precedence: Option<Name>,
    /// The right side without its last action. If it is empty, the sign before it.
    pub(super) span: Span,
}

impl Draft {
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(super) fn syntax_error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(GRAMMAR_SYNTAX, span, message));
    }

    /// An action in the middle of a rule is a nonterminal of its own, with one empty rule.
    pub(super) fn mid_rule_action(&mut self, span: Span, name: fn(usize) -> String) -> Name {
        let name = Name { text: name(self.invented), span, is_invented: true };
        self.invented += 1;
        self.rules.push(Alternative::new(&name, span));
        name
    }
}

impl Name {
    /// White space in a quoted name becomes `␣`, since it parts the symbols of rules and words.
    pub(super) fn new(text: &str, span: Span) -> Self {
        Self { text: text.replace(char::is_whitespace, "␣"), span, is_invented: false }
    }
}

impl Alternative {
    /// An empty one. `sign` is the arrow or the bar that starts it.
    pub(super) fn new(left: &Name, sign: Span) -> Self {
        Self { left: left.clone(), right: Vec::new(), precedence: None, span: sign }
    }

    pub(super) fn push(&mut self, name: Name) {
        self.span = if self.right.is_empty() { name.span } else { self.span.to(name.span) };
        self.right.push(name);
    }
}
