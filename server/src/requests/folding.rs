//! `textDocument/foldingRange`. Folds are whole lines, which every client has.

use minipy_analysis::queries::{self, Fold, FoldKind};
use tower_lsp::lsp_types::{FoldingRange, FoldingRangeKind};

use crate::snapshot::Snapshot;

pub(crate) fn answer(snapshot: &Snapshot) -> Option<Vec<FoldingRange>> {
    let convert = |fold: Fold| FoldingRange {
        start_line: fold.first_line,
        end_line: fold.last_line,
        kind: match fold.kind {
            FoldKind::Code => None,
            FoldKind::Comments => Some(FoldingRangeKind::Comment),
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
        },
        ..Default::default()
    };
    let limit = snapshot.abilities().max_folds.unwrap_or(usize::MAX);
    Some(queries::folds(snapshot.python()?).into_iter().take(limit).map(convert).collect())
}
