//! Failing. An [`Error`] takes no room, so that a `Result<Value>` travels in two registers. What went wrong waits
//! aside until a handler or the end of the run takes it.

use std::cell::RefCell;
use std::rc::Rc;

use minipy_builtins::Exception;
use minipy_source::Span;

use crate::failure::{Cause, Failure};
use crate::limits::Halt;
use crate::value::{ExceptionValue, Str, Value};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The proof that a [`Failure`] is waiting. A newer one replaces it, so make one only to return it.
#[derive(Debug)]
pub(crate) struct Error(());

thread_local! {
    static WAITING: RefCell<Option<Failure>> = const { RefCell::new(None) };
}

/// An [`Error`] from an exception's name and a format string.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::error::Error::formatted(minipy_builtins::Exception::$kind, format_args!($($message)+))
    };
}

pub(crate) use error;

impl Error {
    #[cold]
    pub(crate) fn new(kind: Exception, message: impl Into<String>) -> Self {
        Self::with_arguments(kind, vec![Value::from(message.into())])
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn formatted(kind: Exception, message: std::fmt::Arguments<'_>) -> Self {
        Self::new(kind, message.to_string())
    }

    #[cold]
    pub(crate) fn with_arguments(kind: Exception, arguments: Vec<Value>) -> Self {
        Cause::Exception(ExceptionValue::new(kind, arguments)).into()
    }

    #[cold]
    pub(crate) fn key(key: &Value) -> Self {
        Self::with_arguments(Exception::KeyError, vec![key.clone()])
    }

    /// Ends the run on something that CPython has and we lack. The program cannot catch it.
    #[cold]
    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Cause::Unsupported(message.into()).into()
    }

    /// Whether `except kind` would catch it.
    pub(crate) fn is_a(&self, kind: Exception) -> bool {
        self.inspect(|failure| failure.exception().is_some_and(|raised| raised.kind.is_a(kind)))
    }

    #[cold]
    pub(crate) fn with_help(self, help: Option<String>) -> Self {
        self.inspect(|failure| failure.help = help);
        self
    }

    /// Says where it happened in the current call, unless a smaller piece of code has said so.
    #[cold]
    #[inline(never)]
    pub(crate) fn at(self, span: Span) -> Self {
        self.inspect(|failure| failure.locate(span));
        self
    }

    /// Notes that it ends a call of this function.
    #[cold]
    #[inline(never)]
    pub(crate) fn leaving(self, function: &Rc<Str>) -> Self {
        self.inspect(|failure| failure.leave(function));
        self
    }

    pub(crate) fn inspect<T>(&self, look: impl FnOnce(&mut Failure) -> T) -> T {
        WAITING.with_borrow_mut(|waiting| look(waiting.get_or_insert_with(Failure::stopped)))
    }

    pub(crate) fn take(self) -> Failure {
        WAITING.take().unwrap_or_else(Failure::stopped)
    }
}

impl From<Failure> for Error {
    #[cold]
    fn from(failure: Failure) -> Self {
        WAITING.set(Some(failure));
        Self(())
    }
}

impl From<Cause> for Error {
    #[cold]
    fn from(cause: Cause) -> Self {
        Failure::new(cause).into()
    }
}

impl From<Halt> for Error {
    #[cold]
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Interrupt => Self::with_arguments(Exception::KeyboardInterrupt, Vec::new()),
            _ => Cause::Halt(halt).into(),
        }
    }
}
