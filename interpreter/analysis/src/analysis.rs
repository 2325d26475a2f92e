use minipy_scope::Resolved;
use minipy_source::Diagnostic;
use minipy_syntax::{Dialect, Program};

/// All that is known about one version of a Mini Python file.
pub struct Analysis {
    resolved: Resolved,
}

impl Analysis {
    pub fn new(text: &str, dialect: Dialect) -> Self {
        Self { resolved: Resolved::new(Program::parse(text, dialect)) }
    }

    /// The same as `Analysis::new(text, dialect)`, reusing what the change leaves alone.
    /// Gives up with `None` once `is_stale` says that nobody waits for the result.
    pub fn update(&self, text: &str, dialect: Dialect, is_stale: &dyn Fn() -> bool) -> Option<Self> {
        let earlier = &self.resolved.program;
        let program = if dialect == earlier.dialect { earlier.reparse(text) } else { Program::parse(text, dialect) };
        (!is_stale()).then(|| Self { resolved: self.resolved.update(program) })
    }

    pub fn resolved(&self) -> &Resolved {
        &self.resolved
    }

    /// In the order of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.resolved.diagnostics();
        diagnostics.extend(self.resolved.unknown_names());
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics
    }
}
