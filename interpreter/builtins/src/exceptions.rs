use crate::declare::declare;

declare! {
    /// The exception types.
    Exception {
        BaseException "BaseException" "(*args) -> BaseException" "The base of every exception."
        KeyboardInterrupt "KeyboardInterrupt" "(*args) -> KeyboardInterrupt" "The user pressed Ctrl-C."
        Exception "Exception" "(*args) -> Exception" "The base of the ordinary exceptions."
        ArithmeticError "ArithmeticError" "(*args) -> ArithmeticError" "The base of the errors in calculations."
        OverflowError "OverflowError" "(*args) -> OverflowError" "A number is too large."
        ZeroDivisionError "ZeroDivisionError" "(*args) -> ZeroDivisionError" "A division by zero."
        AssertionError "AssertionError" "(*args) -> AssertionError" "An `assert` failed."
        AttributeError "AttributeError" "(*args) -> AttributeError" "A value has no such method or attribute."
        EOFError "EOFError" "(*args) -> EOFError" "`input()` found nothing left to read."
        ImportError "ImportError" "(*args) -> ImportError" "A module has no such name."
        LookupError "LookupError" "(*args) -> LookupError" "The base of IndexError and KeyError."
        IndexError "IndexError" "(*args) -> IndexError" "A position is outside the sequence."
        KeyError "KeyError" "(*args) -> KeyError" "A key is not there."
        MemoryError "MemoryError" "(*args) -> MemoryError" "There is no memory left."
        NameError "NameError" "(*args) -> NameError" "A name is not defined."
        UnboundLocalError "UnboundLocalError" "(*args) -> UnboundLocalError" "A local variable has no value yet."
        RuntimeError "RuntimeError" "(*args) -> RuntimeError" "An error of no other kind."
        NotImplementedError "NotImplementedError" "(*args) -> NotImplementedError" "This part is not written yet."
        RecursionError "RecursionError" "(*args) -> RecursionError" "Calls or data are nested too deeply."
        StopIteration "StopIteration" "(*args) -> StopIteration" "An iterator has no more items."
        TurtleGraphicsError "TurtleGraphicsError" "(*args) -> TurtleGraphicsError" "`turtle` has no such colour or shape."
        TypeError "TypeError" "(*args) -> TypeError" "A value is of the wrong type."
        ValueError "ValueError" "(*args) -> ValueError" "A value is of the right type, but will not do."
    }
}

impl Exception {
    pub fn base(self) -> Option<Self> {
        match self {
            Self::BaseException => None,
            Self::KeyboardInterrupt | Self::Exception => Some(Self::BaseException),
            Self::OverflowError | Self::ZeroDivisionError => Some(Self::ArithmeticError),
            Self::IndexError | Self::KeyError => Some(Self::LookupError),
            Self::UnboundLocalError => Some(Self::NameError),
            Self::NotImplementedError | Self::RecursionError => Some(Self::RuntimeError),
            _ => Some(Self::Exception),
        }
    }

    /// Whether a program can name it.
    pub(crate) fn is_predefined(self) -> bool {
        self != Self::TurtleGraphicsError
    }

    /// Whether `except ancestor` catches this.
    pub fn is_a(self, ancestor: Self) -> bool {
        self == ancestor || self.base().is_some_and(|base| base.is_a(ancestor))
    }
}
