//! What inference tells editors and `show`, as plain data. Spans count from the start of the file.

use indexmap::IndexMap;
use minipy_builtins::{Builtin, Exception, Member, Method, Module, Receiver};
use minipy_scope::ScopeId;
use minipy_source::Span;

use crate::Analysis;
use crate::infer::{Found, Recorded};
use crate::shape::{Head, Shape};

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
    pub fn type_at(&self, span: Span) -> Option<Inferred> {
        self.shape_at(span).map(|shape| self.inferred(&shape))
    }

    pub(crate) fn shape_at(&self, span: Span) -> Option<Shape> {
        let (item, span) = self.locate(span)?;
        let best = |is_alone: bool| {
            let instances = self.recorded(item).iter().filter(|recorded| recorded.is_alone == is_alone);
            let mut all = instances.filter_map(|recorded| recorded.judgements.get(&span));
            let first = all.next()?.clone();
            Some(all.fold(first, Found::joined))
        };
        let found = match (best(false), best(true)) {
            (Some(called), Some(alone)) if called.shape.says_nothing() && !alone.shape.says_nothing() => alone,
            (called, alone) => called.or(alone)?,
        };
        Some(found.shape)
    }

    /// The distinct ways in which the `def` or the `lambda` with this span is called.
    pub fn signatures(&self, function: Span) -> Vec<CallSignature> {
        let Some((item, span)) = self.locate(function) else { return Vec::new() };
        let Some(scope) = self.resolved().items[item].item.scope_of(span) else { return Vec::new() };
        self.distinct_instances(item, Some(scope))
            .iter()
            .map(|recorded| self.signature(item, scope, recorded))
            .collect()
    }

    /// The top level, then the instances of each function in the order of the text.
    pub fn instances(&self) -> Vec<Instance> {
        let mut instances = vec![Instance { function: None, judgements: Vec::new() }];
        for (item, placed) in self.resolved().items.iter().enumerate() {
            for recorded in self.distinct_instances(item, None) {
                instances[0].judgements.extend(judgements(&recorded, placed.offset));
            }
            for scope in self.file.units[item].functions().filter_map(|function| function.scope) {
                let span = placed.item.scope(scope).span.shifted(placed.offset);
                instances.extend(self.distinct_instances(item, Some(scope)).iter().map(|recorded| Instance {
                    function: Some((span, self.signature(item, scope, recorded))),
                    judgements: judgements(recorded, placed.offset),
                }));
            }
        }
        instances
    }

    /// The item that holds a span, and the span in its terms.
    fn locate(&self, span: Span) -> Option<(usize, Span)> {
        let item = self.resolved().item_at(span.start)?;
        let offset = self.resolved().items[item].offset;
        Some((item, Span::new(span.start - offset, span.end.checked_sub(offset)?)))
    }

    /// One for each list of argument types. That with unknown arguments counts only if there is no other.
    fn distinct_instances(&self, item: usize, scope: Option<ScopeId>) -> Vec<Recorded> {
        let all = self.recorded(item).iter().filter(|recorded| recorded.function.scope == scope);
        let is_called = all.clone().any(|recorded| !recorded.is_alone);
        let mut distinct: IndexMap<&[Shape], Recorded> = IndexMap::new();
        for recorded in all.filter(|recorded| recorded.is_alone != is_called) {
            distinct
                .entry(&recorded.parameters)
                .and_modify(|known| known.add(recorded))
                .or_insert_with(|| recorded.clone());
        }
        distinct.into_values().collect()
    }

    fn signature(&self, item: usize, scope: ScopeId, recorded: &Recorded) -> CallSignature {
        let item = &self.resolved().items[item].item;
        let names = item.scope(scope).variables.iter().map(|&variable| item.variable(variable).name.to_string());
        let parameters = names.zip(recorded.parameters.iter().map(Shape::to_string)).collect();
        CallSignature { parameters, returns: recorded.result.to_string() }
    }

    fn inferred(&self, shape: &Shape) -> Inferred {
        let heads = || shape.0.iter().map(|form| form.head);
        let receiver = |head| match head {
            Head::Data(_, receiver) => receiver,
            _ => (head == Head::Tuples).then_some(Receiver::Tuple),
        };
        let mut receivers: Vec<_> = heads().filter_map(receiver).collect();
        receivers.sort_unstable();
        receivers.dedup();
        let mut callees: Vec<_> = heads().filter_map(|head| self.callee(head)).collect();
        callees.sort_unstable();
        Inferred {
            text: shape.to_string(),
            is_unknown: heads().any(|head| head == Head::Unknown),
            receivers,
            modules: heads()
                .filter_map(|head| if let Head::Module(module) = head { Some(module) } else { None })
                .collect(),
            is_exception: heads().any(|head| head == Head::Exception),
            callees,
        }
    }

    fn callee(&self, head: Head) -> Option<Callee> {
        Some(match head {
            Head::Function(function) => {
                let placed = &self.resolved().items[self.file.index_of(function.item)];
                Callee::Function(placed.item.scope(function.scope?).span.shifted(placed.offset))
            }
            Head::Builtin(builtin) => Callee::Builtin(builtin),
            Head::ExceptionClass(class) => Callee::Exception(class),
            Head::Member(member) => Callee::Member(member),
            Head::Method(method) => Callee::Method(method),
            _ => return None,
        })
    }
}

fn judgements(recorded: &Recorded, offset: u32) -> Vec<Judgement> {
    let judge = |(span, found): (&Span, &Found)| Judgement {
        span: span.shifted(offset),
        rule: found.rule,
        type_text: found.shape.to_string(),
    };
    let mut judgements: Vec<_> = recorded.judgements.iter().map(judge).collect();
    judgements.sort_by_key(|judgement| judgement.span);
    judgements
}

impl std::fmt::Display for CallSignature {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let parameters: Vec<_> = self.parameters.iter().map(|(name, kind)| format!("{name}: {kind}")).collect();
        write!(f, "({}) -> {}", parameters.join(", "), self.returns)
    }
}
