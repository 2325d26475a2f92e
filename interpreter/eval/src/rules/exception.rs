//! Raising and catching. `s ⇝ raise x` says that s fails with the exception x.

use std::rc::Rc;

use minipy_builtins::Exception;

use super::Frame;
use crate::code::{Block, Expr, Flow, Stmt, Test};
use crate::error::{Error, Result, error};
use crate::failure::{Cause, Failure};
use crate::operand::Eval;
use crate::place::{Place, Store};
use crate::value::{ExceptionValue, Type, Value};

/// `except class as name: body`
pub(crate) struct Handler {
    pub(crate) class: Option<Expr>,
    pub(crate) name: Option<Place>,
    pub(crate) body: Block,
}

impl Frame<'_, '_> {
    /// ```text
    ///       e ⇝ x
    /// ───────────────── Raise
    /// raise e ⇝ raise x
    /// ```
    pub(crate) fn raise(&mut self, exception: &Expr, cause: &Expr) -> Result<()> {
        let (exception, cause) = (exception.eval(self)?, cause.eval(self)?);
        match instance(&exception) {
            None => Err(error!(TypeError, "exceptions must derive from BaseException")),
            Some(_) if instance(&cause).is_none() && !matches!(cause, Value::None) => {
                Err(error!(TypeError, "exception causes must derive from BaseException"))
            }
            Some(exception) => Err(Cause::Exception(exception).into()),
        }
    }

    /// ```text
    /// x is being handled
    /// ────────────────── Raise
    ///  raise ⇝ raise x
    /// ```
    pub(crate) fn raise_again(&mut self) -> Result<()> {
        match self.machine.handling.last() {
            Some(failure) => Err(failure.clone().into()),
            None => Err(error!(RuntimeError, "No active exception to reraise")),
        }
    }

    /// ```text
    ///     c is true                           c is false    e ⇝ v
    /// ────────────────── Assert     ───────────────────────────────────── Assert
    /// assert c, e ⇝ null            assert c, e ⇝ raise AssertionError(v)
    /// ```
    pub(crate) fn assert(&mut self, test: &Test, message: Option<&Expr>) -> Result<()> {
        if test.holds(self)? {
            return Ok(());
        }
        let message = message.map(|message| message.eval(self)).transpose()?;
        Err(Error::with_arguments(Exception::AssertionError, message.into_iter().collect()))
    }

    /// ```text
    ///       s ⇝ null    s₂ ⇝ r                        s ⇝ raise x    x is a C    s₁ ⇝ r
    /// ──────────────────────────────── Try     ─────────────────────────────────── Try-Except
    /// try: s except C: s₁ else: s₂ ⇝ r           try: s except C: s₁ else: s₂ ⇝ r
    /// ```
    pub(crate) fn try_except(&mut self, body: &[Stmt], handlers: &[Handler], otherwise: &[Stmt]) -> Result<Flow> {
        match self.block(body) {
            Ok(Flow::Next) => self.block(otherwise),
            Ok(flow) => Ok(flow),
            Err(error) => self.catch(error, |frame, exception| {
                for handler in handlers {
                    if frame.catches(handler, exception.kind)? {
                        return frame.handle(handler, exception).map(Some);
                    }
                }
                Ok(None)
            }),
        }
    }

    /// ```text
    ///    s ⇝ r    s₁ ⇝ null                    s ⇝ r    s₁ ⇝ r₁    r₁ ≠ null
    /// ────────────────────── Try-Finally     ───────────────────────────── Try-Finally
    /// try: s finally: s₁ ⇝ r                    try: s finally: s₁ ⇝ r₁
    /// ```
    pub(crate) fn try_finally(&mut self, body: impl Fn(&mut Self) -> Result<Flow>, finally: &[Stmt]) -> Result<Flow> {
        let overriding = |frame: &mut Self| Ok(Some(frame.block(finally)?).filter(|flow| !matches!(flow, Flow::Next)));
        match body(self) {
            Ok(flow) => Ok(overriding(self)?.unwrap_or(flow)),
            Err(error) => self.catch(error, |frame, _| overriding(frame)),
        }
    }

    /// The failure goes on if `handle` gives no result, or if it is a limit and no exception.
    fn catch(
        &mut self,
        error: Error,
        handle: impl FnOnce(&mut Self, Rc<ExceptionValue>) -> Result<Option<Flow>>,
    ) -> Result<Flow> {
        let Some(exception) = error.inspect(|failure| failure.exception().cloned()) else { return Err(error) };
        self.machine.handling.push(error.take());
        let handled = handle(self, exception);
        let failure = self.machine.handling.pop();
        handled?.ok_or_else(|| failure.unwrap_or_else(Failure::stopped).into())
    }

    fn catches(&mut self, handler: &Handler, raised: Exception) -> Result<bool> {
        let Some(class) = &handler.class else { return Ok(true) };
        let class = class.eval(self)?;
        let classes = if let Value::Tuple(classes) = &class { classes } else { std::slice::from_ref(&class) };
        classes.iter().try_fold(false, |is_caught, class| match class.as_type() {
            Some(Type::Exception(kind)) => Ok(is_caught || raised.is_a(kind)),
            _ => Err(error!(TypeError, "catching classes that do not inherit from BaseException is not allowed")),
        })
    }

    /// The handler's name has a value only while its body runs.
    fn handle(&mut self, handler: &Handler, exception: Rc<ExceptionValue>) -> Result<Flow> {
        let Some(name) = &handler.name else { return self.block(&handler.body) };
        name.store(self, Value::Exception(exception));
        let flow = self.block(&handler.body);
        name.take(self);
        flow
    }
}

/// An exception, or a new one of an exception type.
fn instance(value: &Value) -> Option<Rc<ExceptionValue>> {
    match (value, value.as_type()) {
        (Value::Exception(exception), _) => Some(exception.clone()),
        (_, Some(Type::Exception(kind))) => Some(ExceptionValue::new(kind, Vec::new())),
        _ => None,
    }
}
