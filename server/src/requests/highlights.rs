//! `textDocument/documentHighlight`

use minipy_analysis::queries::{self, Highlight, HighlightKind};
use tower_lsp::lsp_types::{DocumentHighlight, DocumentHighlightKind};

use crate::snapshot::Snapshot;

pub(crate) fn answer(snapshot: &Snapshot, offset: u32) -> Option<Vec<DocumentHighlight>> {
    let convert = |highlight: Highlight| DocumentHighlight {
        range: snapshot.text().range(highlight.span),
        kind: Some(match highlight.kind {
            HighlightKind::Read => DocumentHighlightKind::READ,
            HighlightKind::Write => DocumentHighlightKind::WRITE,
            HighlightKind::Keyword => DocumentHighlightKind::TEXT,
        }),
    };
    Some(queries::highlights(snapshot.python()?, offset).into_iter().map(convert).collect())
}
