//! Choosing a document's dialect.

use std::collections::HashSet;

use minipy_syntax::Dialect;
use serde::Serialize;
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::lsp_types::MessageType;

use crate::Host;
use crate::snapshot::{FileType, Revision};

/// From the strongest to the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Origin {
    Flag,
    Comment,
    #[serde(rename = "minipy.toml")]
    File,
    Setting,
    Default,
}

pub(crate) struct Settings {
    client: Client,
    host: Host,
    /// The setting in `initializationOptions`. It stands while the client's configuration does not mention one.
    pub(crate) initial: Option<Value>,
    pub(crate) configured: Option<Value>,
    /// How often the client has reported a change. A reply to a question asked before the last one is stale.
    pub(crate) changes: u64,
    /// What the user was already told, so as to say it once.
    complaints: HashSet<String>,
}

impl Settings {
    pub(crate) fn new(client: Client, host: Host) -> Self {
        Self { client, host, initial: None, configured: None, changes: 0, complaints: HashSet::new() }
    }

    pub(crate) fn dialect_of(&mut self, revision: &Revision) -> (Dialect, Origin) {
        let chosen = match revision.file_type {
            FileType::Other { .. } => None,
            FileType::Python => (self.host.dialect.zip(Some(Origin::Flag)))
                .or_else(|| Dialect::declared_in(&revision.text.first_lines(3)).zip(Some(Origin::Comment)))
                .or_else(|| self.in_file(revision).zip(Some(Origin::File)))
                .or_else(|| self.in_editor().zip(Some(Origin::Setting))),
        };
        chosen.unwrap_or((Dialect::default(), Origin::Default))
    }

    fn in_file(&mut self, revision: &Revision) -> Option<Dialect> {
        (self.host.configured_dialect)(revision.path.as_ref()?).map_err(|cause| self.complain(cause)).ok()?
    }

    fn in_editor(&mut self) -> Option<Dialect> {
        let parsed = match self.configured.as_ref().or(self.initial.as_ref())? {
            Value::Null => return None,
            Value::String(name) if name.is_empty() => return None,
            Value::String(name) => name.parse(),
            other => other.to_string().parse(),
        };
        parsed.map_err(|cause| self.complain(format!("in the setting minipy.dialect: {cause}"))).ok()
    }

    fn complain(&mut self, complaint: String) {
        if self.complaints.insert(complaint.clone()) {
            crate::log(&complaint);
            let client = self.client.clone();
            tokio::spawn(async move { client.show_message(MessageType::WARNING, complaint).await });
        }
    }
}

/// The value of `minipy.dialect`, in any of the shapes that clients give their settings.
pub(crate) fn dialect_setting(settings: &Value) -> Option<Value> {
    ["/minipy/dialect", "/minipy.dialect", "/dialect"].iter().find_map(|path| settings.pointer(path)).cloned()
}
