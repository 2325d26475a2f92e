//! Memories and values as a judgement writes them.

use std::collections::HashSet;

use minipy_eval::{Memory, ValueView};
use minipy_scope::{Home, Meaning, Resolved, ScopeKind};
use minipy_source::Span;

const MAX_VARIABLES: usize = 40;
const MAX_VALUE_CHARACTERS: usize = 100;

pub(super) struct Describer<'a> {
    resolved: &'a Resolved,
    /// The globals that the file binds by name, unlike those of `from … import *`.
    declared: HashSet<&'a str>,
}

impl<'a> Describer<'a> {
    pub(super) fn new(resolved: &'a Resolved) -> Self {
        Self { resolved, declared: resolved.declarations().map(|(name, _)| name).collect() }
    }

    /// Such as `{x ↦ 1, y ↦ [2]}`: the part of the memory that the code at `span` can see.
    pub(super) fn memory(&self, memory: &Memory<'_>, span: Span) -> String {
        let (locals, mut globals) = (memory.locals(), memory.globals());
        let used = self.globals_of_function(span);
        let visible = used.as_ref().unwrap_or(&self.declared);
        globals.retain(|(name, _)| visible.contains(name) && locals.iter().all(|(local, _)| local != name));
        let entry = |(name, value): &(&str, ValueView)| format!("{name} ↦ {}", describe(value));
        let hidden = (globals.len() + locals.len()).saturating_sub(MAX_VARIABLES);
        let entries = globals.iter().chain(&locals).skip(hidden).map(entry);
        format!(
            "{{{}}}",
            (hidden > 0).then(|| "…".to_owned()).into_iter().chain(entries).collect::<Vec<_>>().join(", ")
        )
    }

    /// Inside a function, the globals that its top-level statement names. Outside one, `None`.
    fn globals_of_function(&self, span: Span) -> Option<HashSet<&'a str>> {
        let placed = &self.resolved.items[self.resolved.item_at(span.start)?];
        let mut functions = placed.item.scopes.iter().filter(|scope| scope.kind != ScopeKind::Comprehension);
        functions.find(|scope| scope.span.shifted(placed.offset).covers(span) && scope.span.len() > span.len())?;
        let globals = placed.item.variables.iter().filter(|variable| {
            variable.home == Home::Global && matches!(self.resolved.meaning(variable), Meaning::Declared(_))
        });
        Some(globals.map(|variable| variable.name.as_str()).collect())
    }
}

/// Without the address of a function or an iterator, which would differ from run to run.
pub(super) fn describe(value: &ValueView) -> String {
    let text = value.repr(MAX_VALUE_CHARACTERS);
    let unplaced = text.split_once(" at 0x").filter(|_| text.starts_with('<'));
    unplaced.map(|(start, _)| format!("{start}>")).unwrap_or(text)
}
