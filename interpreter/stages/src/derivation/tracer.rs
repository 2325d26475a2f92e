//! The observer: it keeps the steps of the evaluator that are in focus.

use std::ops::ControlFlow;

use minipy_eval::{Memory, Observer, Outcome, Step, StepKind};
use minipy_scope::Resolved;
use minipy_show::{Cut, Focus, Recorded, Recorder, Status};
use minipy_syntax::MAX_BLOCK_DEPTH;

use super::memory::{Describer, describe};
use super::output::{Mark, Output};

/// Once the tree is full the run goes on, to give the open steps their results: for this many steps a node of the cap.
const PATIENCE: usize = 10_000;

/// One step, as the evaluator took it.
pub(super) struct Trace {
    pub(super) step: Step,
    pub(super) rule: &'static str,
    pub(super) before: Moment,
    pub(super) after: Moment,
    pub(super) ending: Ending,
    pub(super) premises: Vec<Trace>,
    pub(super) cut: Option<Cut>,
}

#[derive(Default)]
pub(super) struct Moment {
    pub(super) memory: String,
    pub(super) output: Mark,
}

#[derive(PartialEq)]
pub(super) enum Ending {
    /// The statements that follow are run next.
    Done,
    Break,
    Continue,
    /// What an expression gives, or a `return`.
    Value(String),
    Stuck(String),
    Failed,
    /// The run did not get to the end of the step.
    Unknown,
}

pub(super) struct Tracer<'a> {
    pub(super) recorder: Recorder<Trace>,
    pub(super) output: Output,
    describer: Describer<'a>,
    steps_left: usize,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(resolved: &'a Resolved, focus: &Focus) -> Self {
        let (recorder, describer) = (Recorder::new(*focus), Describer::new(resolved));
        Self {
            recorder,
            output: Output::default(),
            describer,
            steps_left: focus.max_nodes.max(1).saturating_mul(PATIENCE),
        }
    }
}

impl Observer for Tracer<'_> {
    fn enter(&mut self, step: Step, memory: &Memory<'_>) -> ControlFlow<()> {
        self.steps_left = self.steps_left.saturating_sub(usize::from(self.recorder.is_full()));
        if self.steps_left == 0 {
            return ControlFlow::Break(());
        }
        let trace = || {
            let before = Moment { memory: self.describer.memory(memory, step.span), output: self.output.mark() };
            let (after, ending, premises) = (Moment::default(), Ending::Unknown, Vec::new());
            Trace { step, rule: "", before, after, ending, premises, cut: None }
        };
        match step.kind {
            StepKind::Block => self.recorder.open_group(trace),
            StepKind::Expression | StepKind::Statement => self.recorder.open(step.span, trace),
        }
        ControlFlow::Continue(())
    }

    fn leave(&mut self, step: Step, rule: &'static str, outcome: Outcome, memory: &Memory<'_>) {
        self.recorder.close(|trace| {
            trace.rule = if matches!(outcome, Outcome::Failed { .. }) { trace.failed_rule(rule) } else { rule };
            trace.after = Moment { memory: self.describer.memory(memory, step.span), output: self.output.mark() };
            trace.ending = match outcome {
                Outcome::Done => Ending::Done,
                Outcome::Break => Ending::Break,
                Outcome::Continue => Ending::Continue,
                Outcome::Value(value) | Outcome::Return(value) => Ending::Value(describe(&value)),
                Outcome::TailCall => Ending::Unknown,
                Outcome::Failed { .. } if self.steps_left == 0 => Ending::Unknown,
                // If the step that failed first is cut, the last one that is kept says why.
                Outcome::Failed { is_origin: false, .. } if trace.cut.is_none() => Ending::Failed,
                Outcome::Failed { .. } if trace.cut.is_some() && trace.has_failed_premise() => Ending::Failed,
                Outcome::Failed { message, .. } => Ending::Stuck(message),
            };
        });
    }

    fn printed(&mut self, text: &str) {
        self.output.add(text);
    }

    /// The rule Call has the body as a premise, so a frame that has a step in the tree must not be reused. Between
    /// that step and a `return` lie at most a statement and a block for each level of blocks.
    fn keeps_frames(&self) -> bool {
        self.recorder.keeps_within(2 * MAX_BLOCK_DEPTH + 2)
    }
}

impl Trace {
    /// A step that fails in its condition has not come to one of its two rules.
    fn failed_rule(&self, rule: &'static str) -> &'static str {
        match rule {
            "And-Short" => "And",
            "Or-Short" => "Or",
            "Choice-False" if self.premises.len() < 2 => "Choice",
            "If-False" if self.premises.iter().all(|premise| premise.step.kind != StepKind::Block) => "If",
            _ => rule,
        }
    }

    fn has_failed_premise(&self) -> bool {
        self.premises.last().is_some_and(|premise| premise.ending.status() != Status::Holds)
    }
}

impl Recorded for Trace {
    fn add_premise(&mut self, premise: Self) {
        self.premises.push(premise);
    }

    fn mark(&mut self, cut: Cut) {
        self.cut = Some(cut);
    }
}

impl Ending {
    pub(super) fn result(&self) -> Option<&str> {
        match self {
            Self::Done => Some("null"),
            Self::Break => Some("break"),
            Self::Continue => Some("continue"),
            Self::Value(value) => Some(value),
            Self::Stuck(_) | Self::Failed | Self::Unknown => None,
        }
    }

    pub(super) fn status(&self) -> Status {
        match self {
            Self::Stuck(reason) => Status::Stuck(reason.clone()),
            Self::Failed => Status::Failed,
            _ => Status::Holds,
        }
    }
}
