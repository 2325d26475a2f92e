//! The functions that a program defines, and the variables that they share.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::Value;
use crate::code::Code;
use crate::memory::{self, Suspicion};

pub(crate) struct Function {
    pub(crate) code: Rc<Code>,
    /// One for each parameter, or none at all.
    pub(crate) defaults: Vec<Option<Value>>,
    pub(crate) captures: Vec<Rc<Variable>>,
}

/// A variable that a closure uses, and that may so outlive its call.
pub(crate) struct Variable {
    value: RefCell<Option<Value>>,
    suspicion: Suspicion,
}

impl Variable {
    pub(crate) fn new(value: Option<Value>) -> Rc<Self> {
        memory::count_allocation(size_of::<Self>());
        Rc::new(Self { value: RefCell::new(value), suspicion: Suspicion::default() })
    }

    #[inline]
    pub(crate) fn content(&self) -> Ref<'_, Option<Value>> {
        self.value.borrow()
    }

    #[inline(always)]
    pub(crate) fn try_content(&self) -> Option<Ref<'_, Option<Value>>> {
        self.value.try_borrow().ok()
    }

    #[inline]
    pub(crate) fn set(self: &Rc<Self>, value: Value) {
        self.suspicion.before_storing(self, &value);
        self.value.replace(Some(value)).unwrap_or_default().discard();
    }

    pub(crate) fn take(&self) -> Option<Value> {
        self.value.take()
    }
}

impl Drop for Function {
    fn drop(&mut self) {
        memory::release((std::mem::take(&mut self.defaults), std::mem::take(&mut self.captures)));
    }
}
