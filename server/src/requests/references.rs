//! `textDocument/references`

use minipy_analysis::queries;
use tower_lsp::lsp_types::{Location, ReferenceContext};

use crate::snapshot::Snapshot;

pub(crate) fn answer(snapshot: &Snapshot, offset: u32, context: ReferenceContext) -> Option<Vec<Location>> {
    let references = queries::references(snapshot.python()?, offset).into_iter();
    let wanted = references.filter(|reference| context.include_declaration || !reference.is_declaration);
    Some(wanted.map(|reference| snapshot.location(reference.span)).collect())
}
