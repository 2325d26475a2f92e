//! `textDocument/signatureHelp`

use std::ops::Range;

use minipy_analysis::queries;
use tower_lsp::lsp_types::{ParameterInformation, ParameterLabel, SignatureHelp, SignatureInformation};

use crate::snapshot::Snapshot;

pub(crate) fn answer(snapshot: &Snapshot, offset: u32) -> Option<SignatureHelp> {
    let help = queries::signature_help(snapshot.python()?, offset)?;
    let parameters = help.parameters.iter().map(|range| ParameterInformation {
        label: parameter_label(snapshot, &help.label, range.clone()),
        documentation: None,
    });
    let signature = SignatureInformation {
        parameters: Some(parameters.collect()),
        documentation: help.doc.map(|doc| snapshot.abilities().signature_markup.documentation(&doc)),
        label: help.label,
        active_parameter: None,
    };
    // Left out, it would mean the first parameter. One past the last lights up none.
    let active = help.active.unwrap_or(help.parameters.len());
    Some(SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: Some(active as u32),
    })
}

fn parameter_label(snapshot: &Snapshot, signature: &str, range: Range<usize>) -> ParameterLabel {
    let abilities = snapshot.abilities();
    if abilities.parameter_offsets {
        ParameterLabel::LabelOffsets([range.start, range.end].map(|end| abilities.encoding.length(&signature[..end])))
    } else {
        ParameterLabel::Simple(signature[range].to_owned())
    }
}
