//! Diagnostics as the protocol has them.

use minipy_source::{Diagnostic, Severity};
use tower_lsp::lsp_types::{self as lsp, DiagnosticSeverity, DiagnosticTag, NumberOrString};

use crate::snapshot::Snapshot;

/// More than anyone reads, and few enough to send on each keystroke. The gravest are kept.
const MAX_PUBLISHED: usize = 1000;

pub(crate) fn to_publish(snapshot: &Snapshot) -> Vec<lsp::Diagnostic> {
    let mut diagnostics = snapshot.diagnostics();
    if diagnostics.len() > MAX_PUBLISHED {
        diagnostics.sort_by_key(|diagnostic| diagnostic.severity);
        diagnostics.truncate(MAX_PUBLISHED);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    }
    diagnostics.iter().map(|diagnostic| convert(snapshot, diagnostic)).collect()
}

pub(crate) fn convert(snapshot: &Snapshot, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let abilities = snapshot.abilities();
    let related = diagnostic.related.iter().map(|label| lsp::DiagnosticRelatedInformation {
        location: snapshot.location(label.span),
        message: label.message.clone(),
    });
    let is_faded = abilities.faded_tags && diagnostic.severity == Severity::Hint;
    lsp::Diagnostic {
        range: snapshot.text().range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.name.to_owned())),
        source: Some("minipy".to_owned()),
        message: message(snapshot, diagnostic),
        related_information: (abilities.related_information && related.len() > 0).then(|| related.collect()),
        tags: is_faded.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

/// A client that cannot show related places reads them in the message.
fn message(snapshot: &Snapshot, diagnostic: &Diagnostic) -> String {
    let mut lines = vec![diagnostic.message.clone()];
    if !snapshot.abilities().related_information {
        for label in &diagnostic.related {
            lines.push(format!("line {}: {}", snapshot.text().position(label.span.start).line + 1, label.message));
        }
    }
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    lines.join("\n")
}
