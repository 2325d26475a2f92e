//! `textDocument/completion`

use minipy_analysis::queries::{self, Completion, Kind};
use tower_lsp::lsp_types::{CompletionItem, CompletionItemKind, CompletionResponse};

use crate::snapshot::Snapshot;

pub(crate) fn answer(snapshot: &Snapshot, offset: u32) -> Option<CompletionResponse> {
    let markup = snapshot.abilities().completion_markup;
    let convert = |(rank, completion): (usize, Completion)| CompletionItem {
        label: completion.label,
        kind: Some(kind(completion.kind)),
        detail: completion.detail,
        documentation: completion.doc.map(|doc| markup.documentation(&doc)),
        sort_text: Some(format!("{rank:06}")),
        ..Default::default()
    };
    let completions = queries::completions(snapshot.python()?, offset);
    Some(CompletionResponse::Array(completions.into_iter().enumerate().map(convert).collect()))
}

/// Only kinds from the protocol's first version, which every client has.
fn kind(kind: Kind) -> CompletionItemKind {
    match kind {
        Kind::Variable | Kind::Parameter => CompletionItemKind::VARIABLE,
        Kind::Function => CompletionItemKind::FUNCTION,
        Kind::Method => CompletionItemKind::METHOD,
        Kind::Attribute => CompletionItemKind::PROPERTY,
        Kind::Type => CompletionItemKind::CLASS,
        Kind::Module => CompletionItemKind::MODULE,
        Kind::Keyword => CompletionItemKind::KEYWORD,
    }
}
