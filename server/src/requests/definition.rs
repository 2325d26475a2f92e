//! `textDocument/definition`

use minipy_analysis::queries;
use tower_lsp::lsp_types::GotoDefinitionResponse;

use crate::snapshot::{Knowledge, Snapshot};

pub(crate) fn answer(snapshot: &Snapshot, offset: u32) -> Option<GotoDefinitionResponse> {
    let span = match &snapshot.knowledge {
        Knowledge::Python(analysis) => queries::definition(analysis, offset),
        Knowledge::Other(analysed) => analysed.definition(offset),
        Knowledge::TooLarge => None,
    };
    Some(vec![snapshot.location(span?)].into())
}
