//! The inferred types, as trees of judgements `ρ ⊢ e : τ`.

mod prover;

use minipy_analysis::{Analysis, Instance};
use minipy_scope::{Resolved, ResolvedItem};
use minipy_show::{Focus, Recorder, Shown, View};
use minipy_source::LineIndex;
use minipy_syntax::{Expr, ExprKind, Node, Placed, Stmt, StmtKind};

use self::prover::Prover;

/// One tree for each expression of each statement, and that for each way in which its function is called.
pub fn typing_derivation(analysis: &Analysis, focus: &Focus) -> Shown {
    let (resolved, diagnostics) = (analysis.resolved(), analysis.diagnostics());
    let lines = LineIndex::new(&resolved.program.text);
    let mut recorder = Recorder::new(*focus);
    for instance in analysis.instances() {
        if recorder.is_full() {
            break;
        }
        let found = instance.judgements.iter().map(|it| (it.span, it)).collect();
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
