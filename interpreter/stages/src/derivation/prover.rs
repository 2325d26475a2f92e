//! From the evaluator's steps to judgements.
//!
//! The evaluator runs a block with a loop. The rules say the same with a chain: each statement has the statements after
//! it as its last premise, and their result as its own. Here each use of a rule in such a chain is a [`Link`].

use minipy_eval::{Step, StepKind};
use minipy_show::{Cut, Derivation, Judgement, Status};
use minipy_source::Span;
use minipy_syntax::{Block, Dialect, Stmt, StmtKind};

use super::code::Code;
use super::output::Output;
use super::tracer::{Ending, Moment, Trace};

pub(super) struct Prover<'a> {
    pub(super) dialect: Dialect,
    pub(super) code: Code<'a>,
    pub(super) output: Output,
}

struct Link<'a> {
    rule: &'static str,
    span: Span,
    subject: String,
    before: &'a Moment,
    /// All but the rest of the chain.
    premises: &'a [Trace],
    cut: Option<Cut>,
}

/// What a step is to the `if`, `while` or `for` directly above it.
#[derive(PartialEq)]
enum Role {
    Turn,
    /// A branch, or the `else` of a loop.
    Last,
    /// An expression, or the body of a function that `map` calls for the next item.
    Premise,
}

impl Prover<'_> {
    pub(super) fn derive(&self, trace: &Trace) -> Derivation {
        match trace.step.kind {
            StepKind::Expression => {
                let link = Link::whole(trace, self.code.expression(trace.step.span).to_owned());
                self.judge(link, trace, trace.ending.status())
            }
            StepKind::Statement => self.chain(std::slice::from_ref(trace), trace),
            StepKind::Block => {
                // In `course` the definitions stand before the statements, and are none of them.
                let is_definition = |premise: &&Trace| self.dialect == Dialect::Course && premise.rule == "Def";
                self.chain(&trace.premises[trace.premises.iter().take_while(is_definition).count()..], trace)
            }
        }
    }

    /// `whole` is the step that `statements` make up.
    fn chain(&self, statements: &[Trace], whole: &Trace) -> Derivation {
        let end = whole.step.span.end;
        let mut links: Vec<Link<'_>> = statements.iter().flat_map(|statement| self.links(statement, end)).collect();
        let mut status = statements.last().unwrap_or(whole).ending.status();
        let (before, premises) = (statements.last().map_or(&whole.before, |last| &last.after), &[]);
        if whole.step.kind == StepKind::Block && whole.cut.is_some() {
            let span = Span::new(statements.last().map_or(whole.step.span.start, |last| last.step.span.end), end);
            let subject = self.code.sequence(String::new(), span);
            links.push(Link { rule: "Block", span, subject, before, premises, cut: whole.cut });
            status = whole.ending.status();
        } else if whole.ending == Ending::Done || links.is_empty() {
            links.push(Link { rule: "Empty", span: Span::at(end), subject: "ε".into(), before, premises, cut: None });
        }
        // Only the last link can be stuck: those before it fail through it.
        let mut rest = Vec::new();
        let earlier = if whole.ending.status() == Status::Holds { Status::Holds } else { Status::Failed };
        for link in links.into_iter().rev() {
            rest.push(self.judge(link, whole, std::mem::replace(&mut status, earlier.clone())));
        }
        rest.reverse();
        let first = rest.remove(0);
        Derivation { rest, ..first }
    }

    /// A branch or a turn of a loop goes on as a Block before the rest. `end` is that of the statement's own block.
    fn links<'t>(&self, statement: &'t Trace, end: u32) -> Vec<Link<'t>> {
        let span = statement.step.span;
        let subject = self.code.sequence(String::new(), Span::new(span.start, end));
        let head = |rule, before, premises| Link { rule, span, subject: subject.clone(), before, premises, cut: None };
        let (mut links, mut before, mut premises) = (Vec::new(), &statement.before, statement.premises.as_slice());
        let Some(stmt) = self.code.statement(span) else { return vec![Link::whole(statement, subject)] };
        let (turn, last) = match (&stmt.kind, premises) {
            (StmtKind::If { .. }, [_, ..]) => ("", statement.rule),
            (StmtKind::While { .. }, [_, ..]) => ("While-True", "While-False"),
            (StmtKind::For { .. }, [iterable @ Trace { ending: Ending::Value(_), .. }, turns @ ..]) => {
                links.push(head(statement.rule, before, &premises[..1]));
                (before, premises) = (&iterable.after, turns);
                ("For-Next", "For-Done")
            }
            _ => return vec![Link::whole(statement, subject)],
        };
        let mut goes_on = true;
        let role = |premise: &Trace| Role::of(premise.step, stmt, span.start - stmt.span.start);
        while let Some(index) = premises.iter().position(|premise| role(premise) != Role::Premise) {
            let block = &premises[index];
            let is_turn = role(block) == Role::Turn;
            links.push(head(if is_turn { turn } else { last }, before, &premises[..index]));
            links.push(self.block(block, Span::new(if is_turn { span.start } else { span.end }, end)));
            (before, premises) = (&block.after, &premises[index + 1..]);
            goes_on = is_turn && matches!(block.ending, Ending::Done | Ending::Continue);
        }
        if goes_on {
            let has_ended = statement.cut.is_none() && statement.ending == Ending::Done;
            links.push(Link {
                cut: statement.cut,
                ..head(if has_ended { last } else { statement.rule }, before, premises)
            });
        }
        links
    }

    fn block<'t>(&self, block: &'t Trace, rest: Span) -> Link<'t> {
        let inside = self.code.sequence(String::new(), block.step.span);
        let subject = self.code.sequence(format!("{{{inside}}}"), rest);
        Link { premises: std::slice::from_ref(block), cut: None, ..Link::whole(block, subject) }
    }

    /// The judgement runs from the start of `link` to the end of `whole`.
    fn judge(&self, link: Link<'_>, whole: &Trace, status: Status) -> Derivation {
        let judgement = Judgement::Effect {
            memory: link.before.memory.clone(),
            memory_after: whole.after.memory.clone(),
            output: self.output.between(link.before.output, whole.after.output),
        };
        Derivation {
            rule: link.rule,
            result: whole.ending.result().map(str::to_owned),
            status,
            premises: link.premises.iter().map(|premise| self.derive(premise)).collect(),
            cut: link.cut,
            ..Derivation::new(link.span, link.subject, judgement)
        }
    }
}

impl<'a> Link<'a> {
    fn whole(trace: &'a Trace, subject: String) -> Self {
        let Trace { rule, step, before, premises, cut, .. } = trace;
        Self { rule, span: step.span, subject, before, premises, cut: *cut }
    }
}

impl Role {
    /// `offset` is that of the item that holds `stmt`.
    fn of(step: Step, stmt: &Stmt, offset: u32) -> Self {
        let is = |block: &Block| block.first().is_some_and(|first| first.span.start + offset == step.span.start);
        match &stmt.kind {
            _ if step.kind != StepKind::Block => Self::Premise,
            StmtKind::For { body, .. } | StmtKind::While { body, .. } if is(body) => Self::Turn,
            StmtKind::For { otherwise, .. } if !otherwise.as_ref().is_some_and(is) => Self::Premise,
            _ => Self::Last,
        }
    }
}
