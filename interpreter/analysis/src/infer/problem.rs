//! What inference finds, before it is decided whom to blame and how loudly.

use std::sync::Arc;

use minipy_builtins::Exception;
use minipy_scope::VariableId;
use minipy_source::{Code, Diagnostic, Severity, Span};

use super::Operand;
use crate::domain::{Atom, FunctionId, Origin, Place, Reality};

/// Something that is wrong with an operation. Its spans are those of the operation's item.
#[derive(Debug)]
pub(crate) struct Problem {
    pub(crate) diagnostic: Diagnostic,
    /// What a run raises. `None` where it goes on.
    pub(crate) exception: Option<Exception>,
    pub(crate) culprits: Vec<Culprit>,
    /// The variable that has no value, if that is the problem.
    pub(crate) unset: Option<VariableId>,
    /// It holds only if the file sets no attribute, and has no value of a type that we do not know.
    pub(crate) needs_whole_file: bool,
}

/// A value that takes part in a problem.
#[derive(Debug)]
pub(crate) struct Culprit {
    pub(crate) span: Span,
    pub(crate) description: &'static str,
    pub(crate) is_none: bool,
    pub(crate) origin: Origin,
}

/// A problem, as seen from an instance that has it or that calls down to it.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) problem: Arc<Problem>,
    /// The function that holds the operation.
    pub(crate) function: FunctionId,
    /// The operation.
    pub(crate) site: Span,
    /// The calls that lead there, innermost first.
    pub(crate) calls: Vec<Step>,
    /// Those of the culprits, traced back through the calls.
    pub(crate) origins: Vec<Origin>,
    pub(crate) reality: Reality,
    pub(crate) verdict: Verdict,
    /// It rests on a doubtful case.
    pub(crate) is_doubtful: bool,
    /// It is on a path that may seem possible only because values were forgotten.
    pub(crate) is_speculative: bool,
    pub(crate) is_caught: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) caller: FunctionId,
    pub(crate) call: Span,
    pub(crate) callee: FunctionId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    /// It fails whenever it is reached, or in a round of a loop that is certain to come.
    Always,
    Sometimes,
}

impl Problem {
    pub(crate) fn new(exception: Exception, code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { exception: Some(exception), ..Self::harmless(Diagnostic::error(code, span, message)) }
    }

    pub(crate) fn of_type(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self::new(Exception::TypeError, code, span, message)
    }

    /// One that does not stop a run.
    pub(crate) fn harmless(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, exception: None, culprits: Vec::new(), unset: None, needs_whole_file: false }
    }

    pub(crate) fn blaming(mut self, operand: Operand<'_>) -> Self {
        let (span, is_none) = (operand.span, *operand.atom == Atom::None);
        if !operand.atom.is_unknown() {
            self.culprits.push(Culprit { span, description: operand.description(), is_none, origin: operand.origin });
        }
        if operand.atom.is_class() {
            self.diagnostic.help.get_or_insert_with(|| "this names a type: was a variable meant?".to_owned());
        } else if operand.atom.is_callable() {
            self.diagnostic.help.get_or_insert_with(|| "to use its result, call it: add `(…)` after it".to_owned());
        }
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.diagnostic.help = Some(help.into());
        self
    }

    pub(crate) fn with_some_help(mut self, help: Option<String>) -> Self {
        self.diagnostic.help = help.or(self.diagnostic.help);
        self
    }

    pub(crate) fn with_fix(mut self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.diagnostic = self.diagnostic.with_fix(title, span, text);
        self
    }

    /// Whether it is only likely to be a mistake.
    pub(crate) fn is_slip(&self) -> bool {
        self.diagnostic.severity != Severity::Error
    }
}

impl Failure {
    pub(crate) fn place(&self) -> Place {
        Place { item: self.function.item, span: self.site }
    }

    pub(crate) fn is_live(&self) -> bool {
        self.reality <= Reality::Possible
    }
}

impl Step {
    pub(crate) fn place(self) -> Place {
        Place { item: self.caller.item, span: self.call }
    }
}
