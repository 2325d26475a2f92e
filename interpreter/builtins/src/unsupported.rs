//! What CPython has and we do not. To use one of these names is no misspelling, and the error must not call it one.

use crate::{Declared, Exception, Module};

/// Whether CPython predefines this name and we do not.
pub fn is_unsupported_builtin(name: &str) -> bool {
    const FUNCTIONS: &str = "aiter anext ascii breakpoint bytearray bytes callable classmethod compile complex \
        copyright credits delattr dir eval exec exit frozenset getattr globals hasattr hash help id issubclass \
        license locals memoryview object open property quit setattr slice staticmethod super vars";
    const VALUES: &str = "Ellipsis NotImplemented __annotations__ __build_class__ __builtins__ __debug__ __doc__ \
        __file__ __import__ __loader__ __package__ __spec__";
    const EXCEPTIONS: &str = "BaseExceptionGroup BlockingIOError BrokenPipeError BufferError BytesWarning \
        ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError ConnectionResetError \
        DeprecationWarning EncodingWarning EnvironmentError ExceptionGroup FileExistsError FileNotFoundError \
        FloatingPointError FutureWarning GeneratorExit IOError ImportWarning IndentationError InterruptedError \
        IsADirectoryError ModuleNotFoundError NotADirectoryError OSError PendingDeprecationWarning PermissionError \
        ProcessLookupError ReferenceError ResourceWarning RuntimeWarning StopAsyncIteration SyntaxError SyntaxWarning \
        SystemError SystemExit TabError TimeoutError UnicodeDecodeError UnicodeEncodeError UnicodeError \
        UnicodeTranslateError UnicodeWarning UserWarning Warning";
    [FUNCTIONS, VALUES, EXCEPTIONS].iter().any(|names| lists(names, name))
}

/// Whether values of the type called `owner` have this attribute in CPython and not here.
///
/// That holds of every `__special__` name but `__name__`, whatever the type.
pub fn is_unsupported_attribute(owner: &str, name: &str) -> bool {
    let names = match owner {
        "int" | "bool" => "as_integer_ratio bit_count conjugate denominator from_bytes imag numerator real to_bytes",
        "float" => "as_integer_ratio conjugate fromhex hex imag real",
        "str" => "encode maketrans translate",
        "dict_keys" | "dict_values" | "dict_items" => "mapping",
        "generator" => "close gi_code gi_frame gi_running gi_suspended gi_yieldfrom send throw",
        "type" => "mro",
        "StopIteration" => "add_note value with_traceback",
        "NameError" | "UnboundLocalError" => "add_note name with_traceback",
        "AttributeError" => "add_note name obj with_traceback",
        "ImportError" => "add_note msg name path with_traceback",
        _ if Exception::from_name(owner).is_some() => "add_note with_traceback",
        _ => "",
    };
    lists(names, name) || is_special(name)
}

impl Module {
    /// Whether this module has such a member in CPython and not here.
    pub fn lacks(self, name: &str) -> bool {
        let names = match self {
            Self::Math => "",
            Self::Random => {
                "Random SystemRandom betavariate choices expovariate gammavariate gauss getrandbits getstate \
                lognormvariate normalvariate paretovariate randbytes setstate triangular vonmisesvariate weibullvariate"
            }
            Self::Turtle => {
                "Pen RawPen RawTurtle Screen ScrolledCanvas Shape Terminator Turtle TurtleGraphicsError TurtleScreen \
                Vec2D addshape begin_poly bgpic clearscreen clearstamp clearstamps clone degrees delay end_poly \
                get_poly get_shapepoly getcanvas getpen getscreen getshapes getturtle isvisible listen mode numinput \
                onclick ondrag onkey onkeypress onkeyrelease onrelease onscreenclick ontimer pen radians \
                register_shape resetscreen resizemode screensize settiltangle setundobuffer setworldcoordinates \
                shapesize shapetransform shearfactor stamp textinput tilt tiltangle turtles turtlesize undo \
                undobufferentries window_height window_width write_docstringdict"
            }
        };
        lists(names, name) || is_special(name)
    }
}

fn is_special(name: &str) -> bool {
    name.len() > 4 && name.starts_with("__") && name.ends_with("__") && name != "__name__"
}

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|listed| listed == name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Predefined, Receiver};

    #[test]
    fn tells_a_missing_feature_from_a_misspelling() {
        assert!(is_unsupported_builtin("open") && !is_unsupported_builtin("opne"));
        assert!(is_unsupported_attribute("str", "encode") && !is_unsupported_attribute("list", "encode"));
        assert!(is_unsupported_attribute("list", "__len__") && !is_unsupported_attribute("type", "__name__"));
        assert!(Module::Turtle.lacks("Turtle") && !Module::Turtle.lacks("foward"));
    }

    #[test]
    fn nothing_declared_is_listed() {
        assert!(!Predefined::all().any(|predefined| is_unsupported_builtin(predefined.name())));
        for receiver in Receiver::ALL {
            assert!(!receiver.methods().iter().any(|method| is_unsupported_attribute(receiver.name(), method.name())));
        }
        for module in Module::ALL {
            assert!(!module.members().iter().any(|member| module.lacks(member.name())));
        }
    }
}
