//! One file a request. Each puts the plain data of a query into the protocol's types.

pub(crate) mod code_action;
pub(crate) mod completion;
pub(crate) mod configuration;
pub(crate) mod definition;
pub(crate) mod execute_command;
pub(crate) mod folding;
pub(crate) mod highlights;
pub(crate) mod hover;
pub(crate) mod initialize;
pub(crate) mod inlay_hints;
pub(crate) mod references;
pub(crate) mod rename;
pub(crate) mod semantic_tokens;
pub(crate) mod signature_help;
pub(crate) mod symbols;

use minipy_source::Edit;
use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types::{
    DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit, TextEdit, WorkspaceEdit,
};

use crate::snapshot::Snapshot;

/// The protocol's answer to a sound request that cannot be met. Editors show its message.
fn request_failed(reason: String) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: reason.into(), data: None }
}

/// With the version where the client takes one, so that it can refuse edits to a text that has changed since.
fn workspace_edit(snapshot: &Snapshot, edits: &[Edit]) -> WorkspaceEdit {
    let uri = snapshot.revision.uri.clone();
    let edits = edits.iter().map(|edit| TextEdit::new(snapshot.text().range(edit.span), edit.text.clone()));
    if !snapshot.abilities().versioned_edits {
        return WorkspaceEdit::new([(uri, edits.collect())].into());
    }
    let text_document = OptionalVersionedTextDocumentIdentifier::new(uri, snapshot.revision.version);
    let change = TextDocumentEdit { text_document, edits: edits.map(OneOf::Left).collect() };
    WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![change])), ..Default::default() }
}
