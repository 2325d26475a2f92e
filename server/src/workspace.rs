//! The open documents, kept in step with the client. Nothing here waits, so each change is whole before the next.

use std::collections::HashMap;
use std::sync::Arc;

use percent_encoding::percent_decode_str;
use tower_lsp::Client;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Url};

use crate::Host;
use crate::abilities::Abilities;
use crate::document::Document;
use crate::settings::Settings;
use crate::snapshot::{FileType, Revision};
use crate::text::Text;

pub(crate) struct Workspace {
    pub(crate) abilities: Arc<Abilities>,
    pub(crate) settings: Settings,
    client: Client,
    host: Host,
    documents: HashMap<String, Document>,
    /// True while the client is first asked for its settings, since diagnostics could be those of the wrong dialect.
    is_holding_back: bool,
}

impl Workspace {
    pub(crate) fn new(client: Client, host: Host) -> Self {
        let settings = Settings::new(client.clone(), host);
        Self { abilities: Arc::default(), settings, client, host, documents: HashMap::new(), is_holding_back: false }
    }

    pub(crate) fn document(&self, uri: &Url) -> Option<&Document> {
        self.documents.get(&identity(uri))
    }

    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        let mut revision = Revision {
            path: item.uri.to_file_path().ok().filter(|_| item.uri.scheme() == "file"),
            file_type: FileType::of(&item.uri, &item.language_id, &self.host),
            uri: item.uri,
            version: item.version,
            text: Text::new(&item.text, self.abilities.encoding),
            dialect: Default::default(),
            abilities: Arc::clone(&self.abilities),
        };
        let origin;
        (revision.dialect, origin) = self.settings.dialect_of(&revision);
        let key = identity(&revision.uri);
        let document = self.documents.entry(key).insert_entry(Document::new(revision, origin, self.host)).into_mut();
        if !self.is_holding_back {
            document.publish(&self.client);
        }
    }

    pub(crate) fn change(&mut self, params: &DidChangeTextDocumentParams) {
        let Some(document) = self.document(&params.text_document.uri) else {
            return crate::log(format_args!("ignored a change to {}, which is not open", params.text_document.uri));
        };
        let mut revision = Revision { version: params.text_document.version, ..Revision::clone(&document.revision) };
        params.content_changes.iter().for_each(|change| revision.text.apply(change));
        self.revise(revision);
    }

    /// Gives the URI that the document's diagnostics were published under.
    pub(crate) fn close(&mut self, uri: &Url) -> Option<Url> {
        self.documents.remove(&identity(uri)).map(|document| document.revision.uri.clone())
    }

    pub(crate) fn close_all(&mut self) {
        self.documents.clear();
    }

    pub(crate) fn hold_back(&mut self) {
        self.is_holding_back = true;
    }

    pub(crate) fn stop_holding_back(&mut self) {
        if std::mem::take(&mut self.is_holding_back) {
            self.documents.values_mut().for_each(|document| document.publish(&self.client));
        }
    }

    /// Looks at `minipy.toml` and the setting again, and analyses the documents for which they changed.
    pub(crate) fn follow_dialects(&mut self) {
        let changed: Vec<_> = (self.documents.values())
            .filter(|document| {
                self.settings.dialect_of(&document.revision) != (document.revision.dialect, document.origin)
            })
            .map(|document| Revision::clone(&document.revision))
            .collect();
        changed.into_iter().for_each(|revision| self.revise(revision));
    }

    /// Analyses again the documents that may include a file that was just saved.
    pub(crate) fn follow_includes(&mut self, saved: &Url) {
        let includers: Vec<_> = (self.documents.values())
            .map(|document| Revision::clone(&document.revision))
            .filter(|revision| matches!(revision.file_type, FileType::Other { .. }) && revision.uri != *saved)
            .collect();
        includers.into_iter().for_each(|revision| self.revise(revision));
    }

    fn revise(&mut self, revision: Revision) {
        let Some(document) = self.documents.get_mut(&identity(&revision.uri)) else { return };
        let (dialect, origin) = self.settings.dialect_of(&revision);
        let is_new_dialect = dialect != document.revision.dialect;
        (document.revision, document.origin) = (Arc::new(Revision { dialect, ..revision }), origin);
        if !self.is_holding_back {
            document.publish(&self.client);
        }
        if is_new_dialect {
            self.refresh_decorations();
        }
    }

    /// The replies are awaited in tasks of their own: tower-lsp panics on a reply that nobody waits for.
    fn refresh_decorations(&self) {
        if self.abilities.refresh_tokens {
            let client = self.client.clone();
            tokio::spawn(async move { client.semantic_tokens_refresh().await });
        }
        if self.abilities.refresh_hints {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
    }
}

/// The same for all spellings of a URI, such as `file:///C:/a` and `file:///c%3A/a`.
fn identity(uri: &Url) -> String {
    let mut bytes: Vec<u8> = percent_decode_str(uri.as_str()).collect();
    if let [b'f', b'i', b'l', b'e', b':', b'/', b'/', b'/', drive, b':', ..] = bytes.as_mut_slice() {
        drive.make_ascii_lowercase();
    }
    bytes.escape_ascii().to_string()
}
