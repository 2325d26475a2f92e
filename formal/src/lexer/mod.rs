//! Lexer specifications in JFlex's language: reading them, checking them, and scanning text with them.

mod language;
mod machine;
mod present;
mod read;
mod scan;
mod spec;
mod splice;
#[cfg(test)]
mod tests;
mod warnings;

use minipy_source::{Context, Diagnostic};

pub use self::language::LexerFiles;
use self::machine::{Machine, Recogniser};
pub use self::scan::{Scan, Token};
use self::spec::{Action, Spec};
use self::splice::Spliced;
use crate::automaton::budget::Budget;

/// A specification with no errors, and its automaton.
pub struct Lexer {
    source: Spliced,
    spec: Spec,
    machine: Machine,
}

impl Lexer {
    /// Gives the errors, if there are any.
    pub fn new(text: &str, context: &Context<'_>) -> Result<Self, Vec<Diagnostic>> {
        let source = Spliced::new(text, context);
        let spec = read::read(&source);
        let mut errors = Vec::from_iter(spec.diagnostics.iter().filter(|found| found.is_error()).cloned());
        if errors.is_empty() {
            let budget = Budget::default();
            match Recogniser::new(&spec, &budget).and_then(|recogniser| recogniser.minimised(&spec, &budget)) {
                Ok(machine) => return Ok(Self { source, spec, machine }),
                Err(stopped) => errors.push(warnings::too_large(&spec, stopped)),
            }
        }
        Err(source.outer_diagnostics(errors))
    }

    /// A rule's token kind: the `X` of its action's `sym.X`, or else its line.
    fn kind(&self, rule: usize) -> String {
        let named = self.action(rule).kind.map(|kind| kind.of(&self.source.text).to_owned());
        named.unwrap_or_else(|| self.source.line(self.spec.rules[rule].span.start).to_string())
    }

    fn action(&self, rule: usize) -> &Action {
        &self.spec.actions[self.spec.rules[rule].action]
    }
}
