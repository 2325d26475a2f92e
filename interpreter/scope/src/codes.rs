//! What CPython finds while it compiles is a syntax error in `python`. The static rules of `course` are about scope.

use minipy_source::{Code, Phase};
use minipy_syntax::Dialect;

pub(crate) const BAD_DECLARATION: Code = Code::new("bad-declaration", Phase::Syntax);
pub(crate) const UNSUPPORTED: Code = Code::new("unsupported", Phase::Syntax);

pub(crate) const LIST_RANGE: Code = Code::new("list-range", Phase::Scope);
pub(crate) const UNKNOWN_NAME: Code = Code::new("unknown-name", Phase::Scope);
pub(crate) const WRONG_ARITY: Code = Code::new("wrong-arity", Phase::Scope);

pub(crate) fn duplicate_name(dialect: Dialect) -> Code {
    Code::new("duplicate-name", phase(dialect))
}

pub(crate) fn misplaced_statement(dialect: Dialect) -> Code {
    Code::new("misplaced-statement", phase(dialect))
}

fn phase(dialect: Dialect) -> Phase {
    match dialect {
        Dialect::Course => Phase::Scope,
        Dialect::Python => Phase::Syntax,
    }
}
