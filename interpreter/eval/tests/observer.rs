//! What an observer is told.

use std::ops::ControlFlow;

use minipy_eval::{Halt, Limits, Memory, Observer, Outcome, Step, StepKind, Transcript, run};
use minipy_scope::Resolved;
use minipy_syntax::{Dialect, Program};

/// Writes each step as `(premises) Rule`.
#[derive(Default)]
struct Trace {
    steps: String,
    steps_left: usize,
    origins: Vec<&'static str>,
    returned_from: Vec<String>,
}

impl Observer for Trace {
    fn enter(&mut self, step: Step, _: &Memory<'_>) -> ControlFlow<()> {
        let Some(left) = self.steps_left.checked_sub(1) else { return ControlFlow::Break(()) };
        self.steps_left = left;
        self.steps += if step.kind == StepKind::Block { "" } else { "(" };
        ControlFlow::Continue(())
    }

    fn leave(&mut self, step: Step, rule: &'static str, outcome: Outcome, memory: &Memory<'_>) {
        if step.kind != StepKind::Block {
            self.steps += &format!("){rule} ");
        }
        match outcome {
            Outcome::Failed { is_origin: true, .. } => self.origins.push(rule),
            Outcome::Return(_) if rule == "Return" => self.returned_from.push(format!("{:?}", memory.locals())),
            _ => {}
        }
    }
}

fn trace(text: &str, dialect: Dialect, steps_left: usize) -> (Trace, Option<Halt>) {
    let mut trace = Trace { steps_left, ..Trace::default() };
    let program = Resolved::new(Program::parse(text, dialect));
    let outcome = run(&program, &mut Transcript::default(), Limits::default(), Some(&mut trace));
    trace.steps = trace.steps.replace("()", "").replace(" )", ")").trim_end().to_owned();
    (trace, outcome.err().and_then(|failure| failure.halt()))
}

#[test]
fn each_construct_is_a_step_in_both_dialects() {
    for dialect in [Dialect::Course, Dialect::Python] {
        let (trace, _) = trace("x = -1\nx = x + 1\nif x and 2: x = 3\nelse: print(x < 1 or 4)", dialect, 100);
        let assignments = "((Const)Unop)Assign ((Var Const)Binop)Assign";
        assert_eq!(trace.steps, format!("{assignments} ((Var)And-Short (((Var Const)Binop)Or-Short)Print)If-False"));
    }
}

#[test]
fn a_failure_has_one_origin() {
    let (trace, _) = trace("def f(x):\n    return [1][x]\nprint(f(1) + 2)", Dialect::Course, 100);
    assert_eq!(trace.origins, ["Index"]);
}

#[test]
fn memory_holds_locals_and_captured_variables() {
    let text = "def f(a):\n    b = 'x' * 300\n    def g(c):\n        return a\n    g([a])\nf(1)";
    assert_eq!(trace(text, Dialect::Python, 100).0.returned_from, [r#"[("a", 1), ("c", [1])]"#]);
}

#[test]
fn an_observer_can_stop_a_run_for_good() {
    let (trace, halt) = trace("while True:\n    try: x = 1\n    finally: continue", Dialect::Python, 50);
    assert_eq!((halt, trace.steps.matches('(').count()), (Some(Halt::Stopped), trace.steps.matches(')').count()));
}
