use std::sync::Arc;

use minipy_scope::Resolved;
use minipy_source::Diagnostic;
use minipy_syntax::{Dialect, Program};

use crate::file::File;
use crate::infer::{Group, infer_groups};
use crate::records::Records;
use crate::report;

/// All that is known about one version of a Mini Python file.
pub struct Analysis {
    resolved: Resolved,
    pub(crate) file: File,
    pub(crate) groups: Vec<Arc<Group>>,
    pub(crate) records: Records,
}

impl Analysis {
    pub fn new(text: &str, dialect: Dialect) -> Self {
        Self::of(Resolved::new(Program::parse(text, dialect)), None, &|| false)
    }

    /// The same as `Analysis::new(text, dialect)`, reusing what the change leaves alone.
    /// Gives up with `None` once `is_stale` says that nobody waits for the result.
    pub fn update(&self, text: &str, dialect: Dialect, is_stale: &dyn Fn() -> bool) -> Option<Self> {
        let earlier = &self.resolved.program;
        let program = if dialect == earlier.dialect { earlier.reparse(text) } else { Program::parse(text, dialect) };
        let gave_up = std::cell::Cell::new(false);
        let poll = || {
            gave_up.set(gave_up.get() || is_stale());
            gave_up.get()
        };
        let analysis = (!poll()).then(|| Self::of(self.resolved.update(program), Some(self), &poll))?;
        (!gave_up.get()).then_some(analysis)
    }

    pub fn resolved(&self) -> &Resolved {
        &self.resolved
    }

    /// In the order of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        report::diagnostics(&self.resolved, &self.file, &self.groups)
    }

    fn of(resolved: Resolved, earlier: Option<&Self>, is_stale: &dyn Fn() -> bool) -> Self {
        let file = File::new(&resolved, earlier.map(|earlier| &earlier.file));
        let groups = infer_groups(&file, earlier.map_or(&[], |earlier| &earlier.groups), is_stale);
        Self { records: Records::new(file.units.len()), resolved, file, groups }
    }
}
