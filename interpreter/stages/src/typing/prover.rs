//! Laying the judgements that inference found for one instance over the syntax tree.

use std::collections::HashMap;

use minipy_analysis::Judgement as Finding;
use minipy_scope::{Access, Home, Meaning, Resolved, ResolvedItem, VariableId};
use minipy_show::{Derivation, Judgement, Recorder, Status, shorten};
use minipy_source::{Diagnostic, LineIndex, Phase, Span};
use minipy_syntax::{Argument, ArgumentKind, Expr, ExprKind, Node, Placed, Stmt, StmtKind};

use crate::print::Printer;

const MAX_ENVIRONMENT: usize = 20;
const MAX_CHARACTERS: usize = 1000;

pub(super) struct Prover<'a> {
    pub(super) resolved: &'a Resolved,
    pub(super) placed: &'a Placed<ResolvedItem>,
    pub(super) found: &'a HashMap<Span, &'a Finding>,
    pub(super) diagnostics: &'a [Diagnostic],
    pub(super) lines: &'a LineIndex<'a>,
    /// Says which instance this is.
    pub(super) place: &'a str,
    pub(super) recorder: &'a mut Recorder,
}

/// ρ, with only the variables that the tree reads.
type Environment<'a> = Vec<(VariableId, &'a str)>;

impl<'a> Prover<'a> {
    pub(super) fn node(&mut self, node: Node<'_>, statement: Option<&Stmt>) {
        match node {
            Node::Stmt(stmt) => node.for_each_child(&mut |child| {
                // A function's body has instances of its own.
                if !matches!((&stmt.kind, child), (StmtKind::Def { .. }, Node::Stmt(_))) {
                    self.node(child, Some(stmt));
                }
            }),
            Node::Expr(_) if self.recorder.is_full() => {}
            Node::Expr(expr) => {
                self.expr(expr, &Environment::new(), None);
                let printer = Printer::new(&self.placed.item.syntax);
                let line = self.lines.line(expr.span.start + self.placed.offset);
                self.recorder.caption(|| {
                    let code = statement.map_or_else(|| printer.expression(expr), |stmt| printer.statement(stmt));
                    format!("Line {}{}: {}", line, self.place, shorten(&code, 60))
                });
            }
        }
    }

    /// `signature` is given for what is called.
    fn expr(&mut self, expr: &Expr, outer: &Environment<'a>, signature: Option<String>) {
        let (finding, item) = (self.finding(expr.span).filter(|_| !self.is_target(expr)), &self.placed.item);
        let environment = self.environment(outer, expr.span);
        if let Some(finding) = finding {
            self.recorder.open(finding.span, || {
                let entry = |&(id, found): &(VariableId, &str)| format!("{} : {found}", item.variable(id).name);
                let more = (environment.len() > MAX_ENVIRONMENT).then(|| "…".to_owned());
                let entries: Vec<String> = environment.iter().take(MAX_ENVIRONMENT).map(entry).chain(more).collect();
                let subject = shorten(&Printer::new(&item.syntax).expression(expr), MAX_CHARACTERS);
                let environment = format!("{{{}}}", entries.join(", "));
                Derivation::new(finding.span, subject, Judgement::Typing { environment })
            });
        }
        // The callee is the first child.
        let mut called_as = self.signature(expr);
        Node::Expr(expr).for_each_child(&mut |child| match child {
            Node::Expr(child) if !matches!(expr.kind, ExprKind::Lambda { .. }) => {
                self.expr(child, &environment, called_as.take());
            }
            _ => {}
        });
        if let Some(finding) = finding {
            self.recorder.close(|step| {
                conclude(step, finding, self.diagnostics);
                if signature.is_some() && step.status == Status::Holds {
                    step.rule = if matches!(expr.kind, ExprKind::Name(_)) { "Fun" } else { step.rule };
                    step.result = signature;
                }
            });
        }
    }

    /// For a call that has a result: the type of its function, as it is used here.
    fn signature(&self, call: &Expr) -> Option<String> {
        let ExprKind::Call { arguments, .. } = &call.kind else { return None };
        let result = self.finding(call.span).filter(|finding| finding.type_text != "never")?;
        let parameter = |Argument { kind, value }: &Argument| {
            let found = &self.finding(value.span)?.type_text;
            Some(match kind {
                ArgumentKind::Positional => found.clone(),
                ArgumentKind::Keyword(name) => format!("{}: {found}", name.text),
                ArgumentKind::Spread => format!("*{found}"),
                ArgumentKind::KeywordSpread => format!("**{found}"),
            })
        };
        let parameters = arguments.iter().map(parameter).collect::<Option<Vec<_>>>()?;
        Some(format!("({}) -> {}", parameters.join(", "), result.type_text))
    }

    /// `outer`, with the types that the variables have where `span` first reads them, since a test may narrow them.
    fn environment(&self, outer: &Environment<'a>, span: Span) -> Environment<'a> {
        let item = &self.placed.item;
        let first = item.occurrences.partition_point(|occurrence| occurrence.span.start < span.start);
        let (mut environment, mut seen) = (outer.clone(), Vec::new());
        for occurrence in item.occurrences[first..].iter().take_while(|occurrence| span.covers(occurrence.span)) {
            let (id, variable) = (occurrence.variable, item.variable(occurrence.variable));
            let is_free = match variable.home {
                Home::Global => matches!(self.resolved.meaning(variable), Meaning::Declared(_)),
                Home::Function => false,
                Home::Parameter { scope, .. } | Home::Local { scope, .. } => !span.covers(item.scope(scope).span),
            };
            let is_called = item.syntax.text[occurrence.span.end as usize..].starts_with('(');
            let Some(finding) = self.finding(occurrence.span).filter(|_| is_free && !is_called && !seen.contains(&id))
            else {
                continue;
            };
            seen.push(id);
            match environment.iter().position(|&(known, _)| known == id) {
                Some(index) => environment[index].1 = &finding.type_text,
                None if environment.len() > MAX_ENVIRONMENT => break,
                None => environment.push((id, &finding.type_text)),
            }
        }
        environment
    }

    fn is_target(&self, expr: &Expr) -> bool {
        let occurrence = self.placed.item.occurrence_at(expr.span.start);
        occurrence.is_some_and(|occurrence| occurrence.span == expr.span && occurrence.access == Access::Write)
    }

    fn finding(&self, span: Span) -> Option<&'a Finding> {
        self.found.get(&span.shifted(self.placed.offset)).copied()
    }
}

/// An expression that has no value at all has the type `never`, and the diagnostic inside it says why.
fn conclude(step: &mut Derivation, finding: &Finding, diagnostics: &[Diagnostic]) {
    step.rule = finding.rule;
    step.result = Some(finding.type_text.clone());
    if finding.type_text != "never" {
        return;
    }
    let is_cause = |it: &&Diagnostic| {
        let mut places = it.related.iter().map(|label| label.span).chain([it.span]);
        it.code.phase >= Phase::Scope && places.any(|place| step.span.covers(place))
    };
    if step.premises.iter().any(|premise| premise.status != Status::Holds) {
        step.status = Status::Failed;
    } else if let Some(cause) = diagnostics.iter().find(is_cause) {
        step.status = Status::Stuck(cause.message.clone());
    }
}
