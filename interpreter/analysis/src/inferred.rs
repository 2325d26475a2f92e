//! What inference tells editors and `show`, as plain data. Spans count from the start of the file.

use minipy_builtins::{Builtin, Exception, Member, Method, Module, Receiver};
use minipy_source::Span;

use crate::Analysis;

/// The type at one place, over all the ways of getting there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inferred {
    /// Such as `list[int] | None`, or `unknown`.
    pub text: String,
    /// Whether the value may be anything, so that the lists below are not complete.
    pub is_unknown: bool,
    pub receivers: Vec<Receiver>,
    pub modules: Vec<Module>,
    /// Whether it may be an exception, which has `args`.
    pub is_exception: bool,
    pub callees: Vec<Callee>,
}

/// Something that can be called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Callee {
    /// The span of its `def` statement or its `lambda` expression.
    Function(Span),
    Builtin(Builtin),
    Exception(Exception),
    Member(Member),
    Method(Method),
}

/// One way in which a function is called. Shown as `(items: list[int], limit: int) -> int`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallSignature {
    /// The name and the type of each parameter, in order.
    pub parameters: Vec<(String, String)>,
    pub returns: String,
}

/// A function analysed for one list of argument types, or the top-level code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    /// The span of the `def` statement or the `lambda` expression. `None` for the top level.
    pub function: Option<(Span, CallSignature)>,
    /// One for each expression that is reached and each name that is bound, in the order of their spans.
    pub judgements: Vec<Judgement>,
}

/// `ρ ⊢ e : τ`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Judgement {
    pub span: Span,
    /// Such as `Binop`.
    pub rule: &'static str,
    pub type_text: String,
}

impl Analysis {
    /// The type of the expression, or of the bound name, that has exactly this span. `None` where no run gets there.
    pub fn type_at(&self, _span: Span) -> Option<Inferred> {
        None
    }

    /// The distinct ways in which the `def` or the `lambda` with this span is called.
    pub fn signatures(&self, _function: Span) -> Vec<CallSignature> {
        Vec::new()
    }

    /// The top level, then the instances of each function in the order of the text.
    pub fn instances(&self) -> Vec<Instance> {
        Vec::new()
    }
}

impl std::fmt::Display for CallSignature {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let parameters: Vec<_> = self.parameters.iter().map(|(name, kind)| format!("{name}: {kind}")).collect();
        write!(f, "({}) -> {}", parameters.join(", "), self.returns)
    }
}
