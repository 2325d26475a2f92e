//! The big-step proof tree of a run.
//!
//! The evaluator tells a [`Tracer`] of each step that it takes. [`Prover`] then sets those steps out as the rules
//! have them, where the statements that follow a statement are its last premise.

mod code;
mod memory;
mod output;
mod prover;
mod tracer;

use minipy_eval::{Failure, Halt, Host, Limits, run};
use minipy_scope::Resolved;
use minipy_show::{Focus, Shown, View};
use minipy_source::Diagnostic;

use self::code::Code;
use self::prover::Prover;
use self::tracer::Tracer;

/// Runs the program. If it fails, the tree goes up to the step where it is stuck.
pub fn derivation(resolved: &Resolved, focus: &Focus, host: &mut dyn Host, limits: Limits) -> (Shown, Option<Failure>) {
    let mut diagnostics = resolved.diagnostics();
    diagnostics.retain(Diagnostic::is_error);
    if !diagnostics.is_empty() {
        return (Shown::refused(diagnostics), None);
    }
    let mut tracer = Tracer::new(resolved, focus);
    let mut failure = run(resolved, host, limits, Some(&mut tracer)).err();
    let prover =
        Prover { dialect: resolved.program.dialect, code: Code::new(&resolved.program), output: tracer.output };
    let mut proofs = tracer.recorder.finish_with(|trace| prover.derive(&trace));
    if failure.take_if(|failure| failure.halt() == Some(Halt::Stopped)).is_some() {
        proofs
            .notes
            .push("The run was stopped long after the cut: a ? stands for a result that it had not reached.".into());
    }
    (Shown::new(View::Proofs(proofs), Vec::new()), failure)
}
