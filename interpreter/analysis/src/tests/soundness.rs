//! The analysis against the evaluator, on random programs.

use fastrand::Rng;
use minipy_eval::{Outcome, StepKind, ValueView};
use minipy_source::{LineIndex, Span};
use rustc_hash::FxHashSet;

use super::generator::{program, runs};
use super::{analyse, roots, seeds, with_stack};
use crate::Analysis;
use crate::domain::Reality;
use crate::infer::Verdict;
use crate::shape::{Form, Head, Shape};

#[test]
fn values_belong_to_their_types_and_errors_never_succeed() {
    with_stack(|| {
        let (mut values, mut errors) = (0, 0);
        for seed in seeds(25) {
            let text = program(&mut Rng::with_seed(seed));
            let analysis = analyse(&text);
            let (hopeless, is_doomed) = errors_of(&analysis);
            let complain = |span: Span, what: String| {
                let line = LineIndex::new(&text).line(span.start);
                panic!("seed {seed}, line {line}: `{}` {what}\n{text}", span.of(&text))
            };
            let finishes = runs(analysis.resolved(), &mut |step, outcome| {
                if let (StepKind::Expression, Outcome::Value(value)) = (step.kind, outcome)
                    && value.type_name() != "slice"
                {
                    values += 1;
                    let shape = analysis.shape_at(step.span).unwrap_or_default();
                    if !admits(&shape, value) || hopeless.contains(&step.span) {
                        complain(step.span, format!("gives {}, but its type is {shape}", value.repr(60)));
                    }
                }
            });
            // A `finally` may replace an exception by one that is caught.
            assert!(
                !(finishes && is_doomed) || text.contains("finally"),
                "seed {seed}: this should fail\n{text}{:#?}",
                analysis.diagnostics()
            );
            errors += hopeless.len();
        }
        assert!(values > 1000 && errors > 10, "only {values} values and {errors} errors were checked");
    });
}

/// The operations that are said to fail for all callers, and whether some failure is said to be certain.
fn errors_of(analysis: &Analysis) -> (FxHashSet<Span>, bool) {
    let (mut hopeless, mut is_doomed) = (FxHashSet::default(), false);
    for summary in roots(analysis).map(|root| &root.summary) {
        let offset = analysis.resolved().items[analysis.file.index_of(summary.key.function.item)].offset;
        for failure in
            summary.failures.iter().filter(|it| it.is_live() && it.verdict == Verdict::Always && !it.problem.is_slip())
        {
            is_doomed |=
                failure.reality == Reality::Certain && !failure.is_caught && summary.key.function.scope.is_none();
            if failure.calls.is_empty() && !summary.passed.contains(&failure.site) {
                hopeless.insert(failure.site.shifted(offset));
            }
        }
    }
    (hopeless, is_doomed)
}

fn admits(shape: &Shape, value: &ValueView) -> bool {
    shape.0.iter().any(|form| has_form(form, value))
}

fn has_form(form: &Form, value: &ValueView) -> bool {
    let (name, items) = (value.type_name(), value.items().unwrap_or_default());
    let all_fit = || items.iter().all(|item| admits(&form.parts[0], item));
    match form.head {
        Head::Unknown => true,
        Head::None => name == "NoneType",
        Head::Tuples => name == "tuple" && all_fit(),
        Head::Data("iterator", _) => {
            name.ends_with("iterator") || ["generator", "map", "filter", "zip", "enumerate", "reversed"].contains(&name)
        }
        Head::Data(expected, _) if expected != name => false,
        Head::Data("tuple", _) => {
            items.len() == form.parts.len() && form.parts.iter().zip(&items).all(|(part, item)| admits(part, item))
        }
        Head::Data("dict", _) => value
            .entries()
            .unwrap()
            .iter()
            .all(|(key, value)| admits(&form.parts[0], key) && admits(&form.parts[1], value)),
        Head::Data("list" | "set" | "dict_keys" | "dict_values", _) => all_fit(),
        Head::Data(..) => true,
        Head::Function(_) => name == "function",
        _ => ["builtin_function_or_method", "type"].contains(&name),
    }
}
