//! One version of one document, before and after its analysis.

use std::path::PathBuf;
use std::sync::Arc;

use minipy_analysis::Analysis;
use minipy_source::{Analysed, Context, Diagnostic, Language, MAX_FILE_BYTES, Span, file_too_large};
use minipy_syntax::Dialect;
use tower_lsp::lsp_types::{Location, Url};

use crate::Host;
use crate::abilities::Abilities;
use crate::text::Text;

/// All that an analysis depends on. It is analysed once for as long as the document keeps the same `Arc` of it.
#[derive(Clone)]
pub(crate) struct Revision {
    /// As the client wrote it on opening the document.
    pub(crate) uri: Url,
    /// An unsaved document has none.
    pub(crate) path: Option<PathBuf>,
    pub(crate) file_type: FileType,
    pub(crate) version: i32,
    pub(crate) text: Text,
    pub(crate) dialect: Dialect,
    pub(crate) abilities: Arc<Abilities>,
}

#[derive(Clone, Copy)]
pub(crate) enum FileType {
    Python,
    Other { language: &'static dyn Language, extension: &'static str },
}

/// What a request is answered from.
pub(crate) struct Snapshot {
    pub(crate) revision: Arc<Revision>,
    pub(crate) knowledge: Knowledge,
}

pub(crate) enum Knowledge {
    Python(Box<Analysis>),
    Other(Box<dyn Analysed>),
    TooLarge,
}

impl FileType {
    /// By the URI's extension, or else by the client's name for the language: an extension, bare or after `minipy-`.
    pub(crate) fn of(uri: &Url, language_id: &str, host: &Host) -> Self {
        let with_extension = |wanted: &str| {
            let other = host.languages.iter().find_map(|&language| {
                let extension = language.extensions().iter().find(|known| known.eq_ignore_ascii_case(wanted))?;
                Some(Self::Other { language, extension })
            });
            other.or_else(|| wanted.eq_ignore_ascii_case("py").then_some(Self::Python))
        };
        (uri.path().rsplit_once('.').and_then(|(_, extension)| with_extension(extension)))
            .or_else(|| with_extension(language_id.trim_start_matches("minipy-")))
            .unwrap_or(Self::Python)
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Python => "py",
            Self::Other { extension, .. } => extension,
        }
    }
}

impl Snapshot {
    /// Reuses what it can of `earlier`. Gives up with `None` once `is_stale` says that nobody waits for the result.
    pub(crate) fn new(
        revision: Arc<Revision>,
        earlier: Option<&Self>,
        host: &Host,
        is_stale: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let source = revision.text.source();
        let knowledge = match revision.file_type {
            _ if source.len() > MAX_FILE_BYTES => Knowledge::TooLarge,
            FileType::Python => Knowledge::Python(Box::new(match earlier.and_then(Self::python) {
                Some(earlier) => earlier.update(&source, revision.dialect, is_stale)?,
                None => Analysis::new(&source, revision.dialect),
            })),
            FileType::Other { language, .. } => {
                let read = |included: &str| match &revision.path {
                    Some(path) => (host.read_included)(path, included),
                    None => (Context::default().read)(included),
                };
                let analysed = language.analyse(&source, &Context { read: &read, is_stale });
                // An analysis that gave up is only a part of one.
                (!is_stale()).then_some(Knowledge::Other(analysed))?
            }
        };
        Some(Self { revision, knowledge })
    }

    pub(crate) fn python(&self) -> Option<&Analysis> {
        match &self.knowledge {
            Knowledge::Python(analysis) => Some(analysis),
            Knowledge::Other(_) | Knowledge::TooLarge => None,
        }
    }

    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        match &self.knowledge {
            Knowledge::Python(analysis) => analysis.diagnostics(),
            Knowledge::Other(analysed) => analysed.diagnostics(),
            Knowledge::TooLarge => vec![file_too_large()],
        }
    }

    pub(crate) fn text(&self) -> &Text {
        &self.revision.text
    }

    pub(crate) fn abilities(&self) -> &Abilities {
        &self.revision.abilities
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        Location::new(self.revision.uri.clone(), self.text().range(span))
    }
}
