//! The inferred types, as a table and as trees of judgements `ρ ⊢ e : τ`.

use std::collections::HashMap;

use minipy_analysis::{Analysis, Instance};
use minipy_scope::{Access, Home, Meaning, Resolved, ResolvedItem};
use minipy_show::{Derivation, Focus, Judgement, Recorder, Shown, Status, Typed, View, shorten};
use minipy_source::{Diagnostic, LineIndex, Phase, Span};
use minipy_syntax::{Expr, ExprKind, Node, Placed, Stmt, StmtKind};

use crate::print::Printer;
use crate::scopes::definitions;

const MAX_ENVIRONMENT: usize = 20;

/// A row for each way in which a function is called, and for each place that gives a variable a value.
pub fn types(analysis: &Analysis, focus: &Focus) -> Shown {
    let mut rows = Vec::new();
    for Placed { offset, item } in &analysis.resolved().items {
        let definitions = definitions(item);
        for binding in item.occurrences.iter().filter(|it| matches!(it.access, Access::Write | Access::Update)) {
            let (name, span) = (&item.variable(binding.variable).name, binding.span.shifted(*offset));
            let mut types: Vec<String> = match definitions.get(&binding.span) {
                Some(def) => analysis.signatures(def.span.shifted(*offset)).iter().map(ToString::to_string).collect(),
                None => analysis.type_at(span).map(|inferred| inferred.text).into_iter().collect(),
            };
            types.extend(types.is_empty().then(|| "never".to_owned()));
            rows.extend(types.into_iter().map(|type_text| Typed { name: name.to_string(), type_text, span }));
        }
    }
    Shown::new(View::types(&analysis.resolved().program.text, rows, focus), analysis.diagnostics())
}

/// One tree for each expression of each statement, and that for each way in which its function is called.
pub fn typing_derivation(analysis: &Analysis, focus: &Focus) -> Shown {
    let (resolved, diagnostics) = (analysis.resolved(), analysis.diagnostics());
    let lines = LineIndex::new(&resolved.program.text);
    let mut recorder = Recorder::new(*focus);
    for instance in analysis.instances() {
        let found: HashMap<_, _> = instance.judgements.iter().map(|it| (it.span, it)).collect();
        let (place, bodies) = bodies(resolved, &instance);
        for (placed, body) in bodies {
            let mut prover = Prover {
                resolved,
                placed,
                found: &found,
                diagnostics: &diagnostics,
                lines: &lines,
                place: &place,
                recorder: &mut recorder,
            };
            prover.node(body, None);
        }
    }
    Shown::new(View::Proofs(recorder.finish()), diagnostics)
}

type Body<'a> = (&'a Placed<ResolvedItem>, Node<'a>);

/// Some words to say which instance this is, and its code.
fn bodies<'a>(resolved: &'a Resolved, instance: &Instance) -> (String, Vec<Body<'a>>) {
    let statements = |placed, block: &'a [Stmt]| block.iter().map(move |stmt| (placed, Node::Stmt(stmt)));
    let Some((span, signature)) = &instance.function else {
        let all = resolved.items.iter().flat_map(|placed| statements(placed, &placed.item.syntax.statements));
        return (String::new(), all.collect());
    };
    let mut result = (String::new(), Vec::new());
    let Some(placed) = resolved.item_at(span.start).map(|index| &resolved.items[index]) else { return result };
    for stmt in &placed.item.syntax.statements {
        Node::Stmt(stmt).walk(&mut |node| {
            let here = node.span().shifted(placed.offset);
            match node {
                Node::Stmt(Stmt { kind: StmtKind::Def { name, body, .. }, .. }) if here == *span => {
                    result = (format!(", in {}{signature}", name.text), statements(placed, body).collect());
                }
                Node::Expr(Expr { kind: ExprKind::Lambda { body, .. }, .. }) if here == *span => {
                    result = (format!(", in lambda {signature}"), vec![(placed, Node::Expr(body))]);
                }
                _ => {}
            }
            here.covers(*span)
        });
    }
    result
}

/// Lays the judgements that inference found for one instance over the syntax tree.
struct Prover<'a> {
    resolved: &'a Resolved,
    placed: &'a Placed<ResolvedItem>,
    found: &'a HashMap<Span, &'a minipy_analysis::Judgement>,
    diagnostics: &'a [Diagnostic],
    lines: &'a LineIndex<'a>,
    place: &'a str,
    recorder: &'a mut Recorder,
}

impl Prover<'_> {
    fn node(&mut self, node: Node<'_>, statement: Option<&Stmt>) {
        match node {
            Node::Stmt(stmt) => node.for_each_child(&mut |child| {
                // A function's body has instances of its own.
                if !matches!((&stmt.kind, child), (StmtKind::Def { .. }, Node::Stmt(_))) {
                    self.node(child, Some(stmt));
                }
            }),
            Node::Expr(_) if self.recorder.is_full() => {}
            Node::Expr(expr) => {
                self.expr(expr);
                let printer = Printer::new(&self.placed.item.syntax);
                let line = self.lines.line(self.span(expr).start);
                self.recorder.caption(|| {
                    let code = statement.map_or_else(|| printer.expression(expr), |stmt| printer.statement(stmt));
                    format!("Line {}{}: {}", line, self.place, shorten(&code, 60))
                });
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let span = self.span(expr);
        let judgement = self.found.get(&span).copied().filter(|_| !self.is_target(expr));
        if judgement.is_some() {
            let (resolved, placed, found) = (self.resolved, self.placed, self.found);
            self.recorder.open(span, || {
                let subject = Printer::new(&placed.item.syntax).expression(expr);
                let environment = environment(resolved, placed, found, expr.span);
                Derivation::new(span, subject, Judgement::Typing { environment })
            });
        }
        if !matches!(expr.kind, ExprKind::Lambda { .. }) {
            Node::Expr(expr).for_each_child(&mut |child| {
                if let Node::Expr(child) = child {
                    self.expr(child);
                }
            });
        }
        if let Some(judgement) = judgement {
            self.recorder.close(|step| conclude(step, judgement, self.diagnostics));
        }
    }

    fn is_target(&self, expr: &Expr) -> bool {
        let occurrence = self.placed.item.occurrence_at(expr.span.start);
        occurrence.is_some_and(|occurrence| occurrence.span == expr.span && occurrence.access == Access::Write)
    }

    fn span(&self, expr: &Expr) -> Span {
        expr.span.shifted(self.placed.offset)
    }
}

/// An expression that has no value at all has the type `never`, and the diagnostic inside it says why.
fn conclude(step: &mut Derivation, judgement: &minipy_analysis::Judgement, diagnostics: &[Diagnostic]) {
    step.rule = judgement.rule;
    step.result = Some(judgement.type_text.clone());
    if judgement.type_text != "never" {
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

/// The part of ρ that matters inside `span`: the variables that are read there, but for those bound there too.
fn environment(
    resolved: &Resolved,
    placed: &Placed<ResolvedItem>,
    found: &HashMap<Span, &minipy_analysis::Judgement>,
    span: Span,
) -> String {
    let item = &placed.item;
    let first = item.occurrences.partition_point(|occurrence| occurrence.span.start < span.start);
    let (mut seen, mut entries) = (Vec::new(), Vec::new());
    for occurrence in item.occurrences[first..].iter().take_while(|occurrence| span.covers(occurrence.span)) {
        let variable = item.variable(occurrence.variable);
        let is_free = match variable.home {
            Home::Global => matches!(resolved.meaning(variable), Meaning::Declared(_)),
            Home::Function => false,
            Home::Parameter { scope, .. } | Home::Local { scope, .. } => !span.covers(item.scope(scope).span),
        };
        let judgement = found.get(&occurrence.span.shifted(placed.offset));
        if let Some(judgement) = judgement.filter(|_| is_free && !seen.contains(&occurrence.variable)) {
            if seen.len() == MAX_ENVIRONMENT {
                entries.push("…".to_owned());
                break;
            }
            seen.push(occurrence.variable);
            entries.push(format!("{} : {}", variable.name, judgement.type_text));
        }
    }
    format!("{{{}}}", entries.join(", "))
}
