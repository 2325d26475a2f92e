//! `textDocument/inlayHint`

use minipy_analysis::queries;
use tower_lsp::lsp_types::{InlayHint, InlayHintKind, Range};

use crate::snapshot::Snapshot;

pub(crate) fn answer(snapshot: &Snapshot, range: Range) -> Option<Vec<InlayHint>> {
    let convert = |hint: queries::InlayHint| InlayHint {
        position: snapshot.text().position(hint.offset),
        label: hint.label.into(),
        kind: Some(InlayHintKind::TYPE),
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    };
    Some(queries::inlay_hints(snapshot.python()?, snapshot.text().span(range)).into_iter().map(convert).collect())
}
