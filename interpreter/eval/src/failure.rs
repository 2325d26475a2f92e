//! Why a run ended early, where, and through which calls.

use std::rc::Rc;

use minipy_builtins::{Declared, Exception};
use minipy_source::{Code, Diagnostic, Phase, Span};

use crate::limits::Halt;
use crate::operations;
use crate::value::{ExceptionValue, Str, Value};

pub(crate) const RUNTIME_ERROR: Code = Code::new("runtime-error", Phase::Runtime);
const UNSUPPORTED: Code = Code::new("unsupported", Phase::Runtime);

/// So many places of calls are shown: half from each end of the chain.
const MAX_CALLS_SHOWN: usize = 10;

#[derive(Clone)]
pub struct Failure {
    pub(crate) cause: Cause,
    pub(crate) help: Option<String>,
    /// Whether an observer has been told of it.
    pub(crate) is_observed: bool,
    span: Option<Span>,
    /// Innermost first, and each place once.
    calls: Vec<Call>,
    /// The function that was just left, until the place of its call is known.
    left: Option<Rc<Str>>,
}

#[derive(Clone)]
pub(crate) enum Cause {
    Exception(Rc<ExceptionValue>),
    Halt(Halt),
    Unsupported(String),
}

#[derive(Clone)]
struct Call {
    function: Rc<Str>,
    span: Span,
    times: usize,
}

impl Failure {
    /// The type of the exception, if it is one.
    pub fn kind(&self) -> Option<Exception> {
        self.exception().map(|exception| exception.kind)
    }

    /// What stopped the run from outside, if something did.
    pub fn halt(&self) -> Option<Halt> {
        match self.cause {
            Cause::Halt(halt) => Some(halt),
            _ => None,
        }
    }

    /// The smallest piece of code that failed.
    pub fn span(&self) -> Span {
        self.span.unwrap_or_default()
    }

    /// For an exception, the last line that CPython prints.
    pub fn message(&self) -> String {
        match &self.cause {
            Cause::Exception(exception) => {
                let mut text = String::new();
                match operations::write_str(&mut text, &Value::Exception(exception.clone())) {
                    Ok(()) if !text.is_empty() => format!("{}: {text}", exception.kind.name()),
                    _ => exception.kind.name().to_owned(),
                }
            }
            Cause::Halt(halt) => halt.message().to_owned(),
            Cause::Unsupported(message) => message.clone(),
        }
    }

    pub fn diagnostic(&self) -> Diagnostic {
        let code = match self.cause {
            Cause::Halt(halt) => halt.code(),
            Cause::Unsupported(_) => UNSUPPORTED,
            Cause::Exception(_) => RUNTIME_ERROR,
        };
        let mut diagnostic = Diagnostic::error(code, self.span(), self.message());
        diagnostic.help = self.help.clone();
        let hidden = MAX_CALLS_SHOWN / 2..self.calls.len().saturating_sub(MAX_CALLS_SHOWN / 2);
        for (index, call) in self.calls.iter().enumerate().filter(|(index, _)| !hidden.contains(index)) {
            let mut label = call.label();
            if index + 1 == hidden.start && !hidden.is_empty() {
                label += &format!(", and {} more not shown", hidden.len());
            }
            if call.span == diagnostic.span {
                diagnostic.label = Some(label);
            } else {
                diagnostic = diagnostic.with_related(call.span, label);
            }
        }
        diagnostic
    }

    pub(crate) fn new(cause: Cause) -> Self {
        Self { cause, help: None, is_observed: false, span: None, calls: Vec::new(), left: None }
    }

    pub(crate) fn stopped() -> Self {
        Self::new(Cause::Halt(Halt::Stopped))
    }

    pub(crate) fn exception(&self) -> Option<&Rc<ExceptionValue>> {
        match &self.cause {
            Cause::Exception(exception) => Some(exception),
            _ => None,
        }
    }

    pub(crate) fn is_located(&self) -> bool {
        self.span.is_some()
    }

    pub(crate) fn locate(&mut self, span: Span) {
        self.span.get_or_insert(span);
        let Some(function) = self.left.take() else { return };
        match self.calls.iter_mut().rev().take(1000).find(|call| call.span == span && call.function == function) {
            Some(call) => call.times += 1,
            None => self.calls.push(Call { function, span, times: 1 }),
        }
    }

    pub(crate) fn leave(&mut self, function: &Rc<Str>) {
        if self.is_located() {
            self.left.get_or_insert_with(|| function.clone());
        }
    }
}

impl Call {
    fn label(&self) -> String {
        match self.times {
            1 => format!("in this call of `{}`", self.function.as_str()),
            times => format!("in this call of `{}`, {times} times over", self.function.as_str()),
        }
    }
}

impl std::fmt::Debug for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} at {:?}", self.message(), self.span())
    }
}
