//! Running a program, whole or entry by entry.

use minipy_builtins::Exception;
use minipy_scope::Resolved;
use minipy_syntax::Dialect;

use crate::error::Error;
use crate::failure::Failure;
use crate::host::Host;
use crate::limits::Limits;
use crate::lower::{Globals, Mode, lower};
use crate::machine::Machine;
use crate::memory;
use crate::observer::{Observation, Observer};
use crate::rules::Frame;
use crate::value::Value;

/// The state that a run leaves behind, and that the next entry at a prompt starts from.
pub struct Session<'h> {
    machine: Machine<'h>,
    globals: Globals,
    /// The top level's own variables. They are kept so that a process about to end need not free them.
    slots: Vec<Option<Value>>,
}

/// Runs a program that has no error among its [`Resolved::diagnostics`].
pub fn run(
    program: &Resolved,
    host: &mut dyn Host,
    limits: Limits,
    observer: Option<&mut dyn Observer>,
) -> Result<(), Failure> {
    let mut session = Session::new(program.program.dialect, host, limits);
    let Some(observer) = observer else { return session.run(program) };
    session.machine.observation = Some(Observation { observer, global_names: Vec::new(), rules: Vec::new() });
    session.execute(program, Mode::Observed, 0)
}

impl<'h> Session<'h> {
    pub fn new(dialect: Dialect, host: &'h mut dyn Host, limits: Limits) -> Self {
        Self { machine: Machine::new(dialect, host, limits), globals: Globals::default(), slots: Vec::new() }
    }

    /// Runs a whole program, as [`run`] does.
    pub fn run(&mut self, program: &Resolved) -> Result<(), Failure> {
        self.execute(program, Mode::Program, 0)
    }

    /// Runs the end of a program, from `offset` on, and shows the values of its expression statements.
    pub fn run_entry(&mut self, program: &Resolved, offset: u32) -> Result<(), Failure> {
        self.execute(program, Mode::Prompt, offset)
    }

    /// What the turtle has drawn, as SVG.
    pub fn drawing(&self) -> Option<String> {
        self.machine.library.drawing()
    }

    fn execute(&mut self, program: &Resolved, mode: Mode, offset: u32) -> Result<(), Failure> {
        self.machine.limits.enforce();
        let (body, layout) = lower(program, mode, offset, &mut self.globals);
        self.machine.globals.resize(self.globals.len(), None);
        if let Some(observation) = &mut self.machine.observation {
            observation.global_names.clone_from(&self.globals.variables);
        }
        self.slots = vec![None; layout.slots];
        let shared = layout.share(&[], &mut self.slots);
        let mut frame = Frame { slots: &mut self.slots, shared: &shared, machine: &mut self.machine };
        frame.block(&body).map(drop).map_err(|error| explain(error, program))
    }
}

impl Drop for Session<'_> {
    fn drop(&mut self) {
        self.slots.clear();
        self.machine.globals.clear();
        memory::collect();
    }
}

/// Scope analysis knows what an unknown name may have meant.
fn explain(error: Error, program: &Resolved) -> Failure {
    let mut failure = error.take();
    if failure.kind() == Some(Exception::NameError) {
        let unknown = program.unknown_names().into_iter().find(|unknown| unknown.span == failure.span());
        failure.help = unknown.and_then(|unknown| unknown.help);
    }
    failure
}
