//! The diagnostics of this crate.

use minipy_source::{Code, Phase};

pub(crate) const UNSET_VARIABLE: Code = Code::new("unset-variable", Phase::Scope);
pub(crate) const POSSIBLY_UNSET: Code = Code::new("possibly-unset", Phase::Scope);
pub(crate) const USED_BEFORE_DEFINITION: Code = Code::new("used-before-definition", Phase::Scope);
pub(crate) const UNUSED_NAME: Code = Code::new("unused-name", Phase::Scope);
pub(crate) const UNREACHABLE_CODE: Code = Code::new("unreachable-code", Phase::Scope);

pub(crate) const BAD_OPERANDS: Code = Code::new("bad-operands", Phase::Type);
pub(crate) const NOT_CALLABLE: Code = Code::new("not-callable", Phase::Type);
pub(crate) const NOT_ITERABLE: Code = Code::new("not-iterable", Phase::Type);
pub(crate) const NOT_INDEXABLE: Code = Code::new("not-indexable", Phase::Type);
pub(crate) const BAD_INDEX: Code = Code::new("bad-index", Phase::Type);
pub(crate) const CANNOT_CHANGE: Code = Code::new("cannot-change", Phase::Type);
pub(crate) const UNKNOWN_ATTRIBUTE: Code = Code::new("unknown-attribute", Phase::Type);
pub(crate) const UNSUPPORTED: Code = Code::new("unsupported", Phase::Type);
pub(crate) const MISMATCHED_ARGUMENTS: Code = Code::new("mismatched-arguments", Phase::Type);
pub(crate) const BAD_ARGUMENT: Code = Code::new("bad-argument", Phase::Type);
pub(crate) const BAD_UNPACKING: Code = Code::new("bad-unpacking", Phase::Type);
pub(crate) const BAD_FORMAT: Code = Code::new("bad-format", Phase::Type);
pub(crate) const BAD_KEY: Code = Code::new("bad-key", Phase::Type);
pub(crate) const ANNOTATION_MISMATCH: Code = Code::new("annotation-mismatch", Phase::Type);

pub(crate) const INDEX_OUT_OF_RANGE: Code = Code::new("index-out-of-range", Phase::Type);
pub(crate) const MISSING_KEY: Code = Code::new("missing-key", Phase::Type);
pub(crate) const ZERO_DIVISOR: Code = Code::new("zero-divisor", Phase::Type);
pub(crate) const BAD_VALUE: Code = Code::new("bad-value", Phase::Type);

pub(crate) const NO_EFFECT: Code = Code::new("no-effect", Phase::Type);
pub(crate) const MISSING_RETURN: Code = Code::new("missing-return", Phase::Type);
pub(crate) const NONE_RESULT: Code = Code::new("none-result", Phase::Type);
pub(crate) const ENDLESS_LOOP: Code = Code::new("endless-loop", Phase::Type);
pub(crate) const MISSING_F_PREFIX: Code = Code::new("missing-f-prefix", Phase::Type);
pub(crate) const CONSTANT_CONDITION: Code = Code::new("constant-condition", Phase::Type);

/// Whether the failure comes from particular values, of types that would do.
pub(crate) fn is_about_values(code: Code) -> bool {
    [INDEX_OUT_OF_RANGE, MISSING_KEY, ZERO_DIVISOR, BAD_VALUE].contains(&code)
}
