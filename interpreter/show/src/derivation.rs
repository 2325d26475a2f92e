//! Proof trees.

use minipy_source::Span;

/// All the derivations of one view.
#[derive(Debug, Default)]
pub struct Proofs {
    pub proofs: Vec<Proof>,
    /// Sentences on what is left out, and why.
    pub notes: Vec<String>,
}

#[derive(Debug)]
pub struct Proof {
    pub caption: Option<String>,
    pub derivation: Derivation,
}

/// One use of a rule.
#[derive(Debug)]
pub struct Derivation {
    pub rule: &'static str,
    pub span: Span,
    /// The expression or the statements that the judgement is about.
    pub subject: String,
    /// The value or the type. `None` if there is none, or if the run was stopped before it.
    pub result: Option<String>,
    pub judgement: Judgement,
    pub status: Status,
    pub premises: Vec<Derivation>,
    /// Set if premises are left out after those that are here.
    pub cut: Option<Cut>,
    /// The statements that follow: the first is this step's last premise, and each other is the last premise of the
    /// one before. Held flat, so that a long loop is no deep tree. Their own `rest` is empty.
    pub rest: Vec<Derivation>,
}

/// The form of a judgement, with the parts that only this form has.
#[derive(Clone, Debug)]
pub enum Judgement {
    /// `ρ ⊢ e : τ`
    Typing { environment: String },
    /// `e ⇓ v`
    Value,
    /// `m ⊢ e ⇝ (v, m′, o)`
    Effect { memory: String, memory_after: String, output: String },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Holds,
    /// No rule applies here, for this reason.
    Stuck(String),
    /// A premise is stuck.
    Failed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Depth,
    Nodes,
}

impl Derivation {
    /// A step that has no rule and no result yet.
    pub fn new(span: Span, subject: String, judgement: Judgement) -> Self {
        let (premises, rest) = (Vec::new(), Vec::new());
        Self { rule: "", span, subject, result: None, judgement, status: Status::Holds, premises, cut: None, rest }
    }
}
