use std::rc::Rc;

use minipy_builtins::Exception;

use super::{Tuple, Value};

pub(crate) struct ExceptionValue {
    pub(crate) kind: Exception,
    pub(crate) arguments: Rc<Tuple>,
}

impl ExceptionValue {
    pub(crate) fn new(kind: Exception, arguments: Vec<Value>) -> Rc<Self> {
        Rc::new(Self { kind, arguments: Rc::new(arguments.into()) })
    }
}
