//! The diagnostics of grammar files.

use minipy_source::{Code, Phase};

pub(super) const GRAMMAR_SYNTAX: Code = Code::new("grammar-syntax", Phase::Syntax);
pub(super) const UNDEFINED_SYMBOL: Code = Code::new("undefined-symbol", Phase::Scope);
pub(super) const REDECLARED_SYMBOL: Code = Code::new("redeclared-symbol", Phase::Scope);
pub(super) const SUSPICIOUS_TERMINAL: Code = Code::new("suspicious-terminal", Phase::Scope);
pub(super) const UNREACHABLE_SYMBOL: Code = Code::new("unreachable-symbol", Phase::Scope);
pub(super) const UNPRODUCTIVE_SYMBOL: Code = Code::new("unproductive-symbol", Phase::Scope);
pub(super) const UNUSED_TERMINAL: Code = Code::new("unused-terminal", Phase::Scope);
pub(super) const SHIFT_REDUCE: Code = Code::new("shift-reduce-conflict", Phase::Type);
pub(super) const REDUCE_REDUCE: Code = Code::new("reduce-reduce-conflict", Phase::Type);
pub(super) const GRAMMAR_TOO_LARGE: Code = Code::new("grammar-too-large", Phase::Type);
