//! `textDocument/codeAction`: the quick fixes that diagnostics carry.

use minipy_source::{Diagnostic, Fix, Span};
use serde_json::json;
use tower_lsp::lsp_types::{
    CodeAction, CodeActionContext, CodeActionKind, CodeActionOrCommand, CodeActionResponse, Command, Range,
};

use super::{execute_command, workspace_edit};
use crate::diagnostics;
use crate::snapshot::Snapshot;

/// Those of the lines that the range touches, nearest first: nobody should have to aim at a missing colon.
pub(crate) fn answer(snapshot: &Snapshot, range: Range, context: &CodeActionContext) -> Option<CodeActionResponse> {
    let is_quick_fix = |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
    if context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(is_quick_fix)) {
        return Some(Vec::new());
    }
    let (asked, lines) = (snapshot.text().span(range), snapshot.text().span(whole_lines(range)));
    let mut diagnostics = snapshot.diagnostics();
    diagnostics.retain(|diagnostic| diagnostic.fix.is_some() && meet(diagnostic.span, lines));
    diagnostics.sort_by_key(|diagnostic| !meet(diagnostic.span, asked));
    Some(diagnostics.iter().filter_map(|diagnostic| action(snapshot, diagnostic, diagnostic.fix.as_ref()?)).collect())
}

fn meet(one: Span, other: Span) -> bool {
    one.touches(other.start) || other.touches(one.start)
}

fn whole_lines(mut range: Range) -> Range {
    (range.start.character, range.end.character) = (0, u32::MAX);
    range
}

fn action(snapshot: &Snapshot, diagnostic: &Diagnostic, fix: &Fix) -> Option<CodeActionOrCommand> {
    let abilities = snapshot.abilities();
    let (title, edit) = (fix.title.clone(), workspace_edit(snapshot, &fix.edits));
    if !abilities.code_action_literals {
        let command = Command::new(title, execute_command::FIX.to_owned(), Some(vec![json!(edit)]));
        return abilities.apply_edit.then(|| command.into());
    }
    let action = CodeAction {
        title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostics::convert(snapshot, diagnostic)]),
        edit: Some(edit),
        is_preferred: abilities.preferred_actions.then_some(true),
        ..Default::default()
    };
    Some(action.into())
}
