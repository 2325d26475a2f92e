//! `textDocument/prepareRename` and `textDocument/rename`

use minipy_analysis::queries;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{PrepareRenameResponse, WorkspaceEdit};

use super::{request_failed, workspace_edit};
use crate::snapshot::Snapshot;

pub(crate) fn prepare(snapshot: &Snapshot, offset: u32) -> Option<Result<PrepareRenameResponse>> {
    let span = queries::prepare_rename(snapshot.python()?, offset)?;
    Some(span.map(|span| PrepareRenameResponse::Range(snapshot.text().range(span))).map_err(request_failed))
}

pub(crate) fn answer(snapshot: &Snapshot, offset: u32, new_name: &str) -> Option<Result<WorkspaceEdit>> {
    let edits = queries::rename(snapshot.python()?, offset, new_name)?;
    Some(edits.map(|edits| workspace_edit(snapshot, &edits)).map_err(request_failed))
}
