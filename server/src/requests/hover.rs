//! `textDocument/hover`

use minipy_analysis::queries::{self, Doc};
use tower_lsp::lsp_types::{Hover, HoverContents};

use crate::snapshot::{Knowledge, Snapshot};

pub(crate) fn answer(snapshot: &Snapshot, offset: u32) -> Option<Hover> {
    let markup = snapshot.abilities().hover_markup;
    let (span, contents) = match &snapshot.knowledge {
        Knowledge::Python(analysis) => {
            let hover = queries::hover(analysis, offset)?;
            (hover.span, markup.hover("python", &hover.code, &hover.paragraphs))
        }
        Knowledge::Other(analysed) => {
            let hover = analysed.hover(offset)?;
            (hover.span, markup.hover("text", &hover.code, &[Doc::Text(hover.text)]))
        }
        Knowledge::TooLarge => return None,
    };
    Some(Hover { contents: HoverContents::Markup(contents), range: Some(snapshot.text().range(span)) })
}
